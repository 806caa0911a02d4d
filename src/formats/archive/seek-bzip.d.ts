// The package has no types. These are the members that bzip2.ts uses, some of them internal: its version is pinned.
declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
    read(buffer: Uint8Array, offset: number, length: number): number;
  }

  export default class Bunzip {
    /** Reads the header of one stream. */
    constructor(input: Input, output: { writeByte(byte: number): void });
    /** Reads the next block. False at the end of the stream. */
    _init_block(): boolean;
    /** Writes that block out, and checks its CRC. */
    _read_bunzip(): void;
    readonly reader: { read(bits: number): number };
    readonly streamCRC: number;
  }
}
