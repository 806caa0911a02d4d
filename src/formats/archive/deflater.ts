import { constants, createDeflateRaw, type DeflateRaw, deflateRawSync, type ZlibOptions } from 'node:zlib';

/** Runs zlib over one input after another, each from a clean start. */
export interface Deflater {
  /** Returns the number of bytes written, or undefined unless they leave room to spare in `target`. */
  run(input: Buffer, flush: number, target: Buffer): number | undefined;
  close(): void;
}

/** What Node's own synchronous functions use. It is not documented, so it is looked for before it is used. */
interface Internals {
  readonly _handle?: { writeSync?(flush: number, ...buffersAndRanges: (Buffer | number)[]): void };
  readonly _writeState?: Uint32Array;
}

/**
 * `deflateRawSync` builds a stream and an output buffer for each call. On small files that adds half to the time, and
 * the garbage of several threads would pass the bound on memory. So one engine writes straight into the target.
 * zlib keeps a trace of earlier inputs in its window: for the same bytes, give it the same inputs in the same order.
 */
export function openDeflater(options: ZlibOptions): Deflater {
  const engine: DeflateRaw & Internals = createDeflateRaw({ ...options, chunkSize: constants.Z_MIN_CHUNK });
  const { _handle: handle, _writeState: state } = engine;
  if (handle?.writeSync === undefined || state === undefined) {
    engine.close();
    return documentedDeflater(options);
  }
  // A failure is thrown below, before it is emitted.
  engine.on('error', () => {});
  return {
    run(input, flush, target) {
      handle.writeSync?.(flush, input, 0, input.length, target, 0, target.length);
      if (engine.errored) throw engine.errored;
      const [spare = 0] = state;
      engine.reset();
      return spare > 0 ? target.length - spare : undefined;
    },
    close: () => engine.close(),
  };
}

export function documentedDeflater(options: ZlibOptions): Deflater {
  return {
    run(input, finishFlush, target) {
      const deflated = deflateRawSync(input, {
        ...options,
        finishFlush,
        chunkSize: target.length + constants.Z_MIN_CHUNK,
      });
      return deflated.length < target.length ? deflated.copy(target) : undefined;
    },
    close: () => {},
  };
}
