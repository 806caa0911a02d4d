import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** What a package says about the product. Only the description may have several lines. */
export interface Metadata {
  readonly description?: string | undefined;
  readonly homepage?: string | undefined;
  readonly license?: string | undefined;
  readonly maintainer?: string | undefined;
}

/** Tidies white space, and refuses what could end a field early in any of the formats. */
export function checkMetadata({ description, homepage, license, maintainer }: Metadata): Metadata {
  const problems = new Problems();
  const checked = {
    description: problems.check(() => checkText('description', description, /[^\P{Cc}\n]/u)),
    homepage: problems.check(() => checkHomepage(homepage)),
    license: problems.check(() => checkText('license', license, /\p{Cc}/u)),
    maintainer: problems.check(() => checkText('maintainer', maintainer, /\p{Cc}/u)),
  };
  problems.throwIfAny();
  return checked;
}

/** For a field that has one line only. */
export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

function checkText(option: string, typed: string | undefined, forbidden: RegExp): string | undefined {
  const lines = typed?.replaceAll('\t', ' ').split(/\r\n?|[\n\u2028\u2029]/);
  const text = lines
    ?.map((line) => line.trimEnd())
    .join('\n')
    .trim();
  if (!text) return undefined;
  if (!forbidden.test(text)) return text;
  const what = option === 'description' ? 'a control character' : 'a line break or another control character';
  throw fail('PACKAGE_FIELD_INVALID', `The ${option} ${quote(text)} has ${what}.`, 'Remove it.');
}

function checkHomepage(typed: string | undefined): string | undefined {
  if (typed === undefined) return undefined;
  const url = /^https?:\/\/\S+$/i.test(typed) && URL.canParse(typed) ? new URL(typed) : undefined;
  if (url === undefined || url.username !== '' || url.password !== '') {
    const hint = 'Give a public address that starts with https://, without spaces or a password.';
    throw fail('PACKAGE_FIELD_INVALID', 'The homepage is not a public web address.', hint);
  }
  // Schemas that ask for a URI take ASCII only.
  return /^[!-~]+$/.test(typed) ? typed : url.href;
}
