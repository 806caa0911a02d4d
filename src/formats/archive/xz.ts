import { readFile } from 'node:fs/promises';

/** The part of liblzma's WebAssembly build that is used here. Its own streams take a cut file for a whole one. */
interface Liblzma {
  readonly HEAPU8: Uint8Array;
  readonly HEAPU32: Uint32Array;
  _malloc(size: number): number;
  _lzma_easy_encoder(stream: number, preset: number, check: number): number;
  _lzma_stream_decoder(stream: number, memoryLimit: bigint, flags: number): number;
  _lzma_code(stream: number, action: number): number;
}

type Blocks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const BUFFER_SIZE = 256 * 1024;
/** Enough for `xz -9`, whose dictionary has 64 MiB, and for twice that. */
const DECODER_MEMORY = 160 * 1024 * 1024;

// From liblzma's headers. The fields are those of lzma_stream, counted in 32-bit words.
const STREAM_SIZE = 136;
const FIELD = { nextIn: 0, availIn: 1, nextOut: 4, availOut: 5 };
const ACTION = { run: 0, finish: 3 };
const RESULT = { ok: 0, end: 1, outOfMemory: 5, memoryLimit: 6, notXz: 7, unknownOptions: 8, cut: 10 };
const CHECK_CRC64 = 4;
const JOINED_STREAMS = 8;

const REASONS: Readonly<Record<number, string>> = {
  [RESULT.outOfMemory]: 'xz ran out of memory',
  [RESULT.memoryLimit]: 'its xz dictionary is larger than 128 MiB',
  [RESULT.notXz]: 'it is not xz data',
  [RESULT.unknownOptions]: 'it uses an unknown xz filter',
  [RESULT.cut]: 'it is cut short',
};

class XzError extends Error {
  /** The data may be whole, but this decoder cannot read it. */
  readonly unsupported: boolean;

  constructor(result: number) {
    super(REASONS[result] ?? 'its xz data is corrupt');
    this.unsupported = result === RESULT.memoryLimit || result === RESULT.unknownOptions;
  }
}

/** Gives the bytes of `xz -6 -T1`, however the input is split. Presets above 7 do not fit the module's memory. */
export function compressXz(input: Blocks, preset = 6): AsyncGenerator<Buffer> {
  return code(input, (lzma, stream) => lzma._lzma_easy_encoder(stream, preset, CHECK_CRC64));
}

/** Reads one xz stream or several joined ones. Throws an `XzError` unless all of the input is whole. */
export function decompressXz(input: Blocks): AsyncGenerator<Buffer> {
  return code(input, (lzma, stream) => lzma._lzma_stream_decoder(stream, BigInt(DECODER_MEMORY), JOINED_STREAMS));
}

async function* code(input: Blocks, start: (lzma: Liblzma, stream: number) => number): AsyncGenerator<Buffer> {
  const lzma = await instantiate();
  const stream = lzma._malloc(STREAM_SIZE);
  const inBuffer = lzma._malloc(BUFFER_SIZE);
  const outBuffer = lzma._malloc(BUFFER_SIZE);
  // The heap's views are replaced whenever it grows, so none is kept.
  const fields = (): Uint32Array => lzma.HEAPU32.subarray(stream / 4, (stream + STREAM_SIZE) / 4);
  fields().fill(0);
  let result = start(lzma, stream);
  if (result !== RESULT.ok) throw new XzError(result);

  function* feed(bytes: Uint8Array, action: number): Generator<Buffer> {
    lzma.HEAPU8.set(bytes, inBuffer);
    fields().set([inBuffer, bytes.length], FIELD.nextIn);
    do {
      fields().set([outBuffer, BUFFER_SIZE], FIELD.nextOut);
      result = lzma._lzma_code(stream, action);
      if (result !== RESULT.ok && result !== RESULT.end) throw new XzError(result);
      const length = BUFFER_SIZE - (fields()[FIELD.availOut] ?? 0);
      if (length > 0) yield Buffer.from(lzma.HEAPU8.subarray(outBuffer, outBuffer + length));
    } while (result === RESULT.ok && (action === ACTION.finish || fields()[FIELD.availIn] !== 0));
  }

  for await (const block of input) {
    for (let at = 0; at < block.length; at += BUFFER_SIZE)
      yield* feed(block.subarray(at, at + BUFFER_SIZE), ACTION.run);
  }
  yield* feed(new Uint8Array(), ACTION.finish);
}

/** Each stream gets its own instance: a heap holds only two encoders, and is freed only with its instance. */
async function instantiate(): Promise<Liblzma> {
  const { default: create } = await import('node-liblzma/wasm/liblzma.js');
  const wasmBinary = await readFile(new URL(import.meta.resolve('node-liblzma/wasm/liblzma.wasm')));
  return (await create({ wasmBinary })) as unknown as Liblzma;
}
