import { readFileSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { BUILD_SCRIPTS, NOT_A_PROGRAM, OTHER_FOLDERS } from '../../formats/installers/conventions.js';
import { fitsPlatform } from '../../formats/programs/fit.js';
import { readProgramHeader } from '../../formats/programs/header.js';
import type { ProgramHeader } from '../../formats/programs/program.js';
import { packageCommands } from '../../formats/projects/package-bin.js';
import { productKey, readDownloadName } from '../../formats/release/download-name.js';
import { type Platform, parseTarget, targetFit } from '../../formats/release/target.js';
import { LIMITS } from '../../support/limits.js';
import { toPosix } from '../../support/paths.js';
import { compareUtf8 } from '../../support/text.js';
import { unknownWords } from './build-fit.js';
import type { ChosenBuild } from './chosen-build.js';

export interface Program {
  /** The name to run it by. */
  readonly name: string;
  /** Relative to the installed folder, with forward slashes. */
  readonly path: string;
  readonly header: ProgramHeader | undefined;
  /** Whether it is marked executable already. */
  readonly marked: boolean;
}

/** A file with such an extension is not searched for a header, though it may be marked as a program. */
const DATA_FILE = /\.(?!(exe|bin|sh|py|appimage|arm|armhf|linux|mac|macos|darwin|static)$)[a-z]+$/i;
/** The search below the top reads the first bytes of at most this many files. */
const MOST_READ = 5000;

/**
 * The programs of an unpacked tree: those that a package.json names, and the executables in `bin` or else at the top.
 * In an archive that Waybill did not pack, they may also be unmarked, further down, or named after their platform.
 */
export function findPrograms(tree: string, paths: readonly string[], chosen: ChosenBuild): Program[] {
  const released = new Set(paths);
  const home = released.has('bin') && statIfAny(join(tree, 'bin'))?.isDirectory() ? 'bin' : '.';
  const real = toPosix(relative(tree, realpathSync(join(tree, home)))) || '.';
  const usual = paths
    .filter((path) => posix.dirname(path) === real)
    .flatMap((path) => describe(tree, posix.join(home, posix.basename(path))) ?? []);
  const found =
    chosen.topDir === undefined ? inForeignTree(tree, paths, usual, chosen) : usual.filter(({ marked }) => marked);
  const declared = released.has('package.json') ? declaredPrograms(tree, released) : [];
  const others = found.filter(({ name, path }) => !declared.some((each) => each.name === name || each.path === path));
  return [...declared, ...others].sort((a, b) => compareUtf8(a.name, b.name));
}

/** The name without its version and platform: `App_v4.3_linux.x86_64` gives `app`. */
function commandName(file: string, product: string): string {
  const { extension, ...read } = readDownloadName(file, product);
  const isProduct = productKey(read.product) === productKey(product);
  const saysMore = read.os !== undefined && read.words.length > 0;
  const hasTail = saysMore || (isProduct && (read.version !== undefined || read.arches.length > 0));
  const isPlain = read.format === 'program' && unknownWords({ ...read, extension }).length === 0;
  if (!hasTail || !isPlain || read.product === '' || !file.startsWith(read.product)) return file;
  return read.product.toLowerCase() + (extension === 'exe' ? '.exe' : '');
}

function inForeignTree(
  tree: string,
  paths: readonly string[],
  usual: readonly Program[],
  chosen: ChosenBuild,
): Program[] {
  const machine = parseTarget(chosen.target);
  const isProduct = (program: Program): boolean => isNamedAfter(program, chosen.name);
  const shallow = programsAmong(usual, machine, isProduct);
  if (shallow.some((program) => isProduct(program) || (isNative(program) && fits(program, machine)))) {
    return withShortNames(shallow, chosen.name);
  }

  const ranked = foldersToSearch(paths, machine).flatMap(([folder, files]) => {
    const programs = programsAmong(
      files.flatMap((path) => describe(tree, path) ?? []),
      machine,
      isProduct,
    );
    const platform = parseTarget(folder);
    const isForPrograms = posix.basename(folder) === 'bin' || platform.os !== undefined;
    if (!programs.some((program) => isForPrograms || isProduct(program) || isNative(program))) return [];
    const runs = programs.some((program) => fits(program, machine));
    return { programs, runs, hasProduct: programs.some(isProduct), fit: targetFit(platform, machine) ?? 0 };
  });
  const [best] = ranked.sort((a, b) => +b.runs - +a.runs || +b.hasProduct - +a.hasProduct || a.fit - b.fit);
  const isBetter = best !== undefined && (shallow.length === 0 || (best.runs && best.hasProduct));
  return withShortNames(isBetter ? best.programs : shallow, chosen.name);
}

/** The folders that may hold programs for the machine, shallowest first, each with the files that may be programs. */
function foldersToSearch(paths: readonly string[], machine: Platform): [folder: string, files: string[]][] {
  const depthOf = (path: string): number => path.split('/').length;
  const folders = new Map<string, string[]>();
  const files = paths.filter((path) => !DATA_FILE.test(path) && !OTHER_FOLDERS.test(posix.dirname(`/${path}`)));
  for (const path of files.sort((a, b) => depthOf(a) - depthOf(b)).slice(0, MOST_READ)) {
    const folder = posix.dirname(path);
    if (folders.get(folder)?.push(path) === undefined) folders.set(folder, [path]);
  }
  return [...folders].filter(([folder]) => suits(folder, machine));
}

/** The marked files of a folder or, where none is marked, those that start as a program does. */
function programsAmong(files: readonly Program[], machine: Platform, isProduct: (file: Program) => boolean): Program[] {
  const usable = files.filter((file) => !file.header?.library && (isProduct(file) || !BUILD_SCRIPTS.test(file.name)));
  const started = usable.filter(({ header }) => header !== undefined);
  const native = started.filter(isNative);
  const likely = [usable.filter(({ marked }) => marked), native, started].find((each) => each.length > 0) ?? [];
  const all = usable.filter((file) => likely.includes(file) || (started.includes(file) && isProduct(file)));
  // One archive may hold a program for each platform.
  const suiting = all.filter((file) => fits(file, machine) && suits(file.name, machine));
  return suiting.some(isProduct)
    ? all.filter((file) => suiting.includes(file) || (!isProduct(file) && fits(file, machine)))
    : all;
}

function withShortNames(programs: readonly Program[], product: string): Program[] {
  const taken = new Set(programs.map(({ name }) => name));
  return programs.map((program) => {
    const name = commandName(program.name, product);
    if (taken.has(name)) return program;
    taken.add(name);
    return { ...program, name };
  });
}

export function isNamedAfter({ name }: Program, product: string): boolean {
  return productKey(commandName(name, product).replace(/\.exe$/i, '')) === productKey(product);
}

export function isNative({ header }: Program): boolean {
  return header !== undefined && header.format !== 'script';
}

export function fits({ header }: Program, machine: Platform): boolean {
  return header === undefined || fitsPlatform(header, machine);
}

function suits(name: string, machine: Platform): boolean {
  return targetFit(parseTarget(name), machine) !== undefined;
}

function describe(tree: string, path: string, name = posix.basename(path)): Program | undefined {
  const stats = NOT_A_PROGRAM.test(name) ? undefined : statIfAny(join(tree, path));
  if (!stats?.isFile()) return undefined;
  const marked = process.platform === 'win32' ? /\.(exe|com|cmd|bat)$/i.test(path) : (stats.mode & 0o100) !== 0;
  const isData = !marked && DATA_FILE.test(name);
  return isData ? undefined : { name, path, header: readProgramHeader(join(tree, path)), marked };
}

/** What `bin` in a package.json names. */
function declaredPrograms(tree: string, released: ReadonlySet<string>): Program[] {
  const file = join(tree, 'package.json');
  const stats = statIfAny(file);
  if (!stats?.isFile() || stats.size > LIMITS.projectFile.max) return [];
  return packageCommands(readFileSync(file)).flatMap(([name, path]) => {
    if (!released.has(posix.normalize(path))) return [];
    return describe(tree, posix.normalize(path), name) ?? [];
  });
}

// A link may dangle, loop or lead through a file.
export function statIfAny(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
