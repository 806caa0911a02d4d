import { decodeText } from '../../support/text.js';

/**
 * The mail-style headers that Python's metadata and a jar's manifest start with, by lower-case name.
 * A line that starts with a space continues the one above, and is added to it after `joiner`.
 */
export function readHeaders(bytes: Uint8Array, joiner: string): Map<string, string> {
  const [block = ''] = decodeText(bytes).trimStart().split('\n\n', 1);
  const headers = new Map<string, string>();
  for (const line of block.split(/\n(?![ \t])/)) {
    const colon = line.indexOf(':');
    if (colon < 1) continue;
    const name = line.slice(0, colon).trim().toLowerCase();
    const value = line
      .slice(colon + 1)
      .replace(/\n[ \t]/g, joiner)
      .trim();
    if (value !== '' && !headers.has(name)) headers.set(name, value);
  }
  return headers;
}
