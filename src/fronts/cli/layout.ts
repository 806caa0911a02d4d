// Fitting text to the width of a terminal.

const WIDEST = 100;

export function widthOf(stream: NodeJS.WriteStream): number {
  const columns = stream.columns || Number(process.env.COLUMNS) || 80;
  return Math.max(Math.min(columns, WIDEST), 40);
}

/** Breaks at spaces only, so that a path or a URL can still be copied. Further lines start with `indent` spaces. */
export function wrap(text: string, width: number, indent: number): string {
  const lines: string[] = [];
  for (const [word] of text.matchAll(/\s*\S+/g)) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(word);
    else if (last.length + word.length <= width) lines[lines.length - 1] = last + word;
    else lines.push(' '.repeat(indent) + word.trimStart());
  }
  return lines.join('\n');
}

/** For a table that is too wide: the last cell of each row goes below the others. */
export function stackLastColumn(
  rows: readonly (readonly string[])[],
  width: number,
  align: (rows: readonly (readonly string[])[]) => string[],
): string[] {
  const last = (rows[0]?.length ?? 0) - 1;
  return align(rows.map((row) => row.slice(0, last))).flatMap((line, index) => {
    const cell = rows[index]?.[last];
    return cell ? [line, wrap(`  ${cell}`, width, 2)] : line;
  });
}
