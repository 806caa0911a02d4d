import { posix } from 'node:path';
import { type Bundle, bundleOf } from '../../../formats/sigstore/bundle.js';
import { fail as failSigstore } from '../../../formats/sigstore/errors.js';
import { type IdentityPolicy, whyNotAccepted } from '../../../formats/sigstore/identity.js';
import { bundleJson, type Signature } from '../../../formats/sigstore/signature.js';
import { isProvenance } from '../../../formats/sigstore/statement.js';
import { type RootFinder, searchableLogs } from '../../../formats/sigstore/trusted-root.js';
import { type Artifact, signsArtifact, subjectsFor, verifyBundle } from '../../../formats/sigstore/verify.js';
import { findLogEntries } from '../../../services/sigstore/rekor.js';
import type { Context } from '../../../support/context.js';
import { EXIT_CODES, WaybillError } from '../../../support/errors.js';
import { createHttpClient } from '../../../support/http/client.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { Candidate, Candidates } from './find-bundles.js';

export interface Trust {
  readonly policy: IdentityPolicy;
  readonly findRoots: RootFinder;
  readonly context: Context;
}

export interface SignedFile {
  readonly name: string;
  readonly artifact: Artifact;
  /** Throws if a bundle that is good otherwise is from another release, or for another of its files. */
  readonly checkRelease?: (bundle: Bundle) => Promise<void>;
}

/** The bundle that passed, else the failure that tells the most. Neither is set if no bundle is about the file. */
export interface Verdict {
  readonly accepted?: Candidate;
  readonly failure?: WaybillError;
}

const MOST_TELLING_FIRST = ['SIGNATURE_MISMATCH', 'WRONG_RELEASE', 'SIGSTORE_UNTRUSTED', 'SIGSTORE_WRONG_SIGNER'];

/** Any one bundle that passes is enough. */
export async function checkBundles(candidates: Candidates, file: SignedFile, trust: Trust): Promise<Verdict> {
  const failures: WaybillError[] = [];
  for await (const candidate of candidates) {
    try {
      if (candidate instanceof WaybillError) throw candidate;
      if (await proves(candidate, file, trust)) return { accepted: candidate };
    } catch (error) {
      if (!(error instanceof WaybillError) || error.exitCode !== EXIT_CODES.integrity) throw error;
      failures.push(error);
    }
  }
  return { failure: mostTelling(failures) };
}

export function mostTelling(failures: readonly (WaybillError | undefined)[]): WaybillError | undefined {
  const found = failures.filter((failure) => failure !== undefined);
  return MOST_TELLING_FIRST.flatMap((code) => found.filter((failure) => failure.code === code))[0] ?? found[0];
}

async function proves(candidate: Candidate, file: SignedFile, trust: Trust): Promise<boolean> {
  const { name, unlogged } = candidate;
  if (!(await claimsFile(candidate, file))) return false;
  const reason = whyNotAccepted(candidate.bundle.certificate.signer, trust.policy);
  if (reason !== undefined) {
    const hint =
      'Check the name that you gave; a repository signs under the name that it had then. If it is right, do not use this release.';
    throw failSigstore('SIGSTORE_WRONG_SIGNER', `${quote(name)} is signed ${reason}.`, hint);
  }
  const needsEntry = unlogged !== undefined && (await signsArtifact(candidate.bundle, file.artifact));
  const bundle = needsEntry ? await withLogEntry(unlogged, name, trust) : candidate.bundle;
  if (!(await verifyBundle(bundle, name, file.artifact, trust.findRoots))) {
    const hint = 'Do not use this release. If the file is the same when you get it again, tell the publisher.';
    throw fail('SIGNATURE_MISMATCH', `${quote(file.name)} does not match what is signed in ${quote(name)}.`, hint);
  }
  await file.checkRelease?.(bundle);
  return true;
}

/** Whether a bundle says that its signer made this file, rightly or not. */
async function claimsFile({ bundle, isOwn }: Candidate, { name, artifact }: SignedFile): Promise<boolean> {
  const { statement } = bundle;
  if (statement === undefined) return isOwn;
  if (!isProvenance(statement)) return false;
  const isNamed = statement.subject.some((subject) => posix.basename(subject.name ?? '') === posix.basename(name));
  return isOwn || isNamed || (await subjectsFor(bundle, artifact)).length > 0;
}

async function withLogEntry(signature: Signature, name: string, { findRoots, context }: Trust): Promise<Bundle> {
  const { certificate } = signature;
  for (const log of searchableLogs(await findRoots(certificate), certificate.notBefore)) {
    const [entry] = await findLogEntries(createHttpClient(context), log, signature);
    if (entry !== undefined) return bundleOf(bundleJson(signature, { entries: [entry], timestamps: [] }), name);
  }
  const message = `No transparency log has ${quote(name)}, so nothing shows that it was made while its certificate was valid.`;
  throw failSigstore(
    'SIGSTORE_UNTRUSTED',
    message,
    'Do not use this release, unless it is from an instance whose root you can give as sigstore-root.',
  );
}
