import { rm } from 'node:fs/promises';
import type { Reporter } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { quote, suggest } from '../../support/wording.js';
import { fail } from './errors.js';
import type { ListedFile } from './hash-list.js';
import type { CheckedFile } from './result.js';
import type { Source, Transfer } from './source.js';
import type { TrustedRelease } from './trusted-release.js';

/** Hashes a listed file as it arrives. With `saveAs`, a copy stays there only if it passed. */
export async function checkFile(
  source: Pick<Source, 'hash'>,
  file: ListedFile,
  { saveAs, onProgress }: Pick<Transfer, 'saveAs' | 'onProgress'>,
): Promise<CheckedFile> {
  const { name, algorithm, hex: expected, size, otherName } = file;
  const transfer = { algorithm, size, saveAs, onProgress };
  let passed = false;
  try {
    const received = (await source.hash(name, transfer)) ?? (otherName && (await source.hash(otherName, transfer)));
    if (!received) return { name, status: 'missing', algorithm, expected };
    passed = received.hex === expected;
    return passed
      ? { name, status: 'ok', algorithm, expected }
      : { name, status: 'mismatch', algorithm, expected, actual: received.hex };
  } finally {
    if (!passed && saveAs !== undefined) await rm(saveAs, { force: true });
  }
}

/** Copies a listed file to `saveAs`, or throws and leaves nothing there. */
export async function fetchFile(
  release: TrustedRelease,
  file: ListedFile,
  saveAs: string,
  reporter: Reporter,
): Promise<void> {
  const onProgress: Transfer['onProgress'] = (done, total) => total && reporter.progress(file.name, done, total);
  const checked = await checkFile(release.source, file, { saveAs, onProgress });
  if (checked.status !== 'ok') throw fileFailure(checked, release, 'To take another archive, name it with asset.');
}

/** `ifMissing` is what the user of this command can do without the file. */
export function fileFailure(file: CheckedFile, { source, findings }: TrustedRelease, ifMissing: string): WaybillError {
  const shown = quote(file.path ?? file.name);
  const list = quote(findings.hashesFrom ?? '');
  if (file.status === 'missing') {
    const where = file.path === undefined ? `is not in ${quote(source.label)}` : 'does not exist';
    const hint = `The release may be incomplete. ${ifMissing}`;
    return fail('FILE_MISSING', `${shown} is listed in ${list}, but ${where}.`, hint);
  }
  const found =
    file.actual === undefined ? 'it is longer than stated' : `expected ${file.expected}, found ${file.actual}`;
  const hint = 'Do not use the file. If it is the same when you get it again, tell the publisher.';
  return fail('FILE_MISMATCH', `${shown} does not match ${list}: ${found}.`, hint);
}

export function notListed(name: string, { files, findings }: TrustedRelease): WaybillError {
  const names = files.map((file) => file.name);
  const hint = suggest(
    name,
    names,
    `It lists ${names.slice(0, 20).map(quote).join(', ')}${names.length > 20 ? ' and more' : ''}.`,
  );
  return fail('FILE_NOT_LISTED', `${quote(findings.hashesFrom ?? '')} has no hash for ${quote(name)}.`, hint);
}
