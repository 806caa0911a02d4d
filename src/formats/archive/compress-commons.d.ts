// The package has no types. These are the members that zip-framer.ts uses, some of them internal: its version is pinned.
declare module 'compress-commons' {
  export class ZipArchiveEntry {
    name: string;
    _offsets: { file: number };
    getGeneralPurposeBit(): { useUTF8ForNames(on: boolean): void; useDataDescriptor(on: boolean): void };
    getExtra(): Buffer;
    getCentralDirectoryExtra(): Buffer;
    getLocalFileDataExtra(): Buffer;
    getSize(): number;
    isZip64(): boolean;
    setCompressedSize(size: number): void;
    setCrc(crc: number): void;
    setExternalAttributes(attributes: number): void;
    setMethod(method: number): void;
    setPlatform(platform: number): void;
    setSize(size: number): void;
    setVersionNeededToExtract(version: number): void;
    time: number;
  }

  export class ZipArchiveOutputStream<Kept> {
    offset: number;
    /** Only counted, and handed to `_writeCentralFileHeader`. */
    _entries: Kept[];
    _writeCentralFileHeader(entry: Kept | ZipArchiveEntry): void;
    _writeDataDescriptor(entry: ZipArchiveEntry): void;
    _writeLocalFileHeader(entry: ZipArchiveEntry): void;
    finish(): void;
    isZip64(): boolean;
    write(bytes: Uint8Array | string): boolean;
  }
}
