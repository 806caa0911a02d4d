import type { Context } from '../../support/context.js';
import { toWaybillError } from '../../support/errors.js';
import type { Digest } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import type { Entry, FileEntry } from '../tree/entry.js';
import { compress, DEFAULT_LEVEL, threadsFor } from './compress.js';
import type { Container } from './container.js';
import { fail } from './errors.js';
import { type ArchiveFormat, checkFormatAvailable } from './formats.js';
import type { Settings } from './job.js';
import { Output } from './output.js';
import { cutIntoPieces, isLarge, type Piece, TAR_BLOCK } from './pieces.js';
import { gzippedTar, plainTar, zstdTar } from './tar-containers.js';

export interface ArchiveRequest {
  readonly entries: readonly Entry[];
  readonly archives: readonly { readonly format: ArchiveFormat; readonly path: string }[];
  /** A folder around the contents. */
  readonly topDir?: string;
  readonly time: Date;
  /** 0 to 9. */
  readonly level?: number;
  /** By default, what the cores and the amount of work make worthwhile. The bytes never depend on it. */
  readonly threads?: number;
}

export interface WrittenArchives {
  /** In the order of the request. */
  readonly archives: Digest[];
  /** The SHA-256 of each file, by its path without the top folder. */
  readonly hashes: Map<string, string>;
}

/** A zip's field for the length of a name has 16 bits, and a folder's name gains a slash. */
const MAX_NAME_BYTES = 0xfffe;

type Encoding = Exclude<ArchiveFormat, 'tgz'>;

/** Writes all archives in one pass over the files. A failure leaves them unfinished, so give it temporary paths. */
export async function writeArchives(request: ArchiveRequest, context: Context): Promise<WrittenArchives> {
  const { archives, topDir, time, level = DEFAULT_LEVEL } = request;
  for (const { format } of archives) checkFormatAvailable(format);
  const entries = topDir ? underFolder(topDir, request.entries) : request.entries;
  for (const entry of entries) checkNameLength(entry);

  const outputs = new Map(archives.map(({ format }) => [encodingOf(format), new Output()]));
  const outputOf = (format: ArchiveFormat): Output => outputs.get(encodingOf(format)) as Output;
  const settings = { level, time, gzip: outputs.has('tar.gz'), zip: outputs.has('zip') };
  const total = entries.reduce((sum, entry) => sum + (entry.kind === 'file' ? entry.size : 0), 0);
  const threads = request.threads ?? threadsFor(total + entries.length * TAR_BLOCK, outputs.has('tar.zst'));
  try {
    for (const { format, path } of archives) outputOf(format).open(path);
    const containers = await Promise.all([...outputs].map(([kind, output]) => openContainer(kind, output, settings)));
    const hashes = new Map<string, string>();
    let done = 0;
    for await (const packed of compress(cutIntoPieces(entries), settings, threads)) {
      for (const container of containers) await container.add(packed);
      const files = filesIn(packed.piece);
      packed.hashes.forEach((hash, index) => {
        hashes.set((files[index] as FileEntry).path.slice(topDir ? topDir.length + 1 : 0), hash);
      });
      done += packed.piece.kind === 'chunk' ? packed.piece.length : files.reduce((sum, file) => sum + file.size, 0);
      context.reporter.progress('Packing', done, total);
    }
    for (const container of containers) await container.finish();
    const digests = new Map([...outputs.values()].map((output) => [output, output.finish()]));
    return { archives: archives.map(({ format }) => digests.get(outputOf(format)) as Digest), hashes };
  } catch (error) {
    throw toWaybillError(error);
  } finally {
    for (const output of outputs.values()) output.close();
  }
}

function encodingOf(format: ArchiveFormat): Encoding {
  return format === 'tgz' ? 'tar.gz' : format;
}

async function openContainer(encoding: Encoding, output: Output, { level, time }: Settings): Promise<Container> {
  if (encoding === 'zip') return (await import('./zip-container.js')).zipContainer(output, time);
  if (encoding === 'tar.zst') return zstdTar(output, level);
  return encoding === 'tar' ? plainTar(output) : gzippedTar(output);
}

function filesIn(piece: Piece): readonly FileEntry[] {
  if (piece.kind === 'chunk') return [piece.entry];
  return piece.entries.filter((entry): entry is FileEntry => entry.kind === 'file' && !isLarge(entry));
}

function underFolder(folder: string, entries: readonly Entry[]): Entry[] {
  const parents = folder.split('/').map((_, depth, names) => names.slice(0, depth + 1).join('/'));
  return [
    ...parents.map((path): Entry => ({ kind: 'folder', path })),
    ...entries.map((entry) => ({ ...entry, path: `${folder}/${entry.path}` })),
  ];
}

function checkNameLength({ path }: Entry): void {
  if (Buffer.byteLength(path) <= MAX_NAME_BYTES) return;
  const message = `The path ${quote(path)} is longer than ${MAX_NAME_BYTES} bytes.`;
  throw fail('ENTRY_NAME_TOO_LONG', message, 'Shorten the top folder, or the name given with "add".');
}
