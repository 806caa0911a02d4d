const STRIDE = 16 * 1024;
const SAMPLE = 512;
/** Node searches for a needle of under eight bytes with memchr, which on random bytes is by far the fastest way. */
const NEEDLE = 6;
/** How far back deflate can refer. */
export const WINDOW = 32 * 1024;

/**
 * Whether deflate would gain next to nothing on `bytes` from `start` on, judged by a sample of every 16 KiB at a
 * hundredth of deflate's cost. Deflate has two means, short codes for common bytes and references to repeats, so a
 * sample must defeat both: a random block that is repeated has a flat histogram too.
 */
export function isIncompressible(bytes: Buffer, start: number): boolean {
  const strides = Math.floor((bytes.length - start) / STRIDE);
  if (strides < 2) return false;
  const counts = new Uint32Array(256);
  const overall = new Uint32Array(256);
  for (let stride = 0; stride < strides; stride++) {
    // The place in the stride varies, so that data in records of a round size is not always met at the same field.
    const at = start + stride * STRIDE + ((stride * 9817) % (STRIDE - SAMPLE));
    counts.fill(0);
    for (let index = at; index < at + SAMPLE; index++) {
      const byte = bytes[index] as number;
      counts[byte] = (counts[byte] as number) + 1;
      overall[byte] = (overall[byte] as number) + 1;
    }
    if (!isFlat(counts, SAMPLE) || repeatsEarlier(bytes, at)) return false;
  }
  return isFlat(overall, strides * SAMPLE);
}

/** Pearson's test. On random bytes the statistic has a mean of 255 and a standard deviation of 23. */
function isFlat(counts: Uint32Array, total: number): boolean {
  let squares = 0;
  for (let byte = 0; byte < 256; byte++) squares += (counts[byte] as number) ** 2;
  return (squares * 256) / total - total < 400;
}

function repeatsEarlier(bytes: Buffer, at: number): boolean {
  return bytes.subarray(Math.max(at - WINDOW, 0), at + NEEDLE - 1).includes(bytes.subarray(at, at + NEEDLE));
}
