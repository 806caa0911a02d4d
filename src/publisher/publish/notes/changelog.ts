import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import { closerAfter } from './markdown-blocks.js';

interface Heading {
  readonly level: number;
  readonly text: string;
  /** The indexes of its first line and of the line after it. */
  readonly at: number;
  readonly end: number;
}

const LONGEST_HEADING = 1000;
const VERSION = /(?<![\d.])(?:\d+(?:\.\d+){1,3}|\d{8}|\d{4}-\d\d-\d\d)(?:[-+][0-9A-Za-z]+(?:[.+-][0-9A-Za-z]+)*)?/g;
const DATE = /^(?:\d{4}[-.]\d\d[-.]\d\d|\d\d?\.\d\d?\.\d{4})$/;
// Up to one word may come first: "Version 1.2.3", "demo v1.2.3", "demo@1.2.3".
const RELEASE_START = /^[^\p{L}\d]{0,9}(?:\S{1,99}[\s@])?\[?v?\d+(?:[.-]\d+)+|^\W*unreleased\W*$/iu;
const LINK_DEFINITION = /^ {0,3}\[([^[\]]+)\]:\s*\S/;

/** The text under the heading that names `version`, in the styles of Keep a Changelog, changesets and their kin. */
export function changelogSection(changelog: string, version: string, file: string): string {
  const lines = changelog.split('\n');
  const headings = headingsOf(lines);
  const start = headingOf(version, headings);
  if (start !== undefined) {
    const later = headings.slice(headings.indexOf(start) + 1);
    // Some tools give a patch release's heading the level of its own subheadings.
    const [next] = later;
    const flat = next?.level === start.level && lines.slice(start.end, next.at).join('').trim() === '';
    const end = later.find((heading) => {
      if (heading.level === start.level) return !flat || isRelease(heading);
      return heading.level < start.level || /^\[?v?\d+\.\d+\.\d+/.test(heading.text);
    });
    const section = lines.slice(start.end, end?.at);
    if (section.some((line) => line.trim() !== '' && !LINK_DEFINITION.test(line))) {
      return withLinks(section, lines).replace(/^\s*\n/, '');
    }
  }
  const hint = `Add a heading such as "## ${version}" with the changes under it, or leave changelog unset.`;
  throw fail('CHANGELOG_NO_SECTION', `${quote(file)} says nothing under a heading for ${version}.`, hint, { file });
}

function headingOf(version: string, headings: readonly Heading[]): Heading | undefined {
  let release: Heading | undefined;
  const candidates = headings.filter((heading) => {
    // "Upgrading from 1.2.3" inside another release's section is not the section of 1.2.3.
    if (isRelease(heading)) release = heading;
    else if (release !== undefined && heading.level > release.level) return false;
    else release = undefined;
    return true;
  });
  const naming = (wanted: string): Heading | undefined => {
    const found = candidates.filter((heading) => versionsIn(heading).includes(wanted));
    return found.find(isRelease) ?? found[0];
  };
  return naming(version) ?? naming(version.replace(/\+.*/, ''));
}

// A date may be the version, or stand before it. Later numbers are those of links and remarks.
function versionsIn({ text }: Heading): string[] {
  const [first = '', second = ''] = text.match(VERSION) ?? [];
  return DATE.test(first) && !DATE.test(second) ? [first, second] : [first];
}

function isRelease({ text }: Heading): boolean {
  return RELEASE_START.test(text);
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

function headingsOf(lines: readonly string[]): Heading[] {
  const headings: Heading[] = [];
  let open: string | undefined;
  for (const [at, line] of lines.entries()) {
    const wasOpen = open !== undefined;
    open = closerAfter(open, line);
    if (wasOpen || open !== undefined || line.length > LONGEST_HEADING) continue;
    const [, marks, text = ''] = /^ {0,3}(#{1,6})\s(.*)$/s.exec(line) ?? [];
    const [, underline] = /^(={3,}|-{3,})\s*$/.exec(lines[at + 1] ?? '') ?? [];
    if (marks !== undefined) headings.push({ level: marks.length, text: text.trim(), at, end: at + 1 });
    else if (underline !== undefined && /^[^\s*+-]/.test(line)) {
      headings.push({ level: underline.startsWith('=') ? 1 : 2, text: line.trim(), at, end: at + 2 });
    }
  }
  return headings;
}
