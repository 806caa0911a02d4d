import type { Context } from '../../support/context.js';
import { toWaybillError } from '../../support/errors.js';
import type { Digest } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import type { Entry, FileEntry } from '../tree/entry.js';
import { ArchiveOutput } from './archive-output.js';
import { compress, DEFAULT_LEVEL, type Order, type Packed, startPool, threadsFor } from './compress.js';
import type { Container } from './container.js';
import { fail } from './errors.js';
import { type ArchiveFormat, checkFormatAvailable } from './formats.js';
import type { Settings } from './job.js';
import { cutIntoPieces, isLarge, type Piece, TAR_BLOCK } from './pieces.js';
import { gzippedTar, plainTar, xzTar, zstdTar } from './tar-containers.js';
import type { WorkerPool } from './worker-pool.js';
import { zipContainer } from './zip-container.js';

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

interface FinishedSet {
  readonly digests: readonly Promise<Digest>[];
  readonly hashes: Map<string, string>;
}

/** The archives of one tree, from its first piece to its last. */
interface OpenSet {
  add(packed: Packed): Promise<void>;
  /** Does not wait for the last writes, so that the next tree can start. */
  finish(): Promise<FinishedSet>;
}

/** Writes all archives in one pass over the files. A failure leaves them unfinished, so give it temporary paths. */
export async function writeArchives(request: ArchiveRequest, context: Context): Promise<WrittenArchives> {
  return (await writeArchiveSets([request], context))[0] as WrittenArchives;
}

/** The same for several trees, one after another, with one pool of threads and one progress bar. */
export async function writeArchiveSets(
  requests: readonly ArchiveRequest[],
  context: Context,
): Promise<WrittenArchives[]> {
  const formats = new Set(requests.flatMap(({ archives }) => archives.map(({ format }) => format)));
  for (const format of formats) checkFormatAvailable(format);
  const orders = requests.flatMap(ordersOf);
  const total = orders.reduce((sum, { piece }) => sum + bytesIn(piece), 0);
  const headers = requests.reduce((sum, { entries }) => sum + entries.length * TAR_BLOCK, 0);
  // xz needs most of the memory, and so much time that more threads for deflate would gain nothing.
  const worthwhile = formats.has('tar.xz') ? 1 : threadsFor(total + headers, formats.has('tar.zst'));
  const threads = requests[0]?.threads ?? worthwhile;
  const pool = startPool(orders, threads);
  const finished: FinishedSet[] = [];
  let set: OpenSet | undefined;
  let done = 0;
  try {
    for await (const packed of compress(orders, pool, threads)) {
      set ??= await openSet(requests[finished.length] as ArchiveRequest, pool);
      await set.add(packed);
      done += bytesIn(packed.piece);
      context.reporter.progress('Packing', done, total);
      if (packed.piece.kind === 'chunk' || !packed.piece.last) continue;
      finished.push(await set.finish());
      set = undefined;
    }
    await pool.drain();
    return await Promise.all(
      finished.map(async ({ digests, hashes }) => ({ archives: await Promise.all(digests), hashes })),
    );
  } catch (error) {
    throw toWaybillError(error);
  } finally {
    await pool.close();
  }
}

function settingsOf({ archives, time, level = DEFAULT_LEVEL }: ArchiveRequest): Settings {
  const encodings = archives.map(({ format }) => encodingOf(format));
  return { level, time, gzip: encodings.includes('tar.gz'), zip: encodings.includes('zip') };
}

function ordersOf(request: ArchiveRequest): Order[] {
  const entries = request.topDir ? underFolder(request.topDir, request.entries) : request.entries;
  for (const entry of entries) checkNameLength(entry);
  const settings = settingsOf(request);
  return cutIntoPieces(entries).map((piece) => ({ piece, settings }));
}

async function openSet(request: ArchiveRequest, pool: WorkerPool): Promise<OpenSet> {
  const { archives, topDir } = request;
  const encodings = archives.map(({ format }) => encodingOf(format));
  const writers: { encoding: Encoding; output: ArchiveOutput; container: Container }[] = [];
  for (const encoding of new Set(encodings)) {
    const paths = archives.filter((_, index) => encodings[index] === encoding).map(({ path }) => path);
    const output = new ArchiveOutput(pool, paths);
    writers.push({ encoding, output, container: await openContainer(encoding, output, settingsOf(request)) });
  }
  const hashes = new Map<string, string>();
  return {
    async add(packed) {
      for (const { container } of writers) await container.add(packed);
      const files = filesIn(packed.piece);
      packed.hashes.forEach((hash, index) => {
        hashes.set((files[index] as FileEntry).path.slice(topDir ? topDir.length + 1 : 0), hash);
      });
    },
    async finish() {
      for (const { container } of writers) await container.finish();
      const digests = new Map(writers.map(({ encoding, output }) => [encoding, output.finish()]));
      return { digests: encodings.map((encoding) => digests.get(encoding) as Promise<Digest>), hashes };
    },
  };
}

function encodingOf(format: ArchiveFormat): Encoding {
  return format === 'tgz' ? 'tar.gz' : format;
}

async function openContainer(encoding: Encoding, output: ArchiveOutput, { level, time }: Settings): Promise<Container> {
  if (encoding === 'zip') return zipContainer(output, time);
  if (encoding === 'tar.xz') return xzTar(output, level);
  if (encoding === 'tar.zst') return zstdTar(output, level);
  return encoding === 'tar' ? plainTar(output) : gzippedTar(output);
}

function bytesIn(piece: Piece): number {
  return piece.kind === 'chunk' ? piece.length : filesIn(piece).reduce((sum, file) => sum + file.size, 0);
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
