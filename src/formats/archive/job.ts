import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { deflatePart, deflateWhole } from './deflate.js';
import { openDeflater } from './deflater.js';
import { type Batch, isLarge, PIECE_CAPACITY, paddingAfter, TAR_BLOCK } from './pieces.js';
import { readWhole } from './source-file.js';
import { tarHeaderWriter } from './tar-header.js';

/** A job's memory, shared between threads: the piece itself, then its bytes for the gzip, then those for the zip. */
export const SLOT_SIZE = 4 * PIECE_CAPACITY;

/** From this size on, a file is deflated apart from its neighbours, once for both the gzip and the zip. */
const SHARED_FROM = 32 * 1024;

export interface Settings {
  readonly level: number;
  readonly time: Date;
  /** Which forms of the pieces some archive needs. */
  readonly gzip: boolean;
  readonly zip: boolean;
}

/** A stretch of a slot. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Job {
  readonly slot: SharedArrayBuffer;
  readonly settings: Settings;
  /** A chunk is in the slot already, behind the bytes that came before it in its file. */
  readonly work: Batch | ({ readonly kind: 'chunk' } & Span);
}

/** A small file as a zip holds it. An `open` body lacks the last block of its stream. */
export interface ZipBody extends Span {
  readonly form: 'stored' | 'deflated' | 'open';
  readonly crc: number;
}

export interface Outcome {
  /** The piece as a part of the tar stream, and as a part of a deflate stream. */
  readonly raw: Span;
  readonly deflated: Span;
  /** The CRC-32 of `raw`, if an archive needs it. */
  readonly crc: number;
  /** One for each small file of a batch, in order. */
  readonly hashes: readonly string[];
  readonly zipBodies: readonly ZipBody[];
}

/** Does the costly work on one piece, on whichever thread calls it. */
export function runJob({ slot, settings, work }: Job): Outcome {
  const memory = Buffer.from(slot);
  if (work.kind === 'batch') return packBatch(work, memory, settings);
  const wanted = settings.gzip || settings.zip;
  const output = memory.subarray(PIECE_CAPACITY);
  const size = wanted ? deflatePart(memory.subarray(0, work.end), work.start, settings.level, output) : 0;
  const deflated = { start: PIECE_CAPACITY, end: PIECE_CAPACITY + size };
  const crc = wanted ? crc32(memory.subarray(work.start, work.end)) : 0;
  return { raw: work, deflated, crc, hashes: [], zipBodies: [] };
}

function packBatch(batch: Batch, memory: Buffer, { level, time, gzip, zip }: Settings): Outcome {
  const { files, end } = layOut(batch, memory, time);
  let free = PIECE_CAPACITY;
  const claim = (size: number): Span => {
    free += size;
    return { start: free - size, end: free };
  };
  const deflate = (start: number, stop: number): Span =>
    claim(deflatePart(memory.subarray(start, stop), 0, level, memory.subarray(free)));

  const shared = new Map<Span, Span>();
  let done = 0;
  for (const file of gzip || zip ? files : []) {
    if (file.end - file.start < SHARED_FROM) continue;
    if (gzip) deflate(done, file.start);
    shared.set(file, deflate(file.start, file.end));
    done = file.end;
  }
  if (gzip) deflate(done, end);
  const deflated = { start: PIECE_CAPACITY, end: free };

  const deflater = zip && level > 0 ? openDeflater({ level }) : undefined;
  const zipBody = (file: Span): ZipBody => {
    const bytes = memory.subarray(file.start, file.end);
    const crc = crc32(bytes);
    const part = shared.get(file);
    if (part && part.end - part.start < bytes.length) return { ...part, form: 'open', crc };
    const size = part || !deflater ? undefined : deflateWhole(bytes, deflater, memory.subarray(free));
    return size === undefined ? { ...file, form: 'stored', crc } : { ...claim(size), form: 'deflated', crc };
  };
  const zipBodies = zip ? files.map(zipBody) : [];
  deflater?.close();
  return {
    raw: { start: 0, end },
    deflated,
    crc: gzip ? crc32(memory.subarray(0, end)) : 0,
    hashes: files.map((file) => hash('sha256', memory.subarray(file.start, file.end))),
    zipBodies,
  };
}

/** Puts the batch into memory as tar has it, reading each file straight into its place. */
function layOut({ padding, entries, last }: Batch, memory: Buffer, time: Date): { files: Span[]; end: number } {
  const writeHeader = tarHeaderWriter(memory, time);
  const files: Span[] = [];
  let end = 0;
  const pad = (length: number): void => {
    memory.fill(0, end, end + length);
    end += length;
  };
  pad(padding);
  for (const entry of entries) {
    end = writeHeader(entry, end);
    if (entry.kind !== 'file' || isLarge(entry)) continue;
    readWhole(entry, memory.subarray(end, end + entry.size));
    files.push({ start: end, end: end + entry.size });
    end += entry.size;
    pad(paddingAfter(entry.size));
  }
  if (last) pad(2 * TAR_BLOCK);
  return { files, end };
}
