/** CRC-32's polynomial. Here, as in a CRC, the highest bit stands for the lowest power of x. */
const POLYNOMIAL = 0xedb88320;
const X_TO_THE_8 = 1 << 23;

/** The CRC-32 of two stretches of bytes in a row, from that of each. So any thread can take a stretch's CRC. */
export function joinCrcs(first: number, second: number, secondLength: number): number {
  // Each byte that follows multiplies a CRC by x^8. The power is reached by squaring.
  let crc = first;
  for (let left = secondLength, factor = X_TO_THE_8; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) crc = multiply(crc, factor);
    factor = multiply(factor, factor);
  }
  return (crc ^ second) >>> 0;
}

function multiply(a: number, b: number): number {
  let product = 0;
  for (let bits = a, term = b; bits !== 0; bits <<= 1) {
    if (bits >>> 31) product ^= term;
    term = (term >>> 1) ^ (term & 1 ? POLYNOMIAL : 0);
  }
  return product;
}
