import { posix } from 'node:path';
import { quote } from '../../support/wording.js';
import type { Download, Product } from './download.js';
import { fail } from './errors.js';
import { oneLine } from './metadata.js';
import { findPrograms, noProgramHint, type Program } from './programs.js';

/** The machines that Homebrew runs on, with the formula's words for each. */
export const HOMEBREW_MACHINES = [
  { os: 'darwin', arch: 'arm64', system: 'macos', cpu: 'arm', test: 'OS.mac? && Hardware::CPU.arm?' },
  { os: 'darwin', arch: 'amd64', system: 'macos', cpu: 'intel', test: 'OS.mac? && Hardware::CPU.intel?' },
  { os: 'linux', arch: 'arm64', system: 'linux', cpu: 'arm', test: 'OS.linux? && Hardware::CPU.arm?' },
  { os: 'linux', arch: 'amd64', system: 'linux', cpu: 'intel', test: 'OS.linux? && Hardware::CPU.intel?' },
] as const;

type Machine = (typeof HOMEBREW_MACHINES)[number];

export interface HomebrewBuild {
  readonly machine: Machine;
  readonly download: Download;
}

/** brew looks a formula up by its name in lower case. */
export function formulaName(name: string): string {
  if (/^[A-Z][A-Za-z0-9]*$/.test(className(name))) return name.toLowerCase();
  const hint =
    'Homebrew makes a Ruby class of it. Start name with a letter, and put a letter or digit after each of ._-';
  throw fail('PACKAGE_NAME_INVALID', `${quote(name)} cannot be the name of a Homebrew formula.`, hint);
}

/** The class that brew expects in NAME.rb. */
export function className(name: string): string {
  return name
    .toLowerCase()
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/[-_. ]([a-z0-9])/g, (_, next: string) => next.toUpperCase())
    .replaceAll('+', 'x')
    .replace(/(.)@(\d)/, '$1AT$2');
}

/** A formula, since macOS quarantines what a cask installs. `builds` must not be empty. */
export function formulaText(product: Product, builds: readonly HomebrewBuild[]): string {
  const { name, version, description = name, homepage, license, depends } = product;
  const { download: first } = builds[0] as HomebrewBuild;
  const systems = [...new Set(builds.map(({ machine }) => machine.system))];
  const sections = [
    [
      // brew shows this in lists, so it gets the first paragraph only.
      `desc ${literal(oneLine(description.replace(/\n\n.*/s, '')))}`,
      `homepage ${literal(homepage)}`,
      // brew loads a formula for every machine, and a machine without a url makes the whole tap invalid.
      `url ${literal(first.url)}`,
      `version ${literal(version)}`,
      `sha256 ${literal(first.sha256)}`,
      ...(license === undefined ? [] : [`license ${licenseExpression(license)}`]),
    ],
    [...(systems.length === 1 ? [`:${systems[0]}`] : []), ...depends.map(literal)].map((one) => `depends_on ${one}`),
    ...systems.map((system) => systemBlock(system, builds, first)),
    block('def install', forEachBuild(builds, installLines)),
    block('test do', forEachBuild(builds, testLines)),
  ];
  const body = sections.filter((lines) => lines.length > 0).flatMap((lines) => ['', ...lines]);
  return [
    '# Written by Waybill. The next release replaces this file.',
    ...block(`class ${className(name)} < Formula`, body.slice(1)),
    '',
  ].join('\n');
}

/** The version of a formula, whoever wrote it: the one that it states, else the one in its first address. */
export function formulaVersion(text: string): string | undefined {
  const stated = /^\s*version[ (]+["']v?([^"'#]+)["']/m.exec(text)?.[1];
  const url = /^\s*url[ (]+["']([^"']+)["']/m.exec(text)?.[1]?.replace(/^\w+:\/\/[^/]+/, '');
  return stated ?? /[/_-]v?(\d+(?:\.\d+)+)/.exec(url ?? '')?.[1];
}

function systemBlock(system: Machine['system'], all: readonly HomebrewBuild[], first: Download): string[] {
  const builds = all.filter(({ machine }) => machine.system === system);
  const [only, other] = builds;
  const restriction = other ? [] : [`depends_on arch: ${only?.machine.cpu === 'arm' ? ':arm64' : ':x86_64'}`];
  const downloads = all.every(({ download }) => download.url === first.url)
    ? []
    : builds.flatMap(({ machine, download }) =>
        block(`on_${machine.cpu} do`, [`url ${literal(download.url)}`, `sha256 ${literal(download.sha256)}`]),
      );
  const lines = [...restriction, ...downloads];
  return lines.length === 0 ? [] : block(`on_${system} do`, lines);
}

/** The same lines once, or a branch for each machine where the archives differ. */
function forEachBuild(builds: readonly HomebrewBuild[], linesOf: (download: Download) => string[]): string[] {
  const branches = builds.map(({ machine, download }) => ({ test: machine.test, lines: linesOf(download) }));
  if (new Set(branches.map(({ lines }) => lines.join('\n'))).size === 1) return branches[0]?.lines ?? [];
  const opened = branches.flatMap(({ test, lines }, index) => [`${index ? 'elsif' : 'if'} ${test}`, ...indent(lines)]);
  return [...opened, 'end'];
}

/** The tree stays whole in libexec, so that a program finds its files. Names are listed, since a glob misses dot files. */
function installLines(download: Download): string[] {
  const inside = (folder: string): string[] =>
    download.entries.filter(({ path }) => posix.dirname(path) === folder).map(({ path }) => posix.basename(path));
  const install = (place: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`${place}.install ${names.map(literal).join(', ')}`];
  const links = programsOf(download).flatMap((program) => linkLines(program, download));
  const entered = enteredFolder(download);
  if (entered === undefined) {
    const prefix = download.topDir?.startsWith('.') ? `${download.topDir}/` : '';
    const names = inside('.').map((name) => prefix + name);
    return [...install('libexec', names), ...links];
  }
  const hidden = inside('.').flatMap((name) => (name === entered ? [] : `../${name}`));
  return [...install(`(libexec/${literal(entered)})`, inside(entered)), ...install('libexec', hidden), ...links];
}

function linkLines({ name, path, realPath }: Program, { entries }: Download): string[] {
  const marked = entries.some((entry) => entry.path === realPath && entry.kind === 'file' && entry.executable);
  const renamed = name === posix.basename(path) ? '' : ` => ${literal(name)}`;
  return [
    ...(marked ? [] : [`(libexec/${literal(realPath)}).chmod 0755`]),
    `bin.install_symlink libexec/${literal(path)}${renamed}`,
  ];
}

/** brew starts inside an archive's only visible folder. Unless that is the top folder, it is a part of the tree. */
function enteredFolder({ topDir, entries }: Download): string | undefined {
  const [only, other] = entries.filter(({ path }) => !path.includes('/') && !path.startsWith('.'));
  return topDir === undefined && only?.kind === 'folder' && other === undefined ? only.path : undefined;
}

function testLines(download: Download): string[] {
  return programsOf(download).map(({ name }) => `assert_predicate bin/${literal(name)}, :executable?`);
}

function programsOf({ entries, url }: Download): Program[] {
  const programs = findPrograms(entries, undefined);
  if (programs.length > 0) return programs;
  const message = `${quote(posix.basename(url))} has no program for Homebrew to link.`;
  throw fail('PACKAGE_NO_PROGRAM', message, noProgramHint(undefined));
}

/** brew wants SPDX's OR and AND as lists. */
function licenseExpression(license: string): string {
  for (const [word, key] of Object.entries({ OR: 'any_of', AND: 'all_of' })) {
    const ids = license.replace(/^\((.*)\)$/, '$1').split(` ${word} `);
    if (ids.length > 1 && ids.every((id) => /^[\w.+-]+$/.test(id))) return `${key}: [${ids.map(literal).join(', ')}]`;
  }
  return literal(license);
}

/** Between double quotes, Ruby runs what follows `#{`, `#$` and `#@`. */
function literal(text: string): string {
  const escaped = text
    .replace(/["\\]|#(?=[{$@])/g, '\\$&')
    .replace(/\p{Cc}/gu, (char) => `\\u{${char.charCodeAt(0).toString(16)}}`);
  return `"${escaped}"`;
}

function block(opening: string, lines: readonly string[]): string[] {
  return [opening, ...indent(lines), 'end'];
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
