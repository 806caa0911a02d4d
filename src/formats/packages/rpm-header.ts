const TYPES = { int16: 3, int32: 4, string: 6, bytes: 7, strings: 8, translated: 9 } as const;

export type Field =
  | readonly [tag: number, type: 'int16' | 'int32', values: readonly number[]]
  | readonly [tag: number, type: 'string' | 'translated', value: string]
  | readonly [tag: number, type: 'strings', values: readonly string[]]
  | readonly [tag: number, type: 'bytes', value: Uint8Array];

const MAGIC = 0x8eade801;
/** The size of a header's start, and of each entry of its index. */
const ROW = 16;

/** One of an rpm's two headers: an index sorted by tag, then the values. `region` is the tag that covers them all. */
export function encodeHeader(region: number, fields: readonly Field[]): Buffer {
  const index: Buffer[] = [];
  const data: Uint8Array[] = [];
  let size = 0;
  for (const field of fields.toSorted(([a], [b]) => a - b)) {
    const [tag, type, value] = field;
    const alignment = type === 'int32' ? 4 : type === 'int16' ? 2 : 1;
    const padding = Buffer.alloc((alignment - (size % alignment)) % alignment);
    const bytes = encodeValue(field);
    index.push(int32s([tag, TYPES[type], size + padding.length, typeof value === 'string' ? 1 : value.length]));
    data.push(padding, bytes);
    size += padding.length + bytes.length;
  }
  const rows = index.length + 1;
  return Buffer.concat([
    int32s([MAGIC, 0, rows, size + ROW]),
    int32s([region, TYPES.bytes, size, ROW]),
    ...index,
    ...data,
    int32s([region, TYPES.bytes, -rows * ROW, ROW]),
  ]);
}

/** The length of the header that starts with these 16 bytes, or undefined if none does. */
export function headerLength(start: Buffer): number | undefined {
  if (start.length < ROW || start.readUInt32BE(0) !== MAGIC) return undefined;
  return ROW + start.readUInt32BE(8) * ROW + start.readUInt32BE(12);
}

/** The first number under a tag of a whole header. */
export function readInt32(header: Buffer, tag: number): number | undefined {
  const data = ROW + header.readUInt32BE(8) * ROW;
  for (let row = ROW; row < data; row += ROW) {
    const at = data + header.readUInt32BE(row + 8);
    if (header.readUInt32BE(row) === tag && at + 4 <= header.length) return header.readUInt32BE(at);
  }
  return undefined;
}

function encodeValue([, type, value]: Field): Uint8Array {
  if (type === 'bytes') return value;
  if (type === 'int32') return int32s(value);
  if (type === 'int16') {
    const bytes = Buffer.alloc(2 * value.length);
    for (const [index, one] of value.entries()) bytes.writeUInt16BE(one, 2 * index);
    return bytes;
  }
  return Buffer.from(`${typeof value === 'string' ? value : value.join('\0')}\0`);
}

function int32s(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) bytes.writeUInt32BE(value >>> 0, 4 * index);
  return bytes;
}
