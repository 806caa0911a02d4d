import { joinText, spend } from '../budget.js';
import { unsupported } from '../errors.js';
import { splitLines, strip } from '../python/strings.js';
import { lengthOf } from '../python/values.js';

const LETTER = '[\\p{L}\\p{Nl}\\p{No}_]';
const BLANKS = /([\t ]+)/;
/** Python breaks `well-known`, but not `e-mail` or `utf-8`. */
const AFTER_HYPHEN = new RegExp(`(?<=${LETTER}-?${LETTER}-)(?=${LETTER}-?${LETTER})`, 'u');

/** Fills lines as Python's `textwrap` does. Its rules for cutting a long word differ between versions. */
export function wordwrap(text: string, width: number, cutsWords: boolean, end: string, atHyphens: boolean): string {
  if (atHyphens && /\S--[\p{L}\p{N}_]/u.test(text)) unsupported('wrapping a word with "--" in it');
  const paragraphs = splitLines(text).map((paragraph) => {
    const words = paragraph.split(BLANKS).filter((word) => word !== '');
    const pieces = atHyphens ? words.flatMap((word) => word.split(AFTER_HYPHEN)) : words;
    spend(pieces.length);
    if (cutsWords && pieces.some((piece) => lengthOf(piece) > width)) {
      unsupported('cutting a word that is longer than the line', 'Add break_long_words=false.');
    }
    return joinText(fill(pieces, width), end);
  });
  return joinText(paragraphs, end);
}

function fill(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  const isBlank = (index: number): boolean => strip(pieces[index] ?? '') === '';
  for (let next = 0; next < pieces.length; ) {
    if (lines.length > 0 && isBlank(next)) next++;
    const first = next;
    let room = width - lengthOf(pieces[next++] ?? '');
    for (; next < pieces.length && lengthOf(pieces[next] ?? '') <= room; next++) room -= lengthOf(pieces[next] ?? '');
    const line = pieces.slice(first, isBlank(next - 1) ? next - 1 : next).join('');
    if (line !== '') lines.push(line);
  }
  return lines;
}
