import { type Bytes, cutShort } from './bytes.js';

export interface Section {
  readonly name: string;
  /** Whether it holds the program's variables. */
  readonly writable: boolean;
  /** Throws if the section lies outside the file. */
  contents(): Bytes;
}

/** Java's class files start as universal programs do, but have their version, 45 or more, in place of the count. */
const FIRST_JAVA_VERSION = 45;

/**
 * The sections of an ELF, Mach-O or PE file: one list for each CPU of a universal program, and none for other files.
 * Throws if the headers are damaged.
 */
export function programSections(bytes: Bytes): Section[][] {
  const head = bytes.peek(0, 64);
  if (head.length < 8) return [];
  const magic = head.readUInt32BE(0);
  if (magic === 0x7f454c46) return [elfSections(bytes)];
  if (isMachO(head)) return [machOSections(bytes)];
  if ((magic === 0xcafebabe || magic === 0xcafebabf) && head.readUInt32BE(4) < FIRST_JAVA_VERSION) {
    // A universal static library holds archives instead.
    const programs = universalParts(bytes, magic === 0xcafebabf).filter((part) => isMachO(part.read(0, 4)));
    return programs.map(machOSections);
  }
  if (head.length < 64 || head.toString('latin1', 0, 2) !== 'MZ') return [];
  const pe = head.readUInt32LE(0x3c);
  return pe < bytes.size && bytes.peek(pe, 4).toString('latin1') === 'PE\0\0' ? [peSections(bytes, pe)] : [];
}

function elfSections(bytes: Bytes): Section[] {
  const [, , , , width, order] = bytes.read(0, 6);
  const word = width === 2 ? 8 : 4;
  const bigEndian = order === 2;
  const header = new Fields(bytes.read(0, 40 + 3 * word), bigEndian);
  const table = (offsetAt: number, sizeAt: number): Fields[] =>
    readTable(bytes, header.uint(offsetAt, word), header.uint(sizeAt + 2, 2), header.uint(sizeAt, 2), bigEndian);

  const rows = table(24 + 2 * word, 34 + 3 * word);
  const namesRow = rows[header.uint(38 + 3 * word, 2)];
  if (namesRow === undefined) {
    // Tools such as sstrip remove the section table. The segments that are loaded remain.
    const loaded = table(24 + word, 30 + 3 * word).filter((row) => row.uint(0, 4) === 1);
    return loaded.map((row) => ({
      name: '',
      writable: (row.uint(word === 8 ? 4 : 24, 4) & 2) !== 0,
      contents: () => bytes.slice(row.uint(word, word), row.uint(4 * word, word)),
    }));
  }
  const contentsOf = (row: Fields): Bytes => bytes.slice(row.uint(8 + 2 * word, word), row.uint(8 + 3 * word, word));
  const names = new Fields(contentsOf(namesRow).all());
  const stored = rows.filter((row) => row.uint(4, 4) === 1);
  return stored.map((row) => ({
    name: names.text(row.uint(0, 4), 32),
    writable: row.uint(8, word) % 2 === 1,
    contents: () => contentsOf(row),
  }));
}

function isMachO(head: Buffer): boolean {
  return head.readUInt32LE(0) === 0xfeedface || head.readUInt32LE(0) === 0xfeedfacf;
}

function universalParts(bytes: Bytes, wide: boolean): Bytes[] {
  const word = wide ? 8 : 4;
  const rows = readTable(bytes, 8, bytes.read(4, 4).readUInt32BE(), wide ? 32 : 20, true);
  return rows.map((row) => bytes.slice(row.uint(8, word), row.uint(8 + word, word)));
}

function machOSections(bytes: Bytes): Section[] {
  const header = new Fields(bytes.read(0, 28));
  const word = header.uint(0, 4) === 0xfeedfacf ? 8 : 4;
  const segmentCommand = word === 8 ? 0x19 : 1;
  const start = 24 + word;
  const commands = new Fields(bytes.read(start, header.uint(20, 4)));
  const sections: Section[] = [];
  for (let at = 0, left = header.uint(16, 4); left > 0; left--) {
    const size = commands.uint(at + 4, 4);
    if (size < 8) throw cutShort();
    if (commands.uint(at, 4) === segmentCommand) {
      const count = commands.uint(at + 32 + 4 * word, 4);
      for (const row of readTable(bytes.slice(start + at, size), 40 + 4 * word, count, 56 + 3 * word)) {
        const offset = row.uint(32 + 2 * word, 4);
        // Zero-filled sections, and those of a file of debugging symbols, have no contents.
        if (offset === 0) continue;
        const contents = (): Bytes => bytes.slice(offset, row.uint(32 + word, word));
        sections.push({ name: row.text(0, 16), writable: row.text(16, 16) === '__DATA', contents });
      }
    }
    at += size;
  }
  return sections;
}

function peSections(bytes: Bytes, start: number): Section[] {
  const header = new Fields(bytes.read(start, 24));
  return readTable(bytes, start + 24 + header.uint(20, 2), header.uint(6, 2), 40).map((row) => ({
    name: row.text(0, 8),
    writable: row.uint(36, 4) >= 0x80000000,
    contents: () => bytes.slice(row.uint(20, 4), row.uint(16, 4)),
  }));
}

function readTable(bytes: Bytes, offset: number, count: number, rowSize: number, bigEndian = false): Fields[] {
  const table = bytes.read(offset, count * rowSize);
  return Array.from({ length: count }, (_, row) => {
    return new Fields(table.subarray(row * rowSize, (row + 1) * rowSize), bigEndian);
  });
}

/** A header, or a row of a table. */
class Fields {
  readonly #data: Buffer;
  readonly #bigEndian: boolean;

  constructor(data: Buffer, bigEndian = false) {
    this.#data = data;
    this.#bigEndian = bigEndian;
  }

  uint(at: number, size: 2 | 4 | 8): number {
    const data = this.#data;
    if (at + size > data.length) throw cutShort();
    if (size === 8) return Number(this.#bigEndian ? data.readBigUInt64BE(at) : data.readBigUInt64LE(at));
    return this.#bigEndian ? data.readUIntBE(at, size) : data.readUIntLE(at, size);
  }

  /** Text that ends at a zero byte, or after `most` bytes. */
  text(at: number, most: number): string {
    return this.#data.toString('latin1', at, at + most).replace(/\0.*/s, '');
  }
}
