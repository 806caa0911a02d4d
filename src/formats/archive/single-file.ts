import { open } from 'node:fs/promises';
import { readHead } from '../../support/files.js';
import { decompress } from './decompress.js';
import { archiveFormatOf, compressionOf } from './detect.js';
import { checkLimits } from './read.js';

const HEAD_SIZE = 4096;

/** The first bytes of a file, once any compression is taken off. Undefined if they are those of an archive. */
export async function headOfSingleFile(file: string): Promise<Buffer | undefined> {
  let head = Buffer.alloc(0);
  for await (const block of contentsOf(file)) {
    head = Buffer.concat([head, block.subarray(0, HEAD_SIZE)]);
    if (head.length >= HEAD_SIZE) break;
  }
  return archiveFormatOf(head) === undefined ? head : undefined;
}

/** Writes the contents of a file that may be compressed to a new file, under the size limit of an archive. */
export async function unpackSingleFile(file: string, destination: string, mode: number): Promise<void> {
  const output = await open(destination, 'wx', mode);
  try {
    let size = 0;
    for await (const block of contentsOf(file)) {
      size += block.length;
      checkLimits(file, 1, size);
      await output.writeFile(block);
    }
  } finally {
    await output.close();
  }
}

function contentsOf(file: string): AsyncGenerator<Buffer> {
  return decompress(file, compressionOf(readHead(file, 8)));
}
