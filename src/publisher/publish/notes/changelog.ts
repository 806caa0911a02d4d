import { isSamePackage, packageOfTag } from '../../../formats/release/tag.js';
import { compareVersions, isPrerelease, isVersion, versionNumbers } from '../../../formats/release/version.js';
import { quote, someOf } from '../../../support/wording.js';
import { fail } from '../errors.js';
import { type Heading, markdownHeadings, rstHeadings, unindentedLines } from './headings.js';
import { productIn, type ReleaseTitle, readTitle } from './release-heading.js';
import { rstToMarkdown } from './rst.js';

export interface Released {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
}

export interface Section {
  /** As Markdown. */
  readonly text: string;
  /** Set where a prerelease has no section of its own: the heading that was used instead. */
  readonly fallback: string | undefined;
  /** Set, with no text, where neither the tag nor the name picks one of several packages: their headings. */
  readonly otherPackages?: readonly string[];
}

interface Entry extends Heading {
  readonly title: ReleaseTitle | undefined;
  /** The package that the heading above it may name, as `# @acme/cli` does. */
  readonly parent: string | undefined;
}

const LINK_DEFINITION = /^ {0,3}\[([^[\]]+)\]:\s*\S/;
/** Blank lines, and the rules, comments and anchors that belong to the next heading. */
const SEPARATOR = /^(?:[-*_=]{3,}|<a (?:name|id)=[^<>]*>(?:<\/a>)?|<!--.*-->|\.\. _[^:]+:|\[\[[^\]]*\]\])?\s*$/;
const MOST_SECTIONS_TRIED = 20;

/** The release's section of a changelog in Markdown, reStructuredText, AsciiDoc or plain text. */
export function changelogSection(changelog: string, release: Released, file: string): Section {
  const lines = changelog.split('\n');
  const { entries, isRst } = outline(lines, file);
  const { version } = release;
  const final = isPrerelease(version) ? versionNumbers(version) : undefined;
  const own = headingsFor(version, entries);
  const unreleased = entries.filter(({ title }) => title?.versions.length === 0);
  const substitutes = final === undefined ? [] : [headingsFor(final, entries), unreleased];
  const usable = [own, ...substitutes].flatMap((headings) => ofPackage(release, headings, entries));
  for (const start of usable.slice(0, MOST_SECTIONS_TRIED)) {
    const body = lines.slice(start.end, endOf(start, entries, lines));
    const section = body.slice(0, body.findLastIndex((line) => !SEPARATOR.test(line)) + 1);
    const fallback = own.includes(start) ? undefined : start.text;
    // An "Unreleased" often holds only the empty headings of a template.
    const blank = fallback === undefined ? /^\s*$/ : /^(?:#+\s.*|<!--.*-->)?\s*$/;
    if (section.every((line) => blank.test(line) || LINK_DEFINITION.test(line))) continue;
    const text = isRst ? rstToMarkdown(section, lines) : withLinks(section, lines);
    return { text: text.replace(/^\s*\n/, ''), fallback };
  }
  const ours = new Set(usable);
  const foreign = own.filter((heading) => !ours.has(heading));
  if (foreign.length > 1 && foreign.length === own.length && packageOfTag(release.tag) === undefined) {
    return { text: '', fallback: undefined, otherPackages: foreign.map(({ text }) => text) };
  }
  throw noSection(release, foreign, file);
}

function noSection({ version, tag }: Released, foreign: readonly Entry[], file: string): Error {
  const others =
    foreign.length > 0 ? ` Those of other packages are not used: ${someOf(foreign.map(({ text }) => text))}.` : '';
  const example = foreign.length > 0 && packageOfTag(tag) !== undefined ? tag : version;
  const orName = foreign.length > 0 ? ' set name to the package,' : '';
  const hint = `Add a heading such as ${quote(`## ${example}`)} with the changes under it,${orName} or leave changelog unset.`;
  const message = `${quote(file)} says nothing under a heading for ${version}.${others}`;
  return fail('CHANGELOG_NO_SECTION', message, hint, { file });
}

function outline(lines: readonly string[], file: string): { entries: Entry[]; isRst: boolean } {
  const isRelease = ({ text }: Heading): boolean => readTitle(text) !== undefined;
  const markdown = markdownHeadings(lines);
  const marked = markdown.some((heading) => heading.end === heading.at + 1 && isRelease(heading));
  const isRst = !marked && !/\.(?:md|markdown|mdx)$/i.test(file);
  const headings = isRst ? rstHeadings(lines) : markdown;
  if (headings.some(isRelease)) return { entries: entriesOf(headings), isRst };
  const plain = entriesOf(unindentedLines(lines)).filter(({ title }) => title?.certain);
  return { entries: plain.map((entry) => ({ ...entry, parent: undefined })), isRst: false };
}

function entriesOf(headings: readonly Heading[]): Entry[] {
  const above: Entry[] = [];
  return headings.map(({ level, text, at, end }) => {
    while ((above.at(-1)?.level ?? 0) >= level) above.pop();
    const title = readTitle(text);
    // "Upgrading from 1.2.3" inside another release's section is not the section of 1.2.3.
    const isMention = title?.certain === false && above.some((one) => one.title?.certain);
    const group = above.findLast((one) => one.title === undefined);
    const parent = title && group && productIn(group.text);
    const entry = { level, text, at, end, title: isMention ? undefined : title, parent };
    above.push(entry);
    return entry;
  });
}

/** The headings of a version, best first: as it is spelt, then in another spelling, such as 1.0rc1 for 1.0.0-rc.1. */
function headingsFor(version: string, entries: readonly Entry[]): Entry[] {
  const isEqual = (other: string): boolean =>
    isVersion(other) && compareVersions(other, version) === 0 && !(other.includes('+') && version.includes('+'));
  const rank = ({ title }: Entry): number => (title?.certain ? 0 : 2) + (title?.versions.includes(version) ? 0 : 1);
  return entries
    .filter(({ title }) => title?.versions.some((other) => other === version || isEqual(other)))
    .sort((a, b) => rank(a) - rank(b));
}

/** Those of `headings` that may be about the release's package, with the ones that name it first. */
function ofPackage({ name, tag }: Released, headings: readonly Entry[], all: readonly Entry[]): Entry[] {
  const names = (entry: Entry, wanted: string): boolean => {
    if (entry.title?.wording === 'phrase') return false;
    const product = entry.title?.product ?? entry.parent ?? '';
    return [product, lastWord(product)].some((one) => one && isSamePackage(one, wanted));
  };
  const tagged = packageOfTag(tag);
  const ours = [tagged, name].find((one) => one && all.some((entry) => entry.title && names(entry, one)));
  const productOf = ({ title }: Entry): string | undefined => (title?.certain ? title.product : undefined);
  if (ours !== undefined) {
    const isGrouped = all.some((entry) => entry.title && !productOf(entry) && names(entry, ours));
    const isOtherGroup = ({ parent = '' }: Entry): boolean => isGrouped && /^@?[a-z]\S*$/i.test(parent);
    const unnamed = headings.filter((one) => !productOf(one) && !isOtherGroup(one));
    return [...headings.filter((one) => names(one, ours)), ...unnamed];
  }
  // No heading names our package. A changelog of one product may call it anything, unless the tag says otherwise.
  const products = headings.flatMap((one) => productOf(one)?.toLowerCase() ?? []);
  const isOnlyProduct = new Set(products.map(lastWord)).size === 1;
  // `acme@1.0.0` is another package than `acme-cli`, though "Acme 1.0.0" may be the same.
  const fitsTag = (product: string, { title }: Entry): boolean =>
    tagged === undefined || (title?.wording === 'tag' ? product.endsWith(`-${tagged}`) : shareWords(product, tagged));
  return headings.filter((one) => {
    const product = productOf(one);
    return product === undefined || (isOnlyProduct && fitsTag(product, one));
  });
}

function lastWord(text: string): string {
  return text.slice(text.lastIndexOf(' ') + 1);
}

/** Whether one name is part of the other, as `acme` is of `acme-cli`. */
function shareWords(a: string, b: string): boolean {
  const [x = '', y = ''] = [a, b].map(
    (name) =>
      ` ${name
        .toLowerCase()
        .replace(/[^a-z\d]+/g, ' ')
        .trim()} `,
  );
  return x.includes(y) || y.includes(x);
}

/** The line at which the next release starts. After the last release, any heading of the same level ends the section. */
function endOf(start: Entry, entries: readonly Entry[], lines: readonly string[]): number | undefined {
  const later = entries.slice(entries.indexOf(start) + 1);
  const startsRelease = ({ level, text, title }: Entry): boolean => {
    if (title === undefined) return false;
    // Some tools give a patch release a lower heading than a minor one.
    if (level > start.level) return /^(?:<small>)?\[?v?\d+\.\d+\.\d+/.test(text);
    return title.certain || title.product === start.title?.product;
  };
  const stop = later.findIndex((entry) => entry.level < start.level || startsRelease(entry));
  const next = later[stop];
  const peers = later.slice(0, stop < 0 ? undefined : stop).filter(({ level }) => level === start.level);
  if (next !== undefined && startsRelease(next)) {
    // "Older releases", with the releases under it.
    const group = next.level > start.level && later[stop - 1] === peers.at(-1) ? peers.at(-1) : undefined;
    return (group !== undefined && isEmpty(lines, group, next) ? group : next).at;
  }
  // Where the subheadings have the release's own level, the first of them follows it at once.
  const [peer] = peers;
  return (peer === undefined || isEmpty(lines, start, peer) ? next : peer)?.at;
}

function isEmpty(lines: readonly string[], from: Heading, to: Heading): boolean {
  return lines.slice(from.end, to.at).every((line) => line.trim() === '');
}

/** A changelog defines its links at its end, and without them a section's "[#12]" would lead nowhere. */
function withLinks(section: readonly string[], lines: readonly string[]): string {
  const text = section.join('\n').trimEnd();
  const labelOf = (line: string): string => LINK_DEFINITION.exec(line)?.[1]?.toLowerCase() ?? '';
  const used = new Set(text.toLowerCase().match(/(?<=\[)[^[\]]+(?=\])/g));
  for (const line of section) used.delete(labelOf(line));
  const definitions = lines.filter((line) => used.delete(labelOf(line)));
  return [text, definitions.join('\n')].filter(Boolean).join('\n\n');
}
