import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FILES } from '../../formats/installers/conventions.js';
import { describeProgram } from '../../formats/programs/fit.js';
import { compareGlibc, type ProgramHeader } from '../../formats/programs/program.js';
import { readDownloadName } from '../../formats/release/download-name.js';
import { hostTarget, parseTarget } from '../../formats/release/target.js';
import type { Reporter } from '../../support/context.js';
import { readHead } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { namesPlatform } from './build-fit.js';
import type { ChosenBuild } from './chosen-build.js';
import { fail } from './errors.js';
import { fits, isNamedAfter, isNative, type Program } from './programs.js';

const IF_IT_RUNS = 'If it does run here, name it with asset.';
/** Setup programs name their maker in the manifest that Windows reads, which lies before the files that they carry. */
const SETUP_PROGRAM = /Nullsoft\.NSIS|Inno Setup/;
const SETUP_BYTES = 4 * 1024 * 1024;

/**
 * Holds the programs' headers against the platform. Where the file's name left the platform open, they decide. Where it
 * did not, a contradiction is only a warning, since an emulator may run the program.
 */
export function checkPlatform(
  tree: string,
  programs: readonly Program[],
  chosen: ChosenBuild,
  reporter: Reporter,
): void {
  const { archive, target, certainty } = chosen;
  const machine = parseTarget(target);
  const misfits = programs.filter((program) => !fits(program, machine));
  const cause = ({ name, header }: Program): string =>
    `${quote(name)} in ${quote(archive.name)} is built for ${describeProgram(header as ProgramHeader, machine)}`;
  const [misfit] = misfits;
  const [lone] = chosen.isSingleFile ? programs : [];
  const isConfirmed = programs.some((program) => fits(program, machine) && (isNative(program) || program === lone));
  const hasOnlyMisfits = programs.every((program) => program.header === undefined || misfits.includes(program));
  if (misfit !== undefined && certainty !== 'named' && hasOnlyMisfits) {
    throw fail('INSTALL_NO_MATCH', `The release has no build for ${quote(target)}: ${cause(misfit)}.`, IF_IT_RUNS);
  }
  if (certainty === 'possible' && !isConfirmed) {
    const message = `Neither the name nor the contents of ${quote(archive.name)} show that it is a build for ${quote(target)}.`;
    throw fail('INSTALL_NO_MATCH', message, IF_IT_RUNS);
  }
  const namesNoPlatform = certainty !== 'named' && !namesPlatform(readDownloadName(archive.name, chosen.name));
  if (namesNoPlatform && holdsSources(tree, programs, chosen.name)) {
    const message = `The release has no build for ${quote(target)}: ${quote(archive.name)} holds source code.`;
    throw fail('INSTALL_NO_MATCH', message, 'To unpack it all the same, name it with asset.');
  }
  if (lone?.header?.format === 'pe' && !chosen.isFileNamed && isSetupProgram(join(tree, lone.path))) {
    const hint = 'Get it with verify and download-dir, then run it.';
    throw fail('INSTALL_NO_MATCH', `${quote(archive.name)} is a setup program, not the program itself.`, hint);
  }
  for (const program of machine.os === undefined || machine.arch === undefined ? [] : misfits) {
    reporter.warn(`${cause(program)}, and may not run on ${quote(target)}. If it does not, tell the publisher.`);
  }
}

/** A program that is a script may come with its Makefile, so the product's own name counts as a build. */
function holdsSources(tree: string, programs: readonly Program[], product: string): boolean {
  const isBuilt = (program: Program): boolean =>
    isNative(program) || isNamedAfter(program, product) || program.path.startsWith('bin/');
  return !programs.some(isBuilt) && readdirSync(tree).some((name) => BUILD_FILES.test(name));
}

function isSetupProgram(path: string): boolean {
  return SETUP_PROGRAM.test(readHead(path, SETUP_BYTES).toString('latin1'));
}

/** Why a program that is built for this very machine still cannot start on it, if one cannot. */
export function whyNotStartable(programs: readonly Program[], target: string): string | undefined {
  const [wanted, host] = [parseTarget(target), parseTarget(hostTarget())];
  const isOtherLibc = (wanted.libc ?? host.libc ?? 'gnu') !== (host.libc ?? 'gnu');
  if (wanted.os !== host.os || wanted.arch !== host.arch || isOtherLibc) return undefined;
  for (const program of programs) {
    const { loader, glibc, format } = program.header ?? {};
    if (format !== 'elf' || loader === undefined || !fits(program, { os: host.os, arch: host.arch })) continue;
    if (!existsSync(loader))
      return `${quote(program.name)} needs the loader ${quote(loader)}, which this machine lacks`;
    const own = glibc === undefined ? undefined : hostGlibc();
    if (glibc !== undefined && own !== undefined && compareGlibc(glibc, own) > 0) {
      return `${quote(program.name)} needs glibc ${glibc}, and this machine has ${own}`;
    }
  }
  return undefined;
}

function hostGlibc(): string | undefined {
  // Otherwise the report looks up the name of each open connection.
  const report = process.report as NodeJS.ProcessReport & { excludeNetwork: boolean };
  const { excludeNetwork } = report;
  report.excludeNetwork = true;
  try {
    return (report.getReport() as { header: { glibcVersionRuntime?: string } }).header.glibcVersionRuntime;
  } finally {
    report.excludeNetwork = excludeNetwork;
  }
}
