import type { Problem } from '../../support/errors.js';
import { markdownCode, markdownTable, markdownText } from '../../support/markdown.js';
import { printable } from '../../support/wording.js';
import type { Block } from '../commands/command.js';

// The runner drops a step's whole summary past 1 MiB.
const MOST_BYTES = 1000 * 1000;
const MOST_ROWS = 1000;
const CUT = '_The rest is in the log._';

export function jobSummary(title: string, view: readonly Block[], problems: readonly Problem[]): string {
  const failures: Block = {
    kind: 'table',
    head: ['Error', 'Cause', 'Remedy'],
    rows: problems.map(({ code, message, hint, file, line }) => {
      const place = file === undefined ? '' : `${file}${line === undefined ? '' : `:${line}`}: `;
      return [code, place + message, hint];
    }),
  };
  const heading = `### ${markdownText(title)}${problems.length > 0 ? ' failed' : ''}`;
  let room = MOST_BYTES;
  const parts = [...(problems.length > 0 ? [failures] : []), ...view].map(markdownOf).map((part) => {
    const size = Buffer.byteLength(part);
    if (size > room) return CUT;
    room -= size;
    return part;
  });
  return `${[heading, ...parts].join('\n\n')}\n`;
}

function markdownOf(block: Block): string {
  if (block.kind === 'text') return block.text.split('\n').map(paragraphLine).join('  \n');
  const shown =
    block.kind === 'table'
      ? markdownTable(
          block.head.map(markdownText),
          block.rows.slice(0, MOST_ROWS).map((row) => row.map(markdownText)),
        )
      : markdownCode(block.lines.slice(0, MOST_ROWS).map(printable).join('\n'), block.kind === 'code' ? 'sh' : '');
  const cut = (block.kind === 'table' ? block.rows : block.lines).length > MOST_ROWS;
  return [...(block.kind === 'code' ? [`${markdownText(block.title)}:`] : []), shown, ...(cut ? [CUT] : [])].join(
    '\n\n',
  );
}

// At the start of a line these would make a list, a rule or a heading.
function paragraphLine(line: string): string {
  return markdownText(line.trim())
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)])/, '$1\\$2');
}
