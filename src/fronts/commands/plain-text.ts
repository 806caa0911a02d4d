import { printable } from '../../support/wording.js';
import type { Block } from './command.js';

/** Text that neither a terminal nor a runner that reads the log will take for a command. */
export function inert(text: string): string {
  return text
    .split('\n')
    .map((line) =>
      printable(line)
        .replace(/^(\s*):(?=:)/, '$1: ')
        .replaceAll('##[', '## ['),
    )
    .join('\n');
}

/** A block as lines of a log or a terminal. */
export function blockLines(block: Block): string[] {
  switch (block.kind) {
    case 'text':
      return block.text.split('\n');
    case 'code':
      return [`${block.title}:`, ...block.lines.map((line) => `  ${line}`)];
    case 'data':
      return block.lines.map(printable);
    case 'table':
      return alignColumns([block.head, ...block.rows].map((row) => row.map(printable)));
  }
}

export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  // One very long cell should not push the whole column off the screen.
  const pad = (cell: string, column: number): string => cell.padEnd(Math.min(widths[column] ?? 0, 72));
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
