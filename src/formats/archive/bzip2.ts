import { closeSync, openSync, readSync } from 'node:fs';
import Bunzip from 'seek-bzip';

const BUFFER_SIZE = 256 * 1024;

/** Reads one bzip2 stream or several joined ones, a block at a time. Throws unless all of the file is whole. */
export function* decompressBzip2(file: string): Generator<Buffer> {
  const input = new FileInput(file);
  const output = new BufferedOutput();
  try {
    do {
      const stream = new Bunzip(input, output);
      while (stream._init_block()) {
        stream._read_bunzip();
        yield* output.take();
      }
      if (stream.reader.read(32) >>> 0 !== stream.streamCRC) throw new Error('its bzip2 data has the wrong CRC');
    } while (input.hasMore());
  } finally {
    input.close();
  }
}

/** Throws at the end of the file. Given an end marker instead, seek-bzip takes a file cut after a block for whole. */
class FileInput {
  readonly #descriptor: number;
  readonly #buffer = Buffer.allocUnsafe(BUFFER_SIZE);
  #at = 0;
  #end = 0;

  constructor(file: string) {
    this.#descriptor = openSync(file, 'r');
  }

  hasMore(): boolean {
    if (this.#at < this.#end) return true;
    this.#at = 0;
    this.#end = readSync(this.#descriptor, this.#buffer);
    return this.#end > 0;
  }

  readByte(): number {
    if (!this.hasMore()) throw new Error('it is cut short');
    return this.#buffer[this.#at++] as number;
  }

  read(buffer: Uint8Array, offset: number, length: number): number {
    for (let index = 0; index < length; index++) buffer[offset + index] = this.readByte();
    return length;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}

/** Holds the output of one block, which is 46 MB at most. */
class BufferedOutput {
  #full: Buffer[] = [];
  #buffer = Buffer.allocUnsafe(BUFFER_SIZE);
  #length = 0;

  writeByte(byte: number): void {
    this.#buffer[this.#length++] = byte;
    if (this.#length === BUFFER_SIZE) this.#flush();
  }

  take(): Buffer[] {
    if (this.#length > 0) this.#flush();
    return this.#full.splice(0);
  }

  #flush(): void {
    this.#full.push(this.#buffer.subarray(0, this.#length));
    this.#buffer = Buffer.allocUnsafe(BUFFER_SIZE);
    this.#length = 0;
  }
}
