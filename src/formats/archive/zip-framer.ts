import { ZipArchiveEntry, ZipArchiveOutputStream } from 'compress-commons';
import type { Entry } from '../tree/entry.js';
import type { ArchiveOutput } from './archive-output.js';
import { archiveName, permissions } from './entry-fields.js';

const FILE_TYPES = { file: 0o100000, link: 0o120000, folder: 0o040000 } as const;
const UNIX = 3;
const DOS_FOLDER = 0x10;
const DEFLATED = 8;
const STORED = 0;
/** The local header comes before the compressed size is known, so this leaves room for the growth of stored blocks. */
const ZIP64_FROM = 0xfff00000;
/** Tells a reader that streams the archive that the sizes behind the data have eight bytes. */
const ZIP64_LOCAL_FIELD = Buffer.concat([Uint8Array.of(1, 0, 16, 0), Buffer.alloc(16)]);

/** The fixed parts of the two headers. At `sums` lie the CRC, the two sizes and the length of the name. */
const HEADERS = { local: { length: 30, sums: 14 }, central: { length: 46, sums: 16 } } as const;
const CENTRAL_OFFSET_FIELD = 42;

export interface ZipSums {
  readonly crc: number;
  readonly compressedSize: number;
}

/** What is kept of an entry until the central directory is written, as a `ZipArchiveEntry` is many times larger. */
interface Note {
  readonly entry: Entry;
  readonly size: number;
  readonly deflated: boolean;
  readonly offset: number;
  /** Whether the sums follow the body instead of standing before it. */
  readonly streamed: boolean;
  sums: ZipSums | undefined;
}

class Member extends ZipArchiveEntry {
  readonly #timeField: Buffer;

  constructor({ entry, size, deflated, offset, streamed, sums }: Note, dosTime: number, timeField: Buffer) {
    super();
    // setName would rewrite backslashes and drop a leading "word:".
    this.name = archiveName(entry);
    this.time = dosTime;
    this._offsets = { file: offset };
    this.#timeField = timeField;
    this.getGeneralPurposeBit().useUTF8ForNames(Buffer.byteLength(this.name) !== this.name.length);
    this.getGeneralPurposeBit().useDataDescriptor(streamed);
    this.setPlatform(UNIX);
    const mode = FILE_TYPES[entry.kind] | permissions(entry);
    this.setExternalAttributes((mode << 16) | (entry.kind === 'folder' ? DOS_FOLDER : 0));
    this.setMethod(deflated ? DEFLATED : STORED);
    this.setVersionNeededToExtract(20);
    this.setSize(size);
    this.setCrc(sums?.crc ?? 0);
    this.setCompressedSize(sums?.compressedSize ?? 0);
  }

  override isZip64(): boolean {
    return this.getSize() >= ZIP64_FROM;
  }

  override getLocalFileDataExtra(): Buffer {
    return this.isZip64() ? Buffer.concat([ZIP64_LOCAL_FIELD, this.#timeField]) : this.#timeField;
  }

  override getCentralDirectoryExtra(): Buffer {
    const zip64 = this.getExtra();
    return zip64.length > 0 ? Buffer.concat([zip64, this.#timeField]) : this.#timeField;
  }
}

/** compress-commons' zip records around bytes that are deflated already, written straight to an output. */
export class ZipFramer extends ZipArchiveOutputStream<Note> {
  readonly #output: Pick<ArchiveOutput, 'write'>;
  readonly #dosTime: number;
  readonly #timeField: Buffer;
  /** The fixed part of a header of each sort. */
  readonly #heads = new Map<string, Buffer>();
  #captured: Uint8Array[] | undefined;

  constructor(output: Pick<ArchiveOutput, 'write'>, time: Date) {
    super();
    this.#output = output;
    this.#dosTime = dosTime(time);
    this.#timeField = unixTimeField(time);
  }

  /** Starts an entry, whose body the caller then writes. Without `sums`, `endStreamedEntry` must follow. */
  beginEntry(entry: Entry, size: number, deflated: boolean, sums?: ZipSums): void {
    const note = { entry, size, deflated, offset: this.offset, streamed: sums === undefined, sums };
    this._entries.push(note);
    this.#writeHeader('local', note);
  }

  endStreamedEntry(sums: ZipSums): void {
    const note = this._entries.at(-1) as Note;
    note.sums = sums;
    this._writeDataDescriptor(this.#member(note));
  }

  override _writeCentralFileHeader(note: Note): void {
    this.#writeHeader('central', note);
  }

  override write(data: Uint8Array | string): boolean {
    if (data.length === 0) return true;
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    if (this.#captured === undefined) {
      this.offset += bytes.length;
      this.#output.write(bytes);
    } else {
      this.#captured.push(bytes);
    }
    return true;
  }

  // A count of exactly 0xFFFF already means "see the Zip64 record".
  override isZip64(): boolean {
    return this._entries.length >= 0xffff || super.isZip64();
  }

  /** compress-commons makes a buffer for each field. So it frames one header of each sort, and the rest are filled in. */
  #writeHeader(place: keyof typeof HEADERS, note: Note): void {
    const { entry, size, deflated, offset, streamed, sums } = note;
    if (sums === undefined || streamed || offset >= ZIP64_FROM) {
      this.write(this.#frame(place, note));
      return;
    }
    const name = archiveName(entry);
    const nameBytes = Buffer.from(name);
    const sort = `${place} ${entry.kind} ${permissions(entry)} ${deflated} ${nameBytes.length === name.length}`;
    let head = this.#heads.get(sort);
    if (head === undefined) {
      head = this.#frame(place, note).subarray(0, HEADERS[place].length);
      this.#heads.set(sort, head);
    }
    let at = head.writeUInt32LE(sums.crc, HEADERS[place].sums);
    at = head.writeUInt32LE(sums.compressedSize, at);
    at = head.writeUInt32LE(size, at);
    head.writeUInt16LE(nameBytes.length, at);
    if (place === 'central') head.writeUInt32LE(offset, CENTRAL_OFFSET_FIELD);
    this.write(head);
    this.write(nameBytes);
    this.write(this.#timeField);
  }

  #frame(place: keyof typeof HEADERS, note: Note): Buffer {
    const fields: Uint8Array[] = [];
    this.#captured = fields;
    if (place === 'local') this._writeLocalFileHeader(this.#member(note));
    else super._writeCentralFileHeader(this.#member(note));
    this.#captured = undefined;
    return Buffer.concat(fields);
  }

  #member(note: Note): Member {
    return new Member(note, this.#dosTime, this.#timeField);
  }
}

/** In UTC, within the years that the format has. compress-commons' own conversion stops at 2043. */
function dosTime(time: Date): number {
  const held = new Date(Math.min(Math.max(time.getTime(), Date.UTC(1980, 0)), Date.UTC(2108, 0) - 1));
  const day = ((held.getUTCFullYear() - 1980) << 9) | ((held.getUTCMonth() + 1) << 5) | held.getUTCDate();
  return day * 0x10000 + ((held.getUTCHours() << 11) | (held.getUTCMinutes() << 5) | (held.getUTCSeconds() >> 1));
}

/** Info-ZIP's extended timestamp. A DOS time has no zone, so without it unpacked files could lie in the future. */
function unixTimeField(time: Date): Buffer {
  const seconds = Math.floor(time.getTime() / 1000);
  if (seconds < 0 || seconds > 0x7fffffff) return Buffer.alloc(0);
  const field = Buffer.from([0x55, 0x54, 5, 0, 1, 0, 0, 0, 0]);
  field.writeInt32LE(seconds, 5);
  return field;
}
