import { isReadableFormat } from '../../formats/archive/detect.js';
import { checkFormatAvailable } from '../../formats/archive/formats.js';
import { folderName } from '../../formats/installers/conventions.js';
import { readDownloadName } from '../../formats/release/download-name.js';
import { FILLER_WORDS } from '../../formats/release/download-words.js';
import { compareVersions } from '../../formats/release/version.js';
import { quote } from '../../support/wording.js';
import { notListed } from '../verify/fetch-file.js';
import { indexFiles, type ListedFile } from '../verify/hash-list.js';
import type { TrustedRelease } from '../verify/trusted-release.js';
import type { Certainty } from './build-fit.js';
import type { Rejection } from './choose-build.js';
import { fail } from './errors.js';
import type { InstallRecord } from './record.js';
import type { InstallStatus } from './result.js';
import { notInstallable, type Request, selectBuild } from './select.js';

/** What a release would install here. */
export interface ChosenBuild {
  readonly name: string;
  readonly version: string | undefined;
  readonly tag: string | undefined;
  /** The platform that is being installed for. */
  readonly target: string;
  /** The file to download, which may also be a single program. */
  readonly archive: ListedFile;
  readonly isSingleFile: boolean;
  readonly certainty: Certainty;
  /** What the user named, with `asset` and with `name`. */
  readonly isFileNamed: boolean;
  readonly isProductNamed: boolean;
  /** The file to take if this one cannot start. */
  readonly fallback: string | undefined;
  readonly rejected: readonly Rejection[];
  /** The folder around the contents: false for none, undefined where no manifest says. */
  readonly topDir: string | false | undefined;
  /** The user named this version, by its tag or in the archive's name. */
  readonly asked: boolean;
  /** A signature is required and covers the contents alone, so that the file may have been given another's name. */
  readonly isNameUnsigned: boolean;
  /** When it was signed in that case, as an ISO time. */
  readonly signedAt: string | undefined;
}

/** A script's extension says nothing of its format, so one is installed only where the user names it. */
const SCRIPT_EXTENSIONS = ['sh', 'bash', 'py', 'pl', 'rb', 'js', 'mjs', 'com', 'run'];

export function describeBuild(release: TrustedRelease, request: Request): ChosenBuild {
  const { manifest, findings, source } = release;
  const { build, fallback, rejected } = selectBuild(release, request);
  const archive = indexFiles(release.files)(build.name);
  if (archive === undefined) throw notListed(build.name, release);
  const { format, extension, product, version } = readDownloadName(archive.name, request.name ?? source.product);
  const isScript = SCRIPT_EXTENSIONS.includes(extension ?? '') && product !== 'install';
  if (format === undefined && !isScript) throw notInstallable(archive.name);
  if (format?.endsWith('zst')) checkFormatAvailable('tar.zst');
  const packed = manifest?.assets.find(({ name, kind }) => name === archive.name && kind === 'archive');
  const isNameless = product === '' || FILLER_WORDS.includes(product);
  const isFileNamed = release.asset !== undefined;
  const isNameUnsigned = archive.unnamed === true && findings.signers.length > 0;
  const accepted = findings.signatures.filter(({ fingerprint }) => findings.signers.includes(fingerprint ?? ''));
  return {
    name: folderName(manifest?.name ?? request.name ?? (isNameless ? source.product : undefined) ?? product),
    version: findings.version ?? version,
    tag: findings.tag,
    target: request.target,
    archive,
    isSingleFile: !isReadableFormat(format),
    certainty: build.certainty,
    isFileNamed,
    isProductNamed: request.name !== undefined,
    fallback: fallback?.name,
    rejected,
    topDir: packed && (packed.topDir ?? false),
    asked: release.asked || (isFileNamed && version !== undefined),
    isNameUnsigned,
    signedAt: isNameUnsigned ? accepted.map(({ signedAt }) => signedAt).sort()[0] : undefined,
  };
}

/** What installing the build over `record` amounts to, if the files there are whole. Throws where it must not be. */
export function statusOfInstalling(chosen: ChosenBuild, record: InstallRecord | undefined, dir: string): InstallStatus {
  if (record === undefined) return 'installed';
  const { name, version, archive } = chosen;
  // Without a manifest the name is a guess, so the archives' names may agree instead.
  const alike = chosen.topDir === undefined && folderName(readDownloadName(record.asset).product) === name;
  if (record.name !== name && !alike) {
    const message = `${quote(dir)} holds ${quote(record.name)}, not ${quote(name)}.`;
    throw fail('INSTALL_DIR_FOREIGN', message, 'Name another folder with dir.');
  }
  if (record.version === undefined) return record.hash === archive.hex ? 'unchanged' : 'replaced';
  if (record.hash === archive.hex && (version ?? record.version) === record.version) return 'unchanged';
  if (chosen.isNameUnsigned && !chosen.asked) checkNotRenamed(chosen, record);
  const order = version === undefined ? undefined : compareVersions(version, record.version);
  if (order !== undefined && order >= 0) return order > 0 ? 'upgraded' : 'replaced';
  if (chosen.asked) return order === undefined ? 'replaced' : 'downgraded';
  const served = version === undefined ? 'does not show its version' : `is ${quote(version)}, which is older`;
  const message = `${quote(record.version)} is installed in ${quote(dir)}, and the release served ${served}.`;
  throw fail('INSTALL_DOWNGRADE', message, 'If you want that release, ask for it by its tag, with the option tag.');
}

/** The version in a name that nobody signed proves nothing, but the signature's date shows an old file for what it is. */
function checkNotRenamed({ archive, signedAt = '' }: ChosenBuild, record: InstallRecord): void {
  const isSameFile = record.hash === archive.hex;
  if (!isSameFile && signedAt >= (record.signedAt ?? '')) return;
  const cause = isSameFile ? 'has the same contents as' : 'was signed before';
  const message = `${quote(archive.name)} ${cause} ${quote(record.asset)}, which is installed.`;
  const hint = 'An old file may have been given a new name. If you want it, ask for its release with the option tag.';
  throw fail('INSTALL_DOWNGRADE', message, hint);
}
