import { open } from 'node:fs/promises';
import { readHead } from '../../support/files.js';
import { decompress } from './decompress.js';
import { archiveFormatOf, compressionOf } from './detect.js';
import { checkLimits } from './read.js';

const HEAD_SIZE = 512;

/** Whether a file starts as an archive does, once any compression is taken off. */
export async function holdsArchive(file: string): Promise<boolean> {
  let head = Buffer.alloc(0);
  for await (const block of contentsOf(file)) {
    head = Buffer.concat([head, block.subarray(0, HEAD_SIZE)]);
    if (head.length >= HEAD_SIZE) break;
  }
  return archiveFormatOf(head) !== undefined;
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
