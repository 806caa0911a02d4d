import * as z from 'zod/mini';
import type { PackedRelease } from '../../../formats/release/release-files.js';
import { PROVENANCE_NAME } from '../../../formats/sigstore/file-names.js';
import { repositoryOf } from '../../../formats/sigstore/identity.js';
import type { GitHubApi } from '../../../services/github/api.js';
import { listAttestations, storeAttestation } from '../../../services/github/attestations.js';
import { isRefusal } from '../../../services/github/refusals.js';
import { fail } from '../../../services/sigstore/errors.js';
import { messageOf } from '../../../support/errors.js';
import { readBytes } from '../../../support/files.js';
import { parseJsonFile } from '../../../support/json-text.js';
import type { FileStep } from '../stored-file.js';

const envelopeShape = z.object({ dsseEnvelope: z.object({ signatures: z.array(z.object({ sig: z.string() })) }) });

/** Stores the release's provenance among the repository's attestations, unless it is there already. */
export async function storeProvenance(
  api: GitHubApi,
  release: PackedRelease,
  steps: readonly FileStep[],
): Promise<void> {
  const { reporter } = api.context;
  const step = steps.find(({ name, role }) => role === 'bundle' && name === PROVENANCE_NAME);
  const { assets } = release.manifest;
  const subject = assets.find(({ kind }) => kind === 'archive') ?? assets[0];
  const signer = release.keyless?.provenance?.signer;
  if (step === undefined || subject === undefined || signer === undefined) return;
  if (repositoryOf(signer)?.toLowerCase() !== api.repository.toLowerCase()) {
    reporter.notice(
      `The provenance is from a run of another repository, so ${api.repository} gets it only as the file ${step.name}.`,
    );
    return;
  }
  // Where the release holds an earlier run's bundle, that is the one to store.
  const bundle = parseJsonFile(step.content ?? (await readBytes(step.path, 'signature'))).value;
  try {
    await api.http.retry(async () => {
      if (await isStored(api, subject.sha256, bundle)) return;
      await storeAttestation(api, bundle);
      reporter.info(`Stored the provenance in ${api.repository}.`);
    });
  } catch (cause) {
    if (![400, 403, 422].some((status) => isRefusal(cause, status, /feature not available/i))) throw cause;
    const hint =
      'For a private repository, GitHub stores attestations only with Enterprise Cloud. Use sigstore without attest.';
    throw fail('ATTESTATIONS_UNAVAILABLE', messageOf(cause), hint, { cause });
  }
}

async function isStored(api: GitHubApi, sha256: string, bundle: unknown): Promise<boolean> {
  const signatureOf = (json: unknown): string | undefined =>
    envelopeShape.safeParse(json).data?.dsseEnvelope.signatures[0]?.sig;
  try {
    for await (const stored of listAttestations(api, sha256))
      if (signatureOf(stored) === signatureOf(bundle)) return true;
  } catch (error) {
    // The request to store will be refused too, and name the permission that it takes.
    if (!isRefusal(error, 403)) throw error;
  }
  return false;
}
