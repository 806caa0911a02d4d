import { archiveName, permissions } from '../archive/entry-fields.js';
import type { Part } from '../archive/gzip-parts.js';
import { paddingAfter, TAR_BLOCK } from '../archive/pieces.js';
import type { Entry } from '../tree/entry.js';

interface Header {
  readonly name: string;
  readonly type: string;
  readonly mode: number;
  readonly size: number;
  readonly seconds: number;
  readonly target?: string;
}

const TYPES = { file: '0', link: '2', folder: '5' } as const;
const NAME_FIELD = 100;

/** A tar in GNU's dialect, with names that start with `./`. dpkg refuses the pax headers that the archives use. */
export function* gnuTar(entries: readonly Entry[], time: Date): Generator<Part> {
  const seconds = Math.floor(Number(time) / 1000);
  yield header({ name: './', type: TYPES.folder, mode: 0o755, size: 0, seconds });
  for (const entry of entries) {
    const name = `./${archiveName(entry)}`;
    const target = entry.kind === 'link' ? entry.target : '';
    const size = entry.kind === 'file' ? entry.size : 0;
    yield* longName('K', target);
    yield* longName('L', name);
    const mode = entry.kind === 'link' ? 0o777 : permissions(entry);
    yield header({ name, type: TYPES[entry.kind], mode, size, seconds, target });
    if (entry.kind === 'file') yield* [entry, Buffer.alloc(paddingAfter(size))];
  }
  yield Buffer.alloc(2 * TAR_BLOCK);
}

function longName(type: 'K' | 'L', text: string): Uint8Array[] {
  const bytes = Buffer.from(`${text}\0`);
  if (bytes.length <= NAME_FIELD) return [];
  const size = bytes.length;
  return [
    header({ name: '././@LongLink', type, mode: 0o644, size, seconds: 0 }),
    bytes,
    Buffer.alloc(paddingAfter(size)),
  ];
}

function header({ name, type, mode, size, seconds, target = '' }: Header): Buffer {
  const block = Buffer.alloc(TAR_BLOCK);
  const octal = (value: number, at: number, digits: number): void =>
    void block.write(value.toString(8).padStart(digits, '0'), at);
  block.write(name, 0, NAME_FIELD);
  octal(mode, 100, 7);
  octal(0, 108, 7);
  octal(0, 116, 7);
  octal(size, 124, 11);
  octal(seconds, 136, 11);
  block.write(type, 156);
  block.write(target, 157, NAME_FIELD);
  block.write('ustar  ', 257);
  block.write('root', 265);
  block.write('root', 297);
  // The checksum counts its own field as spaces.
  block.fill(' ', 148, 156);
  const sum = block.reduce((total, byte) => total + byte, 0);
  block.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
  return block;
}
