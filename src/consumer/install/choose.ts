import { posix } from 'node:path';
import { formatOfName } from '../../formats/archive/formats.js';
import { ANY_TARGET, formatsFor, type Platform, parseTarget, targetFit } from '../../formats/release/target.js';
import { quote, someOf } from '../../support/wording.js';
import type { HashList } from '../verify/hash-list.js';
import { fail } from './errors.js';

/** Archives that differ only in format, under the target or the name that they share. */
interface Candidate {
  readonly label: string;
  readonly names: readonly string[];
}

const MOST_LISTED = 40;

/** The name of the archive for `target`: by the manifest's targets, else by the platform words in the files' names. */
export function chooseArchive({ files, targets = [] }: HashList, target: string): string {
  const machine = parseTarget(target);
  const byTarget = targets.length > 0;
  const offered = byTarget
    ? candidates(targets.map(({ target: label, name }) => [label, name]))
    : candidates(files.flatMap(({ name }) => (formatOfName(name) ? [[stemOf(name), name] as const] : [])));

  const rank = ({ label }: Candidate): number | undefined => {
    if (byTarget ? label.toLowerCase() === target.toLowerCase() : endsInTarget(label, target, machine)) return -1;
    if (byTarget && label === ANY_TARGET) return Number.MAX_SAFE_INTEGER;
    const platform = byTarget ? parseTarget(label) : platformOfName(label);
    // Beside other archives, one that names no system is more likely the source code than a build for all.
    return platform.os !== undefined || (!byTarget && offered.length === 1) ? targetFit(platform, machine) : undefined;
  };
  const ranks = offered.map(rank);
  const least = ranks.reduce((best: number, next) => Math.min(best, next ?? best), Number.POSITIVE_INFINITY);
  const best = offered.filter((_, index) => ranks[index] === least);

  const [only, ...others] = best.flatMap(({ names }) => inBestFormat(names, machine));
  if (only !== undefined && others.length === 0) return only;
  if (only !== undefined) {
    const message = `Several archives suit ${quote(target)}: ${someOf([only, ...others], MOST_LISTED)}.`;
    throw fail('INSTALL_SEVERAL_MATCH', message, 'Name one of them with asset.');
  }
  const there = byTarget ? offered.map(({ label }) => label) : files.map(({ name }) => name);
  const message = `The release has no archive for ${quote(target)}. It has ${someOf(there, MOST_LISTED)}.`;
  const hint = 'Name a target that runs here with target, or an archive (tar.gz, tar, tar.zst, zip) with asset.';
  throw fail('INSTALL_NO_MATCH', message, hint);
}

/** What an archive's name says where no manifest does: `tool-v1.2.3-linux-amd64.tar.gz` is 1.2.3 of `tool`. */
export function describeName(name: string): { product: string; version: string | undefined } {
  const stem = stemOf(name);
  const found = VERSION_IN_NAME.exec(stem);
  const words = stem.slice(0, found?.index).split(/(?=[-_.])/);
  const end = words.findIndex((word, index) => index > 0 && Object.keys(parseTarget(word)).length > 0);
  return { product: words.slice(0, end < 0 ? undefined : end).join(''), version: found?.[1] };
}

const VERSION_IN_NAME =
  /(?:^|[-_]|(?<!\d)\.)v?(\d{1,9}(?:\.\d{1,9}){1,3}(?:-(?:alpha|beta|rc|pre|dev)(?:\.?\d+)*)?)(?![a-z])/i;

function stemOf(name: string): string {
  const format = formatOfName(name);
  return posix.basename(format === undefined ? name : name.slice(0, -format.length - 1));
}

// The product's own name, as in mac-tools-1.0-linux, counts only where nothing after the version names a system.
function platformOfName(stem: string): Platform {
  const after = parseTarget(stem.slice(VERSION_IN_NAME.exec(stem)?.index));
  return after.os === undefined ? parseTarget(stem) : after;
}

// Builds that differ in what we do not read, such as msvc and gnu, are told apart by a triple that is spelt out.
function endsInTarget(stem: string, target: string, machine: Platform): boolean {
  return machine.os !== undefined && target.split('-').length > 2 && stem.toLowerCase().endsWith(target.toLowerCase());
}

function candidates(pairs: readonly (readonly [label: string, name: string])[]): Candidate[] {
  const byLabel = new Map<string, string[]>();
  for (const [label, name] of pairs) byLabel.set(label, [...(byLabel.get(label) ?? []), name]);
  return [...byLabel].map(([label, names]) => ({ label, names }));
}

function inBestFormat(names: readonly string[], machine: Platform): readonly string[] {
  const format = formatsFor(machine).find((candidate) => names.some((name) => formatOfName(name) === candidate));
  return [...new Set(names)].filter((name) => formatOfName(name) === format);
}
