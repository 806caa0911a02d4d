import { copyrightFile, writeDeb } from '../../formats/packages/deb.js';
import { dependenciesFor } from '../../formats/packages/depends.js';
import {
  checkLinuxName,
  checkLinuxTree,
  type LinuxFormat,
  layOutSystem,
  linuxArch,
  linuxVersion,
} from '../../formats/packages/linux-package.js';
import { findPrograms, noProgramHint, type Program } from '../../formats/packages/programs.js';
import { writeRpm } from '../../formats/packages/rpm.js';
import { type HeaderSigner, signRpm } from '../../formats/packages/rpm-signature.js';
import type { ReproducibleSigner } from '../../formats/pgp/reproducible-signature.js';
import { readProgramHeader } from '../../formats/programs/header.js';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import { parseTarget } from '../../formats/release/target.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Context } from '../../support/context.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { packageFileName } from './package-options.js';
import { type PackageBuild, type PackageRequest, plannedPackage, thenChange, timeOf } from './package-request.js';
import { findSystemFiles } from './system-files.js';

const WRITERS = { deb: writeDeb, rpm: writeRpm };

/** One package for each build that is for Linux, or for no system in particular. */
export function planLinuxPackages(format: LinuxFormat, request: PackageRequest, context: Context): PlannedAssets[] {
  const { head, options } = request;
  const { name } = head;
  const { reporter } = context;
  const problems = new Problems();
  problems.check(() => checkLinuxName(format, name));
  const version = problems.check(() => linuxVersion(head.version));
  const depends = problems.check(() => dependenciesFor(format, options.depends));
  const builds = request.builds.flatMap((build) => {
    const platform = parseTarget(build.target ?? '');
    const arch = linuxArch(format, platform.arch);
    if ((platform.os ?? 'linux') !== 'linux') return [];
    if (arch !== undefined)
      return problems.check(() => ({ build, arch, entries: layOut(format, build, request, context) })) ?? [];
    reporter.warn(`There is no ${format} for ${build.target}: the format has no name for that processor.`);
    return [];
  });
  const shared = { ...options, name, time: timeOf(head), ...problems.settle({ version, depends }) };
  if (builds.length === 0) reporter.notice(`No ${format} is written, since no target is for Linux.`);
  return builds.map(({ build, arch, entries }) =>
    plannedPackage(format, build, (path) => WRITERS[format]({ ...shared, arch, entries }, path, reporter)),
  );
}

function layOut(
  format: LinuxFormat,
  build: PackageBuild,
  { head, options }: PackageRequest,
  context: Context,
): Entry[] {
  const files = findSystemFiles(options, build.entries, context);
  const copyright = format === 'deb' ? copyrightFile(head.name, build.entries, options.license) : [];
  const extra = copyright.filter(({ path }) => !files.some((file) => file.path === path));
  const programs = findPrograms(build.entries, 'linux');
  const entries = layOutSystem(head.name, build.entries, programs, [...files, ...extra]);
  checkLinuxTree(format, entries);
  const shown = quote(packageFileName(build.stem, format));
  if (programs.length === 0) context.reporter.warn(`${shown} puts no program in /usr/bin. ${noProgramHint('linux')}`);
  if (parseTarget(build.target ?? '').arch === undefined && programs.some((one) => isCompiled(one, build.entries))) {
    context.reporter.warn(
      `${shown} is marked for every processor, but has a compiled program. Give a target such as linux-amd64.`,
    );
  }
  return entries;
}

function isCompiled({ realPath }: Program, tree: readonly Entry[]): boolean {
  const file = tree.find(({ path }) => path === realPath);
  return file?.kind === 'file' && typeof file.source === 'string' && readProgramHeader(file.source)?.format === 'elf';
}

/** Has each rpm signed. A second run gives the same signature. */
export function signRpms(
  planned: readonly PlannedAssets[],
  head: ManifestHead,
  signer: ReproducibleSigner | undefined,
  { reporter }: Context,
): PlannedAssets[] {
  const isRpm = ({ kind, names }: PlannedAssets): boolean =>
    kind === 'package' && names.every((name) => name.endsWith('.rpm'));
  if (signer === undefined || !planned.some(isRpm)) return [...planned];
  const algorithm = (['rsa', 'eddsa'] as const).find((one) => signer.algorithm.startsWith(one));
  if (algorithm === undefined) {
    reporter.warn(
      `The rpms carry no signature: rpm 4.18 cannot install one that is signed with ${signer.algorithm}. Use an RSA or Ed25519 key.`,
    );
    return [...planned];
  }
  const headerSigner: HeaderSigner = { algorithm, sign: (header) => signer.signReproducibly(header, timeOf(head)) };
  return planned.map((one) => (isRpm(one) ? thenChange(one, (path) => signRpm(path, headerSigner)) : one));
}
