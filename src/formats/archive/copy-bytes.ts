/** Below this, a call into Node costs more than it saves. */
const SHORT = 64;

/** Returns where the copy ends. On shared memory `set` and `copy` may go byte by byte, whereas `fill` is a memcpy. */
export function copyBytes(bytes: Uint8Array, target: Buffer, offset: number): number {
  const end = offset + bytes.length;
  if (bytes.length >= SHORT) target.fill(bytes, offset, end);
  else for (let at = 0; at < bytes.length; at++) target[offset + at] = bytes[at] as number;
  return end;
}
