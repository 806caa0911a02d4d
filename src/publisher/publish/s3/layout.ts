import { faultInTag } from '../../../formats/release/folder-layout.js';
import { quote } from '../../../support/wording.js';
import { fail } from './errors.js';

/** The folders of one tag in a bucket, each with its last slash. */
export interface TagFolders {
  /** What the public sees. */
  readonly live: string;
  /** The record of changes to `live`: see `Claims`. */
  readonly claims: string;
  /** Holds a folder for each claim's number, in which a file's name is its SHA-256. Racing runs cannot clash there. */
  readonly staging: string;
}

export function foldersOf(tag: string): TagFolders {
  const fault = faultInTag(tag);
  if (fault !== undefined) {
    throw fail('S3_TAG_INVALID', `The tag ${quote(tag)} cannot name a folder: ${fault}.`, 'Give another "tag".');
  }
  const segment = encodeURIComponent(tag);
  return { live: `${tag}/`, claims: `.waybill-claims/${segment}/`, staging: `.waybill-staging/${segment}/` };
}

/** Padded, so that a listing has the numbers in order. */
export function numberName(number: number): string {
  return String(number).padStart(8, '0');
}

export function stagingFolder({ staging }: TagFolders, number: number): string {
  return `${staging}${numberName(number)}/`;
}

/** The claim's number that a key in `claims` or `staging` belongs to. NaN for any other key. */
export function numberOf(key: string, folder: string): number {
  return Number(/^\d{8}(?=[./])/.exec(key.slice(folder.length))?.[0]);
}
