// Which targets a run packs, and where the files of each are.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isSafeAssetName } from '../../formats/release/asset-names.js';
import { formatTarget, hostTarget, parseTarget } from '../../formats/release/target.js';
import type { Context } from '../../support/context.js';
import { displayPath, resolvePath, toPosix } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { count, quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';

export interface TargetRequest {
  readonly path: string | undefined;
  readonly target: string | undefined;
  readonly targets: readonly string[];
  readonly snapshot?: boolean;
}

export interface TargetPath {
  /** Undefined for files that run anywhere. */
  readonly target: string | undefined;
  readonly path: string | undefined;
  /** Where `path` is one file with the target in its name: the name without it. */
  readonly fileName?: string | undefined;
  /** What the placeholders stand for, spelt as on disk. */
  readonly values: Spellings;
}

type Spellings = Readonly<Partial<Record<string, string>>>;

const PLACEHOLDER = /\{(target|os|arch)\}/g;

export function hasPlaceholders(text: string): boolean {
  return text.search(PLACEHOLDER) >= 0;
}

/** Fills in the placeholders of a path, unless it exists as it is written. Those without a value become `otherwise`. */
export function fillPath(typed: string, values: Spellings, cwd: string, otherwise?: string): string {
  if (existsSync(resolvePath(cwd, typed))) return typed;
  return typed.replace(PLACEHOLDER, (placeholder, key: string) => values[key] ?? otherwise ?? placeholder);
}

/** At least one. `target` wins over `targets`, so that one job of a matrix can share the options of all. */
export function resolveTargets({ path, target, targets, snapshot }: TargetRequest, context: Context): TargetPath[] {
  const problems = new Problems();
  const typed = target === undefined ? targets : [target];
  const named = [...new Set(typed.map((one) => problems.check(() => parseTargetName(one))))];
  problems.throwIfAny();
  if (path === undefined || !hasPlaceholders(path) || existsSync(resolvePath(context.cwd, path))) {
    return (named.length > 0 ? named : [undefined]).map((one) => ({ target: one, path, values: spellingsOf(one) }));
  }
  if (named.length === 0) return (snapshot && nativeBuild(path, context)) || discoverTargets(path, context);
  const found = named.flatMap((one) => problems.check(() => locateTarget(path, one, context)) ?? []);
  problems.throwIfAny();
  return found;
}

function parseTargetName(typed: string): string | undefined {
  if (typed.toLowerCase() === 'any') return undefined;
  if (typed.toLowerCase() === 'auto') return hostTarget();
  // Go and Docker write linux/amd64.
  const target = typed.replaceAll('/', '-');
  if (isSafeAssetName(target) && /^[a-z0-9]/i.test(target)) return target;
  const hint = 'Write it like linux-amd64 or x86_64-unknown-linux-gnu. For several, use targets.';
  throw fail('TARGET_INVALID', `${quote(typed)} cannot be a target.`, hint);
}

function spellingsOf(target: string | undefined): Spellings {
  const { os, arch } = parseTarget(target ?? '');
  return { target: target ?? 'any', os, arch };
}

/** Without `--target`, cargo writes to `target/release`, and not to `target/{target}/release`. */
function withoutTargetFolder(pattern: string, cwd: string): string | undefined {
  const plain = pattern.replace(/(?<=(?:^|\/)target)\/\{target\}\//, '/');
  return [plain, `${plain}.exe`].find((one) => existsSync(resolvePath(cwd, one)));
}

/** A build for this machine will do for a snapshot. */
function nativeBuild(pattern: string, { cwd, reporter }: Context): TargetPath[] | undefined {
  const path = withoutTargetFolder(pattern, cwd);
  if (path === undefined || matchOnDisk(pattern, cwd).some(({ target }) => target !== undefined)) return undefined;
  const target = hostTarget();
  reporter.notice(`No target is built, so the snapshot takes ${quote(path)} as the build for ${target}.`);
  return [{ target, path, values: spellingsOf(target) }];
}

function discoverTargets(pattern: string, context: Context): TargetPath[] {
  const matches = matchOnDisk(pattern, context.cwd);
  const found = matches.filter(({ target }) => target !== undefined);
  const others = matches.flatMap(({ target, path }) => (target === undefined ? [String(path)] : []));
  if (found.length === 0) {
    const cause = others.length === 0 ? 'matches nothing' : `matches only ${someOf(others)}, which names no platform`;
    const hint = hintForNoMatch(pattern, others.length > 0, context.cwd);
    throw fail('TARGETS_NO_MATCH', `The path ${quote(pattern)} ${cause}.`, hint);
  }
  for (const one of found)
    checkOnlyMatch(
      found.filter(({ target }) => target === one.target),
      one.target,
    );
  if (others.length > 0) context.reporter.notice(`Left out what is no build for a platform: ${someOf(others)}.`);
  context.reporter.info(`Found ${count(found.length, 'target')}: ${found.map(({ target }) => target).join(', ')}.`);
  return found;
}

function hintForNoMatch(pattern: string, hasOthers: boolean, cwd: string): string {
  if (/[*?]|\{\w+\}/.test(pattern.replace(PLACEHOLDER, ''))) {
    return 'Only {target}, {os} and {arch} stand for something in a path. Write the rest out.';
  }
  const native = withoutTargetFolder(pattern, cwd);
  if (native !== undefined) {
    return `${quote(native)} does not say which platform it is for. Build with "cargo build --release --target <triple>", or set snapshot to try it out.`;
  }
  return `Run the build first.${hasOthers ? ' If those are the builds, list their names in targets.' : ''}`;
}

/** The target's own spelling if it is there; else any other of that platform, such as `linux_amd64_v1`. */
function locateTarget(pattern: string, target: string | undefined, { cwd }: Context): TargetPath {
  const values = spellingsOf(target);
  const path = fillPath(pattern, values, cwd);
  const matches = matchOnDisk(pattern, cwd);
  const platformOf = (name: string | undefined): string => formatTarget(parseTarget(name ?? ''));
  const literal = [path, `${path}.exe`].map((one) => displayPath(cwd, resolvePath(cwd, one)));
  const candidates = [
    matches.filter((one) => one.path === literal[0]),
    matches.filter((one) => one.path === literal[1] || (target !== undefined && one.target === target)),
    matches.filter((one) => one.target !== undefined && platformOf(one.target) === platformOf(target)),
  ].find((some) => some.length > 0);
  if (candidates?.[0] !== undefined) {
    checkOnlyMatch(candidates, target);
    return { ...candidates[0], target };
  }
  const present = matches.flatMap((one) => one.target ?? []);
  const hint = `Run the build for that target first.${present.length > 0 ? ` There are builds for ${someOf(present)}.` : ''}`;
  throw fail('TARGETS_NO_MATCH', `There is no ${quote(path)} for the target ${quote(target ?? 'any')}.`, hint);
}

function checkOnlyMatch(matches: readonly TargetPath[], target: string | undefined): void {
  if (matches.length < 2) return;
  const message = `${someOf(matches.map(({ path }) => String(path)))} are all for the target ${quote(String(target))}.`;
  throw fail('TARGETS_NO_MATCH', message, 'Remove the old build, or make path match only one of them.');
}

/** Everything that the pattern matches. What is no build for a platform has no target. */
function matchOnDisk(pattern: string, cwd: string): TargetPath[] {
  const absolute = toPosix(resolvePath(cwd, pattern));
  const start = absolute.lastIndexOf('/', absolute.search(PLACEHOLDER)) + 1;
  const names = absolute.slice(start).split('/');
  let found = [{ path: absolute.slice(0, start), values: {} as Spellings }];
  for (const [depth, name] of names.entries()) {
    found = found.flatMap(({ path, values }) => {
      const matcher = nameMatcher(name, values, depth === names.length - 1);
      const children = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(path) : [];
      return children.sort(compareUtf8).flatMap((child) => {
        const match = matcher.exec(child);
        return match === null ? [] : [{ path: join(path, child), values: { ...values, ...match.groups } }];
      });
    });
  }
  return found.map(({ path, values }) => {
    const target = targetOf(values);
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    const fileName = isFile ? nameWithoutTarget(names.at(-1) ?? '', basename(path)) : undefined;
    const spelt = values.target ?? [values.os, values.arch].filter(Boolean).join('-');
    return { target, path: displayPath(cwd, path), fileName, values: { ...spellingsOf(spelt), ...values } };
  });
}

/** A program's name matches with `.exe` too, so that one pattern serves Windows as well. */
function nameMatcher(name: string, known: Spellings, isLast: boolean): RegExp {
  const seen = new Set<string>();
  const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const parts = name.split(PLACEHOLDER).map((part, index) => {
    if (index % 2 === 0) return escaped(part);
    if (known[part] !== undefined) return escaped(known[part]);
    if (seen.has(part)) return `\\k<${part}>`;
    seen.add(part);
    return `(?<${part}>.+?)`;
  });
  return new RegExp(`^${parts.join('')}${isLast ? '(?:\\.exe)?' : ''}$`);
}

function targetOf({ target, os, arch }: Spellings): string | undefined {
  const spelt = target ?? [os, arch].filter(Boolean).join('_');
  const platform = parseTarget(spelt);
  // Another product, a version or an extension would be a word before or after the platform.
  const first = parseTarget(/^[a-z\d]*/i.exec(spelt)?.[0] ?? '');
  const isTriple = /^\w+-(unknown|none|pc|apple)-/.test(spelt);
  const startsAsPlatform = first.os !== undefined || first.arch !== undefined || isTriple;
  const hasExtension = /\.[a-z][a-z\d]*$/i.test(spelt);
  const isPlatform = platform.os !== undefined || platform.arch !== undefined;
  if (!isPlatform || !startsAsPlatform || hasExtension || !isSafeAssetName(spelt)) return undefined;
  return first.os === undefined ? spelt : fromGoSpelling(spelt);
}

/** goreleaser names a folder `linux_amd64_v1` or `linux_arm_7`. The usual level of a CPU is left out. */
function fromGoSpelling(spelt: string): string {
  if (spelt.includes('-')) return spelt;
  return spelt
    .replace(/_(v1|v8\.0|sse2|power8|rva20u64|hardfloat)$/, '')
    .replace(/_arm_([5-7])$/, '_armv$1')
    .replace(/^darwin_all$/, 'darwin_universal')
    .replace(/(?<!x86)_/g, '-');
}

/** `tool-{target}` gives `tool`, or `tool.exe` for a Windows program. Undefined where nothing would be left. */
function nameWithoutTarget(pattern: string, actual: string): string | undefined {
  const name = pattern.replace(/[-_.]?\{(target|os|arch)\}/g, '').replace(/^[-_]+/, '');
  if (name === '' || name === '.exe') return undefined;
  return actual.endsWith('.exe') && !name.endsWith('.exe') ? `${name}.exe` : name;
}
