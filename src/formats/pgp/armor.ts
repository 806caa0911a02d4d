import { decodeText } from '../../support/text.js';

const MARKER = /-----(BEGIN|END)\s{1,4}PGP\s{1,4}([A-Z\s]{1,30})-----/g;
const BASE64 = /^[A-Za-z0-9+/]+={0,2}$/;
/** Signature, secret key and public key: the packets that such a file starts with. */
const FIRST_TAGS = new Set([2, 5, 6]);

/**
 * The binary packets of every block in a file of keys or signatures, however it travelled: binary, armored, or either
 * in base64; indented; with CRLF, a literal `\n`, spaces or nothing for its line ends. A damaged block comes back empty.
 * openpgp's own reader takes none of the mangled forms, and silently stops after the first block.
 */
export function packetBlocks(file: Uint8Array | string): Uint8Array[] {
  const bytes = Buffer.from(file);
  const direct = blocksOf(bytes);
  if (direct.length > 0) return direct;
  const wrapped = restoreLines(decodeText(bytes)).replace(/[\s"']/g, '');
  return BASE64.test(wrapped) ? blocksOf(Buffer.from(wrapped, 'base64')) : [];
}

function blocksOf(bytes: Buffer): Uint8Array[] {
  if (startsWithPacket(bytes)) return [bytes];
  const text = restoreLines(decodeText(bytes));
  const markers = [...text.matchAll(MARKER)];
  return markers.flatMap((begin, index) => {
    // gpg puts a colon before the revocation certificate that it keeps for emergencies, so that it is not used by mistake.
    if (begin[1] !== 'BEGIN' || begin[2]?.includes('MESSAGE') || text.endsWith('\n:', begin.index)) return [];
    const end = markers[index + 1];
    return [end?.[1] === 'END' ? decodeBody(text.slice(begin.index + begin[0].length, end.index)) : new Uint8Array()];
  });
}

function restoreLines(text: string): string {
  return text.replace(/\\{1,2}[rn]/g, '\n').replaceAll('\\/', '/');
}

function decodeBody(body: string): Uint8Array {
  const lines = body.trim().split('\n');
  const data = lines.length > 1 ? lines.filter((line) => !line.includes(':')) : wordsAfterHeaders(body);
  const base64 = data
    .join('')
    .replace(/\s/g, '')
    .replace(/=[A-Za-z0-9+/]{4}$/, '');
  return BASE64.test(base64) ? Buffer.from(base64, 'base64') : new Uint8Array();
}

/** With the line ends gone, headers end where the first full line of base64 starts. */
function wordsAfterHeaders(body: string): string[] {
  const words = body.split(/\s+/);
  if (!body.includes(':')) return words;
  return words.slice(words.findIndex((word) => word.length >= 60 && BASE64.test(word)));
}

function startsWithPacket([first = 0]: Uint8Array): boolean {
  return first >= 0x80 && FIRST_TAGS.has(first & 0x40 ? first & 0x3f : (first >> 2) & 0x0f);
}
