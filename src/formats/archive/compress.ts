import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { FileEntry } from '../tree/entry.js';
import { ChunkReader } from './chunk-reader.js';
import { type Job, type Outcome, runJob, type Settings, SLOT_SIZE } from './job.js';
import type { Piece } from './pieces.js';
import { type ByteSource, SourceFile } from './source-file.js';
import { type StartedJob, WorkerPool } from './worker-pool.js';

/** A piece, and the forms of it that are needed. */
export interface Order {
  readonly piece: Piece;
  readonly settings: Settings;
}

/** A finished piece. Its spans lie in `memory`, which is used again once the pool has written them. */
export interface Packed extends Outcome {
  readonly piece: Piece;
  readonly memory: Buffer;
}

interface Started extends StartedJob {
  readonly piece: Piece;
  /** The hash of the large file that this piece ends. */
  readonly sha256?: string;
}

/** At level 5, Node's zlib makes about the sizes of `gzip -6`. */
export const DEFAULT_LEVEL = 5;
/** Each thread has a heap and slots of its own; this many stay within 256 MB. Zstandard takes the room of two. */
const MAX_THREADS = 6;
const MAX_THREADS_BESIDE_ZSTD = 4;
/** Starting a thread costs about as much as deflating this. */
const BYTES_PER_THREAD = 2 * 1024 * 1024;
/** From this many chunks on, one more thread costs next to nothing. */
const MANY_CHUNKS = 128;
/** Enough queued work that a worker does not run dry while this thread is busy with a piece of its own. */
const QUEUE_DEPTH = 3;

/** What the cores and the amount of work make worthwhile. */
export function threadsFor(bytes: number, zstd = false): number {
  const most = zstd ? MAX_THREADS_BESIDE_ZSTD : MAX_THREADS;
  return Math.max(Math.min(availableParallelism(), most, Math.floor(bytes / BYTES_PER_THREAD)), 1);
}

/**
 * The workers that make up `threads` with this thread. A large file is hashed three times: by itself, in the tar.gz and
 * in the zip. Two threads would share that unevenly, so it gets three, of which this one only reads.
 */
export function startPool(orders: readonly Order[], threads: number): WorkerPool {
  const chunks = orders.filter(({ piece }) => piece.kind === 'chunk').length;
  return new WorkerPool(threads === 2 && chunks >= MANY_CHUNKS ? 2 : threads - 1);
}

/**
 * Reads, hashes and deflates the pieces on `threads` threads, and yields them in order. If the pool has fewer, this
 * thread takes a piece whenever it has nothing to hand out or to yield. A ring of slots bounds the memory.
 */
export async function* compress(
  orders: readonly Order[],
  pool: WorkerPool,
  threads: number,
  openLarge = (entry: FileEntry): ByteSource => new SourceFile(entry),
): AsyncGenerator<Packed> {
  const ringSize = threads === 1 ? 1 : 2 * threads + 6;
  const slots: SharedArrayBuffer[] = [];
  const started: Started[] = [];
  let next = 0;
  let reader: ChunkReader | undefined;

  const canStart = (): boolean =>
    next < orders.length && started.length < ringSize && !pool.isWritingFrom(slots[next % ringSize]);
  const prepare = (piece: Piece, slot: SharedArrayBuffer): { work: Job['work']; sha256?: string } => {
    if (piece.kind === 'batch') return { work: piece };
    reader ??= new ChunkReader(openLarge(piece.entry));
    const { span, sha256 } = reader.read(piece, Buffer.from(slot));
    if (sha256 !== undefined) {
      reader.close();
      reader = undefined;
    }
    return { work: { kind: 'chunk', ...span }, sha256 };
  };
  const start = (): Started => {
    const slot = slots[next % ringSize] ?? new SharedArrayBuffer(SLOT_SIZE);
    slots[next % ringSize] = slot;
    const { piece, settings } = orders[next++] as Order;
    const { work, sha256 } = prepare(piece, slot);
    const task = { piece, sha256, job: { slot, settings, work } };
    started.push(task);
    return task;
  };

  try {
    while (next < orders.length || started.length > 0) {
      pool.throwIfFailed();
      // Near the end queues stay short, so that all threads finish together.
      while (canStart() && pool.trySubmit(Math.min(QUEUE_DEPTH, Math.ceil((orders.length - next) / threads)), start));
      const [first] = started;
      if (first?.outcome !== undefined) {
        const { piece, job, outcome, sha256 } = first;
        yield { ...outcome, ...(sha256 !== undefined && { hashes: [sha256] }), piece, memory: Buffer.from(job.slot) };
        started.shift();
      } else if (pool.size < threads && canStart()) {
        const task = start();
        task.outcome = runJob(task.job);
      } else {
        await pool.nextReply();
      }
      await setImmediate();
    }
  } finally {
    reader?.close();
  }
}
