import { basename, dirname } from 'node:path';
import type { Context } from '../../support/context.js';
import { type WaybillError, withResult } from '../../support/errors.js';
import { fail as failOption } from '../../support/options/errors.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { mapInPool } from '../../support/pool.js';
import { Problems } from '../../support/problems.js';
import { count, quote } from '../../support/wording.js';
import { checkAccompanyingFiles } from './accompanying-files.js';
import { type Choice, chooseFiles } from './choose-files.js';
import type { Keep } from './download-folder.js';
import { fail } from './errors.js';
import { checkFile, fileFailure } from './fetch-file.js';
import { hashLocalFile } from './folder-source.js';
import { asksForIdentity } from './keyless/options.js';
import type { verifyCommand } from './options.js';
import { productNotShown } from './product.js';
import type { CheckedFile, Findings, VerifyResult } from './result.js';
import { staysInside, type Transfer } from './source.js';
import { type ReleaseRequest, type TrustedRelease, withRelease } from './trusted-release.js';

type VerifyOptions = Options<typeof verifyCommand.options>;

const FILES_AT_ONCE = 4;

/** Proves what a release is. A failure carries the result too, as far as it got. */
export async function verify(options: VerifyOptions, context: Context): Promise<VerifyResult> {
  let findings: Findings = { source: '', signatures: [], signers: [], mirrors: [] };
  const checked: CheckedFile[] = [];
  const result = (): VerifyResult => ({ ...findings, files: checked.flat() });
  try {
    refuseContradictions(options);
    const request: ReleaseRequest = {
      wanted: options.file.map((path) => basename(resolvePath(context.cwd, path))).filter(staysInside),
      onFindings: (learnt) => (findings = learnt),
    };
    const minSignatures =
      options.minSignatures ?? (options.signaturesOnly && !asksForIdentity(options) ? 1 : undefined);
    await withRelease({ ...options, minSignatures }, context, request, async (opened) => {
      const { release, files } = await opened.prove(opened, await chooseFiles(opened, options, context.cwd));
      findings = release.findings;
      const unnamed = findings.signers.length > 0 ? files.find(({ file }) => file.unnamed) : undefined;
      if (unnamed !== undefined && options.name !== undefined) throw productNotShown(unnamed.file.name, options.name);
      await checkFiles(release, options.signaturesOnly ? [] : files, options, checked, context);
    });
    return result();
  } catch (thrown) {
    throw withResult(thrown, result());
  }
}

/** Fills `checked` as it goes, so that a failure can report how far it got. */
async function checkFiles(
  release: TrustedRelease,
  choices: readonly Choice[],
  options: VerifyOptions,
  checked: CheckedFile[],
  context: Context,
): Promise<void> {
  const problems = new Problems();
  const accompanying = await problems.attempt(() => checkAccompanyingFiles(release, context.reporter));
  const check = (keep?: Keep): Promise<unknown> =>
    mapInPool(choices, FILES_AT_ONCE, async (choice, index) => {
      checked[index] = await checkChoice(choice, release, keep, context);
    });
  if (options.downloadDir === undefined) await check();
  else {
    const { keepingIn } = await import('./download-folder.js');
    const folder = resolvePath(context.cwd, options.downloadDir);
    const proof = new Map([...release.proof, ...(accompanying ?? [])]);
    await keepingIn({ ...options, folder, files: choices.map(({ file }) => file), proof }, context, check);
  }
  for (const failure of failuresOf(checked, release, options)) problems.add(failure);
  problems.throwIfAny();
}

function refuseContradictions({ signaturesOnly, file, only }: VerifyOptions): void {
  if (!signaturesOnly || file.length + only.length === 0) return;
  const message = 'signatures-only checks no file, but files were named or narrowed with only.';
  throw failOption('OPTION_INVALID', message, 'Leave out one or the other.');
}

async function checkChoice(
  { file, copy }: Choice,
  { source }: TrustedRelease,
  keep: Keep | undefined,
  { cwd, reporter }: Context,
): Promise<CheckedFile> {
  const onProgress: Transfer['onProgress'] = (done, total) => total && reporter.progress(file.name, done, total);
  const place =
    copy === undefined
      ? source
      : { hash: (_: string, transfer: Transfer) => hashLocalFile(dirname(copy), basename(copy), transfer) };
  const run = (saveAs?: string): Promise<CheckedFile> => checkFile(place, file, { saveAs, onProgress });
  const checked = await (keep === undefined ? run() : keep(file.name, run));
  return copy === undefined ? checked : { ...checked, path: displayPath(cwd, copy) };
}

function failuresOf(files: readonly CheckedFile[], release: TrustedRelease, options: VerifyOptions): WaybillError[] {
  const failing = options.ignoreMissing ? ['mismatch'] : ['mismatch', 'missing'];
  const failed = failing.flatMap((status) => files.filter((file) => file.status === status));
  const ifMissing = 'To verify a part of one, name the files, or set only or ignore-missing.';
  if (failed.length > 0) return failed.map((file) => fileFailure(file, release, ifMissing));
  if (options.signaturesOnly || files.some(({ status }) => status === 'ok')) return [];
  const message = `Nothing was checked: ${quote(release.source.label)} has none of ${count(files.length, 'listed file')}.`;
  return [fail('NOTHING_VERIFIED', message, 'Put the files beside the checksum file, or give their paths.')];
}
