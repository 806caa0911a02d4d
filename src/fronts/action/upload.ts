import type { PackedRelease } from '../../formats/release/release-files.js';
import { ANY_TARGET } from '../../formats/release/target.js';
import type { PackHooks } from '../../publisher/pack/pack.js';
import type { Context } from '../../support/context.js';
import { toWaybillError } from '../../support/errors.js';
import type { Outcome } from '../commands/command.js';
import { checkArtifactName, whyNoArtifactService } from './artifact-service.js';
import type { ArtifactOptions } from './inputs.js';

export interface Upload extends Partial<ArtifactOptions> {
  /** The command that makes the files, which decides the artifact's default name. */
  readonly madeBy: string;
  /** The files are being published, so the artifact is only a copy of them. */
  readonly isCopy: boolean;
}

/** Does the work, and then uploads what it packed as a workflow artifact. */
export async function withUpload(
  upload: Upload,
  context: Context,
  work: (hooks: PackHooks) => Promise<Outcome>,
): Promise<Outcome> {
  if (upload.artifactName !== undefined) checkArtifactName(upload.artifactName);
  let release: PackedRelease | undefined;
  const outcome = await work({
    afterPack: async (packed) => {
      release = packed;
    },
  });
  if (release === undefined || upload.uploadArtifact === false) return outcome;
  // A re-run that failed to publish must not replace the artifact, which may match what is published.
  if (outcome.error && outcome.outputs?.published !== 'true' && Number(context.env.GITHUB_RUN_ATTEMPT) > 1) {
    return outcome;
  }
  try {
    return { ...outcome, outputs: { ...outcome.outputs, ...(await uploadRelease(release, upload, context)) } };
  } catch (thrown) {
    const error = toWaybillError(thrown);
    if (!upload.isCopy || error.code === 'BUG') return { ...outcome, error: outcome.error ?? error };
    context.reporter.warn(`The run keeps no copy of the release. ${error.message} ${error.hint}`);
    return outcome;
  }
}

async function uploadRelease(release: PackedRelease, upload: Upload, context: Context): Promise<Outcome['outputs']> {
  const reason = whyNoArtifactService(context.env);
  if (reason !== undefined) {
    context.reporter[upload.uploadArtifact ? 'warn' : 'notice'](`No workflow artifact is uploaded: ${reason}.`);
    return {};
  }
  const name = upload.artifactName ?? defaultName(upload, release);
  context.reporter.stage(`Uploading the workflow artifact ${name}`);
  const { uploadReleaseArtifact } = await import('./artifacts.js');
  const { id, url } = await uploadReleaseArtifact(release, { name, retentionDays: upload.retentionDays }, context);
  return { 'artifact-id': String(id), 'artifact-url': url };
}

function defaultName({ madeBy }: Upload, { manifest }: PackedRelease): string {
  const targets = Object.keys(manifest.targets).filter((target) => target !== ANY_TARGET);
  const suffix = madeBy === 'merge' || targets.length > 1 ? [] : targets;
  return [...(madeBy === 'pack' ? ['pack'] : []), manifest.name, manifest.version, ...suffix].join('-');
}
