import { markdownCode } from '../../../support/markdown.js';
import { rstHeadings } from './headings.js';

const DIRECTIVE = /^(\s*)\.\.(?:\s+([\w-]+)::\s*(.*)|\s.*)?$/;
const LINK_TARGET = /^\s*\.\. _`?([^`:]+)`?: +(\S+)\s*$/;
const CODE_DIRECTIVES = ['code', 'code-block', 'sourcecode'];
const INLINE = /``[^`]+``|(?::([\w:+-]{1,40}):)?`([^`]{1,500})`(_{0,2})/g;

/** Turns what changelogs use of reStructuredText into Markdown. `document` is the whole file, which defines the links. */
export function rstToMarkdown(section: readonly string[], document: readonly string[]): string {
  const targets = new Map<string, string>();
  for (const line of document) {
    const [, name, url] = LINK_TARGET.exec(line) ?? [];
    if (name !== undefined && url !== undefined) targets.set(name.toLowerCase(), url);
  }
  const headings = new Map(rstHeadings(section).map((heading) => [heading.at, heading]));
  const parts: string[] = [];
  let text: string[] = [];
  const endText = (): void => {
    if (text.length > 0) parts.push(inlineMarkdown(text.join('\n'), targets));
    text = [];
  };
  for (let at = 0; at < section.length; at++) {
    const line = section[at] as string;
    const heading = headings.get(at);
    const [directive, indent = '', kind, argument = ''] = DIRECTIVE.exec(line) ?? [];
    if (heading !== undefined) {
      text.push(`${'#'.repeat(Math.min(heading.level + 2, 6))} ${heading.text}`);
      at = heading.end - 1;
    } else if (directive === undefined) text.push(line.replace(/(?<=\S)::$/, ':'));
    else {
      const block = indentedBlock(section, at + 1, indent.length);
      at += block.length;
      const content = withoutIndent(block).join('\n').trim();
      // Without a kind it is a comment or a link's target, which show nothing.
      if (kind === undefined) continue;
      const indented = (markdown: string): string => markdown.replace(/^(?=.)/gm, indent);
      if (CODE_DIRECTIVES.includes(kind)) {
        endText();
        parts.push(indented(markdownCode(content, /^[\w+-]*/.exec(argument)?.[0])));
      } else text.push(indented(`**${kind}:** ${`${argument}\n${content}`.trim()}`));
    }
  }
  endText();
  return parts.join('\n').trimEnd();
}

/** The lines from `start` on that are indented by more than `indent`, without the blank ones after them. */
function indentedBlock(lines: readonly string[], start: number, indent: number): string[] {
  let end = start;
  for (let at = start; at < lines.length; at++) {
    const depth = (lines[at] as string).search(/\S/);
    if (depth > indent) end = at + 1;
    else if (depth >= 0) break;
  }
  return lines.slice(start, end);
}

function withoutIndent(lines: readonly string[]): string[] {
  const depths = lines.map((line) => line.search(/\S/)).filter((depth) => depth >= 0);
  const least = depths.reduce((a, b) => Math.min(a, b), Infinity);
  return lines.map((line) => line.slice(least));
}

function inlineMarkdown(text: string, targets: ReadonlyMap<string, string>): string {
  return text.replace(INLINE, (whole, role?: string, content?: string, reference?: string) => {
    if (content === undefined) return whole;
    const target = /<([^<>]+)>$/.exec(content);
    const label = content.slice(0, target?.index).trim().replace(/\s+/g, ' ') || (target?.[1] ?? '');
    if (reference) {
      const url = target?.[1] ?? targets.get(label.toLowerCase());
      return url === undefined ? label : `[${label}](${url.replace(/\s/g, '')})`;
    }
    if (role === undefined) return whole;
    if (/^(?:issue|pr|pull|gh)$/.test(role) && /^\d+$/.test(label)) return `#${label}`;
    return /^(?:ref|doc|term|user)$/.test(role) ? label : `\`${label.replace(/^[~!]/, '')}\``;
  });
}
