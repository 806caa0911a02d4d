import { compareGlibc, type ProgramHeader, type ReadAt } from './program.js';

const TYPE = { executable: 2, shared: 3 };
const SEGMENT = { load: 1, dynamic: 2, interpreter: 3 };
const TAG = { end: 0, strings: 5, soname: 14, flags: 0x6ffffffb, versionsNeeded: 0x6ffffffe };
const FLAG_PIE = 0x08000000;
const FLAG_WEAK = 2;
const MOST_VERSIONS = 1000;

const SYSTEMS: Readonly<Record<number, string>> = {
  2: 'netbsd',
  3: 'linux',
  6: 'solaris',
  9: 'freebsd',
  12: 'openbsd',
};
const LOADERS: readonly (readonly [RegExp, os: string, libc?: ProgramHeader['libc']])[] = [
  [/\/ld-musl/, 'linux', 'musl'],
  [/\/ld-linux|\/ld64\.so/, 'linux', 'gnu'],
  [/^\/system\/bin\/linker/, 'android'],
  [/\/ld-elf\.so/, 'freebsd'],
  [/\/ld\.elf_so/, 'netbsd'],
  [/^\/usr\/libexec\/ld\.so/, 'openbsd'],
];

/** Reads numbers in the file's own byte order. A `word` has the size of an address. */
interface Layout {
  readonly wide: boolean;
  readonly little: boolean;
  u16(bytes: Buffer, at: number): number;
  u32(bytes: Buffer, at: number): number;
  word(bytes: Buffer, at: number): number;
}

interface Segment {
  readonly type: number;
  readonly offset: number;
  readonly address: number;
  readonly size: number;
}

export function readElf(head: Buffer, read: ReadAt): ProgramHeader | undefined {
  if (head.toString('latin1', 0, 4) !== '\x7fELF') return undefined;
  const layout = layoutOf(head);
  const type = layout.u16(head, 16);
  const segments = readSegments(head, read, layout);
  const contents = (wanted: number): Buffer => {
    const segment = segments.find((each) => each.type === wanted);
    return segment === undefined ? Buffer.alloc(0) : read(segment.offset, segment.size);
  };
  const loader = textOf(contents(SEGMENT.interpreter)) || undefined;
  const tags = readTags(contents(SEGMENT.dynamic), layout);
  const [, os, libc] = LOADERS.find(([pattern]) => pattern.test(loader ?? '')) ?? [];
  // A position-independent program has the type of a library. Older linkers do not flag it as a program.
  const isPie = ((tags.get(TAG.flags) ?? 0) & FLAG_PIE) !== 0 || (loader !== undefined && !tags.has(TAG.soname));
  return {
    format: 'elf',
    library: type !== TYPE.executable && !(type === TYPE.shared && isPie),
    os: os ?? SYSTEMS[head.readUInt8(7)],
    arches: [archOf(layout.u16(head, 18), layout)],
    loader,
    libc,
    glibc: neededGlibc(tags, segments, read, layout),
  };
}

function layoutOf(head: Buffer): Layout {
  const [wide, little] = [head[4] === 2, head[5] !== 2];
  const u32: Layout['u32'] = (bytes, at) => (little ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  const u64: Layout['word'] = (bytes, at) => Number(little ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
  const u16: Layout['u16'] = (bytes, at) => (little ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at));
  return { wide, little, u16, u32, word: wide ? u64 : u32 };
}

function archOf(machine: number, { wide, little }: Layout): string {
  const names: Readonly<Record<number, string>> = {
    3: 'x86',
    8: `mips${wide ? '64' : ''}${little ? 'le' : ''}`,
    20: 'ppc',
    21: little ? 'ppc64le' : 'ppc64',
    22: wide ? 's390x' : 's390',
    40: 'arm',
    43: 'sparc64',
    62: 'amd64',
    183: 'arm64',
    243: wide ? 'riscv64' : 'riscv32',
    258: 'loong64',
  };
  return names[machine] ?? 'other';
}

function readSegments(head: Buffer, read: ReadAt, { wide, u16, u32, word }: Layout): Segment[] {
  const [entrySize, count] = [u16(head, wide ? 54 : 42), u16(head, wide ? 56 : 44)];
  const table = read(word(head, wide ? 32 : 28), entrySize * count);
  return Array.from({ length: count }, (_, index) => {
    const entry = table.subarray(index * entrySize);
    const field = (position: number): number => word(entry, position * (wide ? 8 : 4));
    return { type: u32(entry, 0), offset: field(1), address: field(2), size: field(4) };
  });
}

function readTags(dynamic: Buffer, { wide, word }: Layout): Map<number, number> {
  const size = wide ? 8 : 4;
  const tags = new Map<number, number>();
  for (let at = 0; at + 2 * size <= dynamic.length && word(dynamic, at) !== TAG.end; at += 2 * size) {
    tags.set(word(dynamic, at), word(dynamic, at + size));
  }
  return tags;
}

/** The newest `GLIBC_x.y` among the symbol versions that the loader will insist on. */
function neededGlibc(
  tags: ReadonlyMap<number, number>,
  segments: readonly Segment[],
  read: ReadAt,
  { u16, u32 }: Layout,
): string | undefined {
  const offsetOf = (tag: number): number | undefined => {
    const wanted = tags.get(tag) ?? -1;
    const segment = segments.find(
      ({ type, address, size }) => type === SEGMENT.load && address <= wanted && wanted < address + size,
    );
    return segment && wanted - segment.address + segment.offset;
  };
  const [strings, first] = [offsetOf(TAG.strings), offsetOf(TAG.versionsNeeded)];
  if (strings === undefined || first === undefined) return undefined;

  // Libraries, and the versions of each, are linked lists of 16-byte entries that end with the step to the next.
  let budget = MOST_VERSIONS;
  function* entriesFrom(start: number): Generator<{ at: number; entry: Buffer }> {
    for (let at = start, step = 1; step !== 0 && budget-- > 0; at += step) {
      const entry = read(at, 16);
      step = u32(entry, 12);
      yield { at, entry };
    }
  }
  const versions: string[] = [];
  for (const library of entriesFrom(first)) {
    for (const { entry } of entriesFrom(library.at + u32(library.entry, 8))) {
      const version = /^GLIBC_(\d+(?:\.\d+)+)$/.exec(textOf(read(strings + u32(entry, 8), 32)))?.[1];
      if (version !== undefined && (u16(entry, 4) & FLAG_WEAK) === 0) versions.push(version);
    }
  }
  return versions.sort(compareGlibc).at(-1);
}

function textOf(bytes: Buffer): string {
  return bytes.toString('utf8', 0, 4096).split('\0', 1)[0] ?? '';
}
