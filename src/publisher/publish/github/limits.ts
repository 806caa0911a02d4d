import type { ReleaseFile } from '../../../formats/release/release-files.js';
import { Problems } from '../../../support/problems.js';
import { formatBytes, quote } from '../../../support/wording.js';
import { fail as failPublishing } from '../errors.js';
import { fail } from './errors.js';

const MOST_ASSETS = 1000;
const TOO_LARGE = 2 * 1024 ** 3;

export function checkCount(amount: number): void {
  if (amount <= MOST_ASSETS) return;
  const hint = 'Put files into an archive. Each asset counts twice, with its .sha256.';
  throw fail('TOO_MANY_ASSETS', `The release would have ${amount} files, and GitHub takes ${MOST_ASSETS}.`, hint);
}

export function checkSizes(files: readonly ReleaseFile[]): void {
  const problems = new Problems();
  for (const { name, size } of files) {
    if (size === 0) {
      const hint = 'Check the step that made it, or leave it out.';
      problems.add(fail('ASSET_EMPTY', `${quote(name)} is empty, and GitHub takes no empty asset.`, hint));
    } else if (size >= TOO_LARGE) {
      const message = `${quote(name)} has ${formatBytes(size)}, and GitHub takes only assets under 2 GiB.`;
      problems.add(failPublishing('ASSET_TOO_LARGE', message, 'Split it, or publish to a folder.'));
    }
  }
  problems.throwIfAny();
}
