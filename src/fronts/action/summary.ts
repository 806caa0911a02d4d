import type { PublishedFile } from '../../publisher/publish/result.js';
import type { Problem } from '../../support/errors.js';
import { markdownCode, markdownLink, markdownTable, markdownText } from '../../support/markdown.js';
import { formatBytes, printable } from '../../support/wording.js';
import { type Block, type Outcome, table } from '../commands/command.js';

type Outputs = NonNullable<Outcome['outputs']>;

// The runner drops a step's whole summary past 1 MiB.
const MOST_BYTES = 1000 * 1000;
const MOST_ROWS = 1000;
const CUT = '_The rest is in the log._';

/** `outputs` are the step's. Where they name a release, its link comes first, and each asset's name becomes a link. */
export function jobSummary(
  title: string,
  view: readonly Block[],
  problems: readonly Problem[],
  outputs: Outputs,
): string {
  const assets: PublishedFile[] = JSON.parse(outputs.assets ?? '[]');
  const links = new Map(assets.map(({ name, url }) => [name, url]));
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
  const blocks = [...(problems.length > 0 ? [failures] : []), ...view, ...unlistedAssets(assets, view)];
  const parts = blocks.map((block) => {
    const part = markdownOf(block, links);
    const size = Buffer.byteLength(part);
    if (size > room) return CUT;
    room -= size;
    return part;
  });
  return `${[heading, ...topLinks(outputs), ...parts].join('\n\n')}\n`;
}

function topLinks({ tag, url, published, 'artifact-url': artifact }: Outputs): string[] {
  const release = isWebAddress(url) && `**${link(`${published === 'true' ? 'Release' : 'Draft of'} ${tag}`, url)}**`;
  const links = [release, isWebAddress(artifact) && link('Workflow artifact', artifact)].filter(Boolean);
  return links.length === 0 ? [] : [links.join(' · ')];
}

/** `publish` by itself shows no table of the files. */
function unlistedAssets(assets: readonly PublishedFile[], view: readonly Block[]): Block[] {
  if (view.some(({ kind }) => kind === 'table')) return [];
  const shown = assets.filter(({ name }) => !name.endsWith('.sha256'));
  return table(
    ['Asset', 'Size'],
    shown.map(({ name, size }) => [name, formatBytes(size)]),
  );
}

function isWebAddress(url: string | undefined): url is string {
  return url !== undefined && /^https?:\/\//.test(url);
}

function link(text: string, url: string | undefined): string {
  return isWebAddress(url) ? markdownLink(text, url) : markdownText(text);
}

function markdownOf(block: Block, links: ReadonlyMap<string, string | undefined>): string {
  if (block.kind === 'text') return block.text.split('\n').map(paragraphLine).join('  \n');
  const shown =
    block.kind === 'table'
      ? markdownTable(
          block.head.map(markdownText),
          block.rows.slice(0, MOST_ROWS).map((row) => row.map((cell) => link(cell, links.get(cell)))),
        )
      : markdownCode(
          block.lines.slice(0, MOST_ROWS).map(printable).join('\n'),
          block.kind === 'code' ? (block.language ?? 'sh') : '',
        );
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
