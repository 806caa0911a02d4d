import { decodeText } from '../../support/text.js';

const MESSAGE_START = '-----BEGIN PGP SIGNED MESSAGE-----';
const SIGNATURE_START = '-----BEGIN PGP SIGNATURE-----';
const [CR, LF] = [13, 10];

export interface Clearsigned {
  /** Exactly the bytes that were signed. Nothing else in the file may be trusted. */
  readonly text: Buffer;
  /** From the first signature to the next message or the end of the file; empty if the file is cut short. */
  readonly signatures: Buffer;
}

/** Splits a file that carries its signature around it, or returns undefined for any other file. */
export function readClearsigned(file: Uint8Array): Clearsigned | undefined {
  const given = Buffer.from(file.buffer, file.byteOffset, file.byteLength);
  // Latin-1 keeps every byte as it is. Only UTF-16, in which nobody signs, is decoded first.
  const bytes = given.subarray(0, 64).includes(0) ? Buffer.from(decodeText(given)) : given;
  if (!bytes.includes(MESSAGE_START)) return undefined;
  const whole = bytes.toString('latin1').replace(/^\xEF\xBB\xBF/, '');
  const lines = new Lines(whole);
  if (!lines.skipPast(MESSAGE_START)) return undefined;
  lines.skipPast('');

  // Filled in place: an array of lines takes gigabytes for a file of short ones.
  const text = Buffer.alloc(whole.length * 2 + 2);
  let length = 0;
  for (let line = lines.next(); line !== undefined && line !== SIGNATURE_START; line = lines.next()) {
    for (let at = line.startsWith('- ') ? 2 : 0; at < line.length; at++) text[length++] = line.charCodeAt(at);
    text[length++] = CR;
    text[length++] = LF;
  }
  const from = lines.start;
  lines.skipPast(MESSAGE_START);
  // The last line end belongs to the signature's marker.
  const signed = text.subarray(0, Math.max(length - 2, 0));
  return { text: signed, signatures: Buffer.from(whole.slice(from, lines.start), 'latin1') };
}

/** Reads a text line by line, without the blanks at their ends, which a signature does not cover. */
class Lines {
  /** Where the line that was read last begins; the end of the text once there is no more. */
  start = 0;
  #next = 0;
  readonly #text: string;
  readonly #lineEnd: string;

  constructor(text: string) {
    this.#text = text;
    this.#lineEnd = text.includes('\n') ? '\n' : '\r';
  }

  next(): string | undefined {
    const text = this.#text;
    this.start = Math.min(this.#next, text.length);
    if (this.start === text.length) return undefined;
    const found = text.indexOf(this.#lineEnd, this.start);
    let end = found < 0 ? text.length : found;
    this.#next = end + 1;
    // A loop, since a pattern would take quadratic time.
    while (end > this.start && ' \t\r'.includes(text.charAt(end - 1))) end--;
    return text.slice(this.start, end);
  }

  skipPast(wanted: string): boolean {
    for (let line = this.next(); line !== undefined; line = this.next()) if (line === wanted) return true;
    return false;
  }
}
