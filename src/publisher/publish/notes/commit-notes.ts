import { markdownText } from '../../../support/markdown.js';
import { printable } from '../../../support/wording.js';
import type { LoggedCommit } from './git-history.js';

const BREAKING = 'Breaking changes';
const OTHER = 'Other changes';
const HEADINGS = new Map([
  ['feat', 'Features'],
  ['feature', 'Features'],
  ['fix', 'Bug fixes'],
  ['bugfix', 'Bug fixes'],
  ['perf', 'Performance'],
]);
const CONVENTIONAL = /^([a-z]+)(?:\(([^()]*)\))?(!)?:\s*(\S.*)$/is;
// The footer's text runs up to a blank line or the next footer.
const BREAKING_FOOTER = /^BREAKING[ -]CHANGES?:\s*(.*(?:\n(?![\w-]+: |\w+ #\d).+)*)/m;

/** A list of commits under the headings of Conventional Commits. Empty if there are none. */
export function commitNotes(commits: readonly LoggedCommit[]): string {
  const groups = new Map([BREAKING, ...HEADINGS.values(), OTHER].map((heading) => [heading, [] as string[]]));
  for (const commit of commits) {
    const { heading, item } = describe(commit);
    groups.get(heading)?.push(item);
  }
  const used = [...groups].filter(([, items]) => items.length > 0);
  return used
    .map(
      ([heading, items]) =>
        `### ${heading === OTHER && used.length === 1 ? 'Changes' : heading}\n\n${items.join('\n')}`,
    )
    .join('\n\n');
}

function describe({ hash, subject, body }: LoggedCommit): { heading: string; item: string } {
  const [, type = '', scope, bang, summary] = CONVENTIONAL.exec(subject) ?? [];
  const footer = BREAKING_FOOTER.exec(body.replaceAll('\r', ''))?.[1]?.replace(/\s+/g, ' ').trim();
  const heading = bang || footer !== undefined ? BREAKING : (HEADINGS.get(type.toLowerCase()) ?? OTHER);
  // Under "Other changes" the type is all that tells a docs commit from a refactoring, so it stays.
  const text =
    heading === OTHER || summary === undefined
      ? inline(subject)
      : `${scope?.trim() ? `**${inline(scope.trim())}:** ` : ''}${inline(summary)}`;
  return { heading, item: `- ${text} (${hash.slice(0, 7)})${footer ? `\n  ${inline(footer)}` : ''}` };
}

/** Text stays text, but for `code` and #12. An @word becomes code, or the server would notify an account of that name. */
function inline(text: string): string {
  const pieces = text.split(/(`[^`]+`|#\d+|(?<![\w`])@[\w/-]+(?![\w/`-]))/).map((piece, index) => {
    if (index % 2 === 0) return markdownText(piece).replace(/(?<=[a-z\d])\\(?=[_@][a-z\d])/gi, '');
    return piece.startsWith('@') ? `\`${piece}\`` : printable(piece);
  });
  return pieces.join('').replace(/^(\d*)([-+.)=])(?=[\s=-]|$)/, '$1\\$2');
}
