import { checkFormatAvailable, formatOfName } from '../../formats/archive/formats.js';
import { folderName } from '../../formats/installers/conventions.js';
import { compareVersions } from '../../formats/release/version.js';
import { quote } from '../../support/wording.js';
import { notListed } from '../verify/fetch-file.js';
import { indexFiles, type ListedFile } from '../verify/hash-list.js';
import type { TrustedRelease } from '../verify/trusted-release.js';
import { chooseArchive, describeName } from './choose.js';
import { fail } from './errors.js';
import type { InstallRecord } from './record.js';
import type { InstallStatus } from './result.js';

/** What a release would install here. */
export interface ChosenBuild {
  readonly name: string;
  readonly version: string | undefined;
  readonly tag: string | undefined;
  /** The platform that is being installed for. */
  readonly target: string;
  readonly archive: ListedFile;
  /** The folder around the contents: false for none, undefined where no manifest says. */
  readonly topDir: string | false | undefined;
  /** The user named this version, by its tag or in the archive's name. */
  readonly asked: boolean;
}

export function chooseBuild(release: TrustedRelease, target: string): ChosenBuild {
  const { manifest, findings } = release;
  const wanted = release.asset ?? chooseArchive(release, target);
  const archive = indexFiles(release.files)(wanted);
  if (archive === undefined) throw notListed(wanted, release);
  const format = formatOfName(archive.name);
  if (format === undefined) {
    const hint = 'Name a tar.gz, tar, tar.zst or zip with asset. To get another file, use verify with download-dir.';
    throw fail('INSTALL_NO_MATCH', `${quote(archive.name)} is not an archive that Waybill can unpack.`, hint);
  }
  checkFormatAvailable(format);
  const named = describeName(archive.name);
  const packed = manifest?.assets.find(({ name, kind }) => name === archive.name && kind === 'archive');
  return {
    name: folderName(manifest?.name ?? named.product),
    version: findings.version ?? named.version,
    tag: findings.tag,
    target,
    archive,
    topDir: packed && (packed.topDir ?? false),
    asked: release.asked || (release.asset !== undefined && named.version !== undefined),
  };
}

/** What installing the build over `record` amounts to, if the files there are whole. Throws where it must not be. */
export function statusOfInstalling(chosen: ChosenBuild, record: InstallRecord | undefined, dir: string): InstallStatus {
  if (record === undefined) return 'installed';
  const { name, version, archive } = chosen;
  // Without a manifest the name is a guess, so the archives' names may agree instead.
  const alike = chosen.topDir === undefined && folderName(describeName(record.asset).product) === name;
  if (record.name !== name && !alike) {
    const message = `${quote(dir)} holds ${quote(record.name)}, not ${quote(name)}.`;
    throw fail('INSTALL_DIR_FOREIGN', message, 'Name another folder with dir.');
  }
  if (record.version === undefined) return record.hash === archive.hex ? 'unchanged' : 'replaced';
  if (record.hash === archive.hex && (version ?? record.version) === record.version) return 'unchanged';
  const order = version === undefined ? undefined : compareVersions(version, record.version);
  if (order !== undefined && order >= 0) return order > 0 ? 'upgraded' : 'replaced';
  if (chosen.asked) return order === undefined ? 'replaced' : 'downgraded';
  const served = version === undefined ? 'does not show its version' : `is ${quote(version)}, which is older`;
  const message = `${quote(record.version)} is installed in ${quote(dir)}, and the release served ${served}.`;
  throw fail('INSTALL_DOWNGRADE', message, 'If you want that release, ask for it by its tag, with the option tag.');
}
