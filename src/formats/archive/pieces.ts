import type { Entry, FileEntry } from '../tree/entry.js';

// Where the cuts fall decides the archives' bytes. They depend on the entries alone: never on cores, timing or formats.
const CHUNK_SIZE = 1024 * 1024;
export const TAR_BLOCK = 512;
/** The most that a piece holds before compression: a chunk's worth of contents, and room for any header. */
export const PIECE_CAPACITY = CHUNK_SIZE + 256 * 1024;

/** A stretch of the tar stream with whole entries. A large file ends its batch, which holds only its header. */
export interface Batch {
  readonly kind: 'batch';
  /** Zeros that round off the large file before this batch. */
  readonly padding: number;
  readonly entries: readonly Entry[];
  readonly last: boolean;
}

/** A stretch of one large file. */
export interface Chunk {
  readonly kind: 'chunk';
  readonly entry: FileEntry;
  readonly offset: number;
  readonly length: number;
}

export type Piece = Batch | Chunk;

export function isLarge(entry: Entry): boolean {
  return entry.kind === 'file' && entry.size > CHUNK_SIZE;
}

export function endsFile({ entry, offset, length }: Chunk): boolean {
  return offset + length === entry.size;
}

export function paddingAfter(size: number): number {
  return (TAR_BLOCK - (size % TAR_BLOCK)) % TAR_BLOCK;
}

/** Cuts a tree into pieces that can be compressed apart from each other. */
export function cutIntoPieces(entries: readonly Entry[]): Piece[] {
  const pieces: Piece[] = [];
  let batch: Entry[] = [];
  let padding = 0;
  let filled = 0;
  const closeBatch = (last: boolean): void => {
    pieces.push({ kind: 'batch', padding, entries: batch, last });
    [batch, padding, filled] = [[], 0, 0];
  };
  for (const entry of entries) {
    const room = roomFor(entry);
    // Three blocks are kept for the padding in front and the end mark behind.
    if (filled + room > PIECE_CAPACITY - 3 * TAR_BLOCK) closeBatch(false);
    batch.push(entry);
    filled += room;
    if (entry.kind !== 'file' || !isLarge(entry)) continue;
    closeBatch(false);
    for (const chunk of cutIntoChunks(entry)) pieces.push(chunk);
    padding = paddingAfter(entry.size);
  }
  closeBatch(true);
  return pieces;
}

export function cutIntoChunks(entry: FileEntry): Chunk[] {
  return Array.from({ length: Math.ceil(entry.size / CHUNK_SIZE) }, (_, index) => {
    const offset = index * CHUNK_SIZE;
    return { kind: 'chunk', entry, offset, length: Math.min(CHUNK_SIZE, entry.size - offset) };
  });
}

/** At least what the entry takes in its batch. */
function roomFor(entry: Entry): number {
  const names = entry.kind === 'link' ? entry.path + entry.target : entry.path;
  const bytes = Buffer.byteLength(names);
  const header = bytes < 100 && bytes === names.length ? TAR_BLOCK : 4 * TAR_BLOCK + bytes;
  return entry.kind === 'file' && !isLarge(entry) ? header + entry.size + paddingAfter(entry.size) : header;
}
