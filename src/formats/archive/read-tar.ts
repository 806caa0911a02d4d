import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { extract } from 'tar-stream';
import type { Compression } from '../release/download-words.js';
import { decompress } from './decompress.js';
import { damaged, decodingError, type Member, unsupported } from './member.js';
import { paddingAfter, TAR_BLOCK } from './pieces.js';

interface Header {
  readonly name: string;
  readonly linkname: string | null;
  readonly type: string | null;
  readonly mode: number;
  readonly size: number;
  /** Where the entry's bytes start in the tar stream. */
  readonly byteOffset: number;
  readonly pax: Readonly<Record<string, string>> | null;
}

/** tar-stream's parser, whose own types lack its options and do not fit Node's streams. */
type Parser = NodeJS.WritableStream &
  AsyncIterable<AsyncIterable<Uint8Array> & { readonly header: Header }> & { destroy(error?: unknown): void };

/** Headers and zeros compress to nothing and count towards no limit, so a run of them has a bound of its own. */
const MAX_BYTES_BETWEEN_ENTRIES = 64 * 1024 * 1024;

/** The members of a tar, with their names as written. */
export async function* readTar(file: string, compression: Compression | undefined): AsyncGenerator<Member> {
  let streamed = 0;
  let endOfEntries = 0;
  let tail = Buffer.alloc(0);
  async function* metered(): AsyncGenerator<Buffer> {
    for await (const block of decompress(file, compression)) {
      streamed += block.length;
      if (streamed - endOfEntries > MAX_BYTES_BETWEEN_ENTRIES)
        throw damaged(file, 'it goes on and on without an entry');
      tail = Buffer.concat([tail, block.subarray(-TAR_BLOCK)]).subarray(-TAR_BLOCK);
      yield block;
    }
  }
  const parser = extract({ filenameEncoding: 'latin1', allowUnknownFormat: true } as object) as unknown as Parser;
  const source = Readable.from(metered(), { objectMode: false });
  source.on('error', (error) => parser.destroy(error)).pipe(parser);
  try {
    for await (const entry of parser) {
      const { header } = entry;
      const size = header.type === 'directory' ? 0 : header.size;
      endOfEntries = header.byteOffset + size + paddingAfter(size);
      const blocks = entry[Symbol.asyncIterator]();
      yield toMember(file, header, contentsOf(file, blocks));
      while (header.type !== 'directory' && !(await blocks.next()).done);
    }
    // A tar ends in a block of zeros. Without this check, one that was cut between two entries would pass for whole.
    if (streamed < endOfEntries + TAR_BLOCK || tail.some(Boolean)) throw damaged(file, 'it is cut short');
  } catch (error) {
    throw decodingError(file, error);
  } finally {
    source.destroy();
  }
}

// The iterator is never closed from here, so a reader that stops early does not end the whole archive.
async function* contentsOf(file: string, blocks: AsyncIterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    for (let step = await blocks.next(); !step.done; step = await blocks.next()) yield step.value;
  } catch (error) {
    throw decodingError(file, error);
  }
}

function toMember(file: string, header: Header, contents: AsyncIterable<Uint8Array>): Member {
  const utf8 = (latin1: string): string => {
    const bytes = Buffer.from(latin1, 'latin1');
    if (!isUtf8(bytes)) throw unsupported(file, header.name, 'has a name that is not UTF-8');
    return bytes.toString();
  };
  const path = header.pax?.path || utf8(header.name);
  if (Object.keys(header.pax ?? {}).some((key) => key.startsWith('GNU.sparse.'))) {
    throw unsupported(file, header.pax?.['GNU.sparse.name'] ?? path, 'is a sparse file');
  }
  switch (header.type) {
    case 'file':
    case 'contiguous-file':
      return { kind: 'file', path, size: header.size, executable: (header.mode & 0o100) !== 0, contents };
    case 'directory':
      return { kind: 'folder', path };
    case 'symlink':
    case 'link': {
      const target = header.pax?.linkpath || utf8(header.linkname ?? '');
      return { kind: header.type === 'link' ? 'hardlink' : 'link', path, target };
    }
    case 'fifo':
    case 'block-device':
    case 'character-device':
      return { kind: 'special', path };
    default:
      throw unsupported(file, path, 'is a sparse file, or of an unknown type');
  }
}
