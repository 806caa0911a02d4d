import { constants } from 'node:zlib';
import { copyBytes } from './copy-bytes.js';
import { type Deflater, openDeflater } from './deflater.js';
import { isIncompressible } from './incompressible.js';

/** An empty last block, which ends a stream of parts. */
export const END_OF_DEFLATE = Uint8Array.of(3, 0);

const STORED_BLOCK = 0xffff;
const STORED_HEADER = 5;
/** A tenth faster than zlib's default on long input. Small files keep the default, as each clears the larger table. */
const PART_MEMORY = 9;

/**
 * Deflates `bytes` from `start` on into a part that ends on a byte and leaves the stream open, so that parts can be
 * joined. It may refer to what lies before `start`. Returns the number of bytes written to `target`.
 */
export function deflatePart(bytes: Buffer, start: number, level: number, target: Buffer): number {
  const input = bytes.subarray(start);
  if (level === 0 || isIncompressible(bytes, start)) return store(input, target);
  const deflater = openDeflater({
    level,
    memLevel: PART_MEMORY,
    ...(start > 0 && { dictionary: bytes.subarray(0, start) }),
  });
  const size = deflater.run(input, constants.Z_SYNC_FLUSH, target.subarray(0, storedSize(input)));
  deflater.close();
  return size ?? store(input, target);
}

/** Deflates `bytes` into a whole stream. Returns the number of bytes written, or undefined if they do not shrink. */
export function deflateWhole(bytes: Buffer, deflater: Deflater, target: Buffer): number | undefined {
  return bytes.length === 0 ? undefined : deflater.run(bytes, constants.Z_FINISH, target.subarray(0, bytes.length));
}

function storedSize(input: Buffer): number {
  return input.length + Math.ceil(input.length / STORED_BLOCK) * STORED_HEADER;
}

// zlib's own level 0 sizes its blocks by the room in the output, which is Node's to choose.
function store(input: Buffer, target: Buffer): number {
  let end = 0;
  for (let at = 0; at < input.length; at += STORED_BLOCK) {
    const block = input.subarray(at, at + STORED_BLOCK);
    end = target.writeUInt8(0, end);
    end = target.writeUInt16LE(block.length, end);
    end = target.writeUInt16LE(block.length ^ 0xffff, end);
    end = copyBytes(block, target, end);
  }
  return end;
}
