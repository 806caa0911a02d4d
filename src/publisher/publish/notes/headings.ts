import { closerAfter } from './markdown-blocks.js';

export interface Heading {
  readonly level: number;
  readonly text: string;
  /** The indexes of its first line and of the line after it. */
  readonly at: number;
  readonly end: number;
}

const LONGEST_HEADING = 1000;

/** Markdown's headings, with those of HTML and AsciiDoc. */
export function markdownHeadings(lines: readonly string[]): Heading[] {
  const headings: Heading[] = [];
  for (const [at, line] of textLines(lines)) {
    const [, marks, text = ''] = /^ {0,3}(#{1,6}(?=\s|\[?v?\d+\.\d)|={1,6}(?=\s))(.*)$/s.exec(line) ?? [];
    const [, htmlLevel] = /^ {0,3}<h([1-6])[\s>]/i.exec(line) ?? [];
    const [, underline] = /^(={3,}|-{3,})\s*$/.exec(lines[at + 1] ?? '') ?? [];
    if (marks !== undefined) headings.push({ level: marks.length, text: text.trim(), at, end: at + 1 });
    else if (htmlLevel !== undefined) headings.push({ level: Number(htmlLevel), text: line.trim(), at, end: at + 1 });
    else if (underline !== undefined && /^(?:[^\s*+=-]|\*\*)/.test(line)) {
      const first = lines[at - 1]?.trim() === underline && !lines[at - 2]?.trim() ? at - 1 : at;
      headings.push({ level: underline.startsWith('=') ? 1 : 2, text: line.trim(), at: first, end: at + 2 });
    }
  }
  return headings;
}

/** In reStructuredText any punctuation underlines a heading, and the styles rank in the order of their first use. */
export function rstHeadings(lines: readonly string[]): Heading[] {
  const ruleAt = (at: number): string | undefined => /^([=~^"'`*+#_.:-])\1{2,}\s*$/.exec(lines[at] ?? '')?.[1];
  const styles: string[] = [];
  const headings: Heading[] = [];
  for (const [at, line] of lines.entries()) {
    const under = ruleAt(at + 1);
    if (under === undefined || ruleAt(at) !== undefined || line.length > LONGEST_HEADING) continue;
    const overlined = ruleAt(at - 1) === under && headings.at(-1)?.end !== at;
    if (!(overlined ? /\S/ : /^(?![*+-]\s)\S/).test(line)) continue;
    const style = overlined ? under + under : under;
    if (!styles.includes(style)) styles.push(style);
    headings.push({ level: styles.indexOf(style) + 1, text: line.trim(), at: overlined ? at - 1 : at, end: at + 2 });
  }
  return headings;
}

/** The lines of a plain text that could be headings: short, not indented, and in neither a list nor a paragraph. */
export function unindentedLines(lines: readonly string[]): Heading[] {
  const isUnindented = (line = ''): boolean => /^(?![*+-]\s|\[[^\]]*\]:|[-=]{3})\S/.test(line);
  return textLines(lines)
    .filter(([at, line]) => line.length <= 100 && isUnindented(line) && !isUnindented(lines[at - 1]))
    .map(([at, text]) => ({ level: 1, text, at, end: at + 1 }));
}

/** The lines outside code blocks and comments, with their indexes. */
function textLines(lines: readonly string[]): [number, string][] {
  const found: [number, string][] = [];
  let open: string | undefined;
  for (const [at, line] of lines.entries()) {
    const wasOpen = open !== undefined;
    open = closerAfter(open, line);
    if (!wasOpen && open === undefined && line !== '' && line.length <= LONGEST_HEADING) found.push([at, line]);
  }
  return found;
}
