/** What the text of a changelog's heading says about a release. */
export interface ReleaseTitle {
  /** Empty for "Unreleased". Two where a date comes first, since either may be the version. */
  readonly versions: readonly string[];
  /** The package or product named before the version: `cli` in `cli@1.2.3`, `Acme CLI` in `Acme CLI 1.2.3`. */
  readonly product: string | undefined;
  /** False where the heading may only mention a version, as "Upgrading from 1.2.3" and "Python 3.12" do. */
  readonly certain: boolean;
  /** How the product stands before the version: as in a tag, as a name, or in a phrase such as "Install Acme". */
  readonly wording?: 'tag' | 'name' | 'phrase';
}

const VERSION =
  /(?<![\d.])(?:\d+!)?(?:\d+(?:\.\d+)+|\d+(?=\.(?:alpha|beta|rc))|\d{8}|\d{4}-\d\d-\d\d)[a-z\d]*(?:[.+_-][a-z\d]+)*/gi;
const DATE = /^(?:\d{4}[-.]\d\d[-.]\d\d|\d\d?\.\d\d?\.\d{4})$/;
const SPELT_OUT = /(?<=\d\.\d+) \(?(alpha|beta|rc|release candidate)[ .]?(\d+)\b/i;
const UNRELEASED =
  /^\W*(?:(?:main|master|head)\W+)?(?:(?:unreleased|not yet released)\b|(?:upcoming|v?next|in development)(?: release| version| changes)?\W*$)/i;
const FILLER =
  /^(?:v|ver|versions?|rel|releases?|released|notes?|tag|build|patch|hotfix|update|stable|changes?|changelog|history|news|what|what's|is|new|changed|in|for|of|the)$/i;
const MENTION =
  /(?:^|\s)(?:to|from|with|since|than|on|after|before|upgrad\w+|migrat\w+|breaking|install|downloads?|requires?|supports?|bump)(?:\s|$)/i;
/** The start of "Changes between 1.2.2 and 1.2.3", which is about the second version. */
const RANGE_START =
  /^(?:(?:\w+ ){0,2}(?:changes|changelog|new|news) (?:between|from) (?:[a-z]\S* ){0,2}|version )?v?\d+\.\d\S* (?:and|to|->|→) (?=(?:[a-z]\S* ){0,2}v?\d+\.\d)/i;

/** Undefined for a heading that has no version in it, or only an earlier one, as "Changes since 1.2.2" has. */
export function readTitle(heading: string): ReleaseTitle | undefined {
  if (!/\d|released|upcoming|next|development/i.test(heading)) return undefined;
  const text = plainText(heading)
    .replace(RANGE_START, '')
    .replace(SPELT_OUT, (_, word, number) => `-${/ /.test(word) ? 'rc' : word}.${number}`);
  const [first, second] = text.matchAll(VERSION);
  if (UNRELEASED.test(text) && (first === undefined || DATE.test(first[0]))) {
    return { versions: [], product: undefined, certain: true };
  }
  if (first === undefined) return undefined;
  const afterDate = DATE.test(first[0]) && second !== undefined && !DATE.test(second[0]);
  const { 0: version, index } = afterDate ? second : first;
  const before = text.slice(afterDate ? first.index + first[0].length : 0, index);
  if (/\bsince\b/i.test(before)) return undefined;
  const product = productIn(before);
  const after = text.slice(index + version.length);
  const wording = MENTION.test(before) ? 'phrase' : /(?:@v?|[-/]v)$/.test(before) ? 'tag' : 'name';
  const isDated = afterDate || /\b(?:19|20)\d\d\b/.test(after);
  const standsAlone = /^\d+\.\d+\.\d/.test(version) && !/^\s*\p{L}/u.test(after);
  return {
    versions: afterDate ? [first[0], version] : [version],
    product,
    certain: product === undefined || wording === 'tag' || (wording === 'name' && (isDated || standsAlone)),
    wording,
  };
}

/** The words that could name a product, without those such as "Version" and "Changes in". */
export function productIn(text: string): string | undefined {
  if (text === '') return undefined;
  const words = plainText(text)
    .replace(/[-_@/]v?$/i, '')
    .match(/@?[\p{L}\d][\p{L}\d'@/._+-]*/gu);
  return words?.filter((word) => !FILLER.test(word.replace(/\.$/, ''))).join(' ') || undefined;
}

/** Without link targets, HTML, emoji codes and emphasis, whose digits and words are not the heading's own. */
function plainText(heading: string): string {
  return heading
    .replace(/\]\([^()]*\)|<[^<>]*>|\{#[^{}]*\}|:[a-z_]+:|\\/g, '')
    .replace(/[[\]`*]|(?<![a-z\d])_+|_+(?![a-z\d])/gi, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}
