import { join } from 'node:path';
import { formatTarget, headOf, type Platform, parseTarget, targetFit } from '../../formats/release/target.js';
import type { Reporter } from '../../support/context.js';
import { quote } from '../../support/wording.js';
import type { ChosenBuild } from './chosen-build.js';

// Only the processors whose number stands for one of our names.
const ELF_MACHINES: Readonly<Record<number, string>> = { 3: 'x86', 62: 'amd64', 183: 'arm64' };
const MACH_O_CPUS: Readonly<Record<number, string>> = { 7: 'amd64', 12: 'arm64' };

/**
 * A build that went into the wrong archive has the right hash and signature, so only its header shows it. This is no
 * error, since an emulator may run it.
 */
export function warnOfOtherPlatform(
  folder: string,
  programs: readonly string[],
  { archive, target }: ChosenBuild,
  reporter: Reporter,
): void {
  const machine = parseTarget(target);
  if (machine.os === undefined || machine.arch === undefined) return;
  for (const name of programs) {
    const build = builtFor(Buffer.from(headOf(join(folder, name)), 'latin1'), machine);
    if (build === undefined || targetFit(build, machine) !== undefined) continue;
    const cause = `${quote(name)} in ${quote(archive.name)} is built for ${formatTarget(build)}`;
    reporter.warn(`${cause}, and may not run on ${quote(target)}. If it does not, tell the publisher.`);
  }
}

/** What an ELF, Mach-O or Windows header says. A script has none. */
function builtFor(head: Buffer, machine: Platform): Platform | undefined {
  const magic = head.length < 20 ? '' : head.toString('hex', 0, 4);
  if (magic === 'cffaedfe') return { os: 'darwin', arch: MACH_O_CPUS[head.readUInt8(4)] };
  if (magic === '4d5a9000') return { os: 'windows' };
  if (magic !== '7f454c46') return undefined;
  // ELF does not tell Linux from the other systems that use it.
  const os = machine.os === 'darwin' || machine.os === 'windows' ? 'linux' : machine.os;
  return { os, arch: ELF_MACHINES[head.readUInt16LE(18)] };
}
