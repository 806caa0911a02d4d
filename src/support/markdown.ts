import { printable } from './wording.js';

/** Text that stays text in GitHub's Markdown, in a table's cell too. */
export function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|~&#!$@]/g, '\\$&');
}

/** A code block whose fence is longer than any run of backticks inside it. */
export function markdownCode(text: string, language = ''): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`;
}

/** A table of cells that are Markdown already. */
export function markdownTable(head: readonly string[], rows: readonly (readonly string[])[]): string {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function markdownLink(text: string, url: string): string {
  // These would end the link, or its cell in a table.
  const target = url.replace(/[\s()<>|\\]/g, (char) => `%${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return `[${markdownText(text)}](${target})`;
}
