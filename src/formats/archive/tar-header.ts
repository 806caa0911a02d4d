import { pack } from 'tar-stream';
import type { Entry } from '../tree/entry.js';
import { archiveName, permissions } from './entry-fields.js';

/** The part of tar-stream's packer that frames a header. Its stream for each entry costs more than the framing. */
interface Framer {
  _encode(header: object): void;
  push(block: Uint8Array): void;
}

const TYPES = { file: 'file', link: 'symlink', folder: 'directory' } as const;

/** Writes an entry's ustar header at `offset`, behind a pax header where that is needed. Returns where it ends. */
export type HeaderWriter = (entry: Entry, offset: number) => number;

export function tarHeaderWriter(target: Uint8Array, mtime: Date): HeaderWriter {
  const framer = pack() as unknown as Framer;
  let end = 0;
  framer.push = (block) => {
    target.set(block, end);
    end += block.length;
  };
  return (entry, offset) => {
    end = offset;
    framer._encode({
      name: archiveName(entry),
      type: TYPES[entry.kind],
      mode: permissions(entry),
      size: entry.kind === 'file' ? entry.size : 0,
      linkname: entry.kind === 'link' ? entry.target : undefined,
      pax: needsPax(entry) ? {} : undefined,
      uid: 0,
      gid: 0,
      mtime,
    });
    return end;
  };
}

// The cases that tar-stream misses: it would leave a long folder's name field empty, and a link's encoding unstated.
function needsPax(entry: Entry): boolean {
  if (entry.kind === 'link') return Buffer.byteLength(entry.target) !== entry.target.length;
  return entry.kind === 'folder' && entry.path.length - entry.path.lastIndexOf('/') > 100;
}
