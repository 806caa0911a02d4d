import { posix } from 'node:path';
import type { Product } from '../../formats/packages/download.js';
import { compareVersions } from '../../formats/release/version.js';
import { decodeText } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import type { ChannelKind } from './channel-kinds.js';
import { fail } from './errors.js';
import type { ChannelRepository, RepositoryFile } from './repository.js';
import type { ChannelUpdate } from './result.js';

/** A file that is to be in a tap or bucket. */
export interface Wanted {
  readonly kind: ChannelKind;
  readonly product: Product;
  readonly text: string;
  readonly overwrite: boolean;
}

export interface Change extends Pick<ChannelUpdate, 'path' | 'action' | 'reason'> {
  readonly present?: RepositoryFile | undefined;
}

/** How many files at the top are read to tell whether formulae or manifests are kept there. */
const SAMPLES = 10;

/** Compares what is wanted with what the repository holds now. Writes nothing. */
export async function decideChange(wanted: Wanted, repository: ChannelRepository): Promise<Change> {
  const { kind, product, text } = wanted;
  const path = posix.join(await folderInUse(wanted, repository), product.name + kind.extension);
  const present = await repository.read(path);
  if (present === undefined) return { path, action: 'add' };
  const stored = decodeText(present.bytes);
  // git may have changed the line ends.
  if (stored === text.replaceAll('\r\n', '\n')) return { path, action: 'keep' };
  const version = kind.versionOf(stored);
  if (version === undefined && !wanted.overwrite) {
    const message = `${quote(path)} exists and shows no version, so it may be newer than ${product.version}.`;
    throw fail('CHANNEL_FILE_FOREIGN', message, 'Delete that file, or set overwrite.');
  }
  if (version !== undefined && compareVersions(version, product.version) > 0) {
    return { path, action: 'skip', reason: `it has ${quote(version)}, which is newer than ${product.version}` };
  }
  return { path, action: 'replace', present };
}

/** Making the usual folder would hide all that the repository keeps elsewhere. */
async function folderInUse({ kind, product }: Wanted, repository: ChannelRepository): Promise<string> {
  const top = await repository.list('');
  const folder = kind.folders.find((one) => top.includes(one));
  if (folder !== undefined) {
    // Large taps have a folder for each initial.
    const initial = product.name.charAt(0);
    return (await repository.list(folder)).includes(initial) ? `${folder}/${initial}` : folder;
  }
  for (const name of top.filter((one) => one.endsWith(kind.extension)).slice(0, SAMPLES)) {
    const file = await repository.read(name);
    if (file !== undefined && kind.versionOf(decodeText(file.bytes)) !== undefined) return '';
  }
  return kind.folders[0];
}
