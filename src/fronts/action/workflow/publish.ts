import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readPackedRelease } from '../../../formats/release/packed-release.js';
import { hasChannels } from '../../../publisher/channels/options.js';
import { releaseCommand } from '../../../publisher/options.js';
import { resolveDownloadUrl } from '../../../publisher/pack/installers.js';
import { mergeCommand } from '../../../publisher/pack/merge-options.js';
import { publishCommand } from '../../../publisher/publish/options.js';
import type { Context } from '../../../support/context.js';
import type { Problem } from '../../../support/errors.js';
import { parseOptions } from '../../../support/options/parse.js';
import type { Outcome } from '../../commands/command.js';
import { mergeWith } from '../../commands/merge.js';
import { findCommand } from '../../commands/table.js';
import { fetchPacks } from '../fetch-packs.js';
import type { Given } from '../inputs.js';
import { withInstallLines } from '../install-lines.js';
import { joinOutcomes, publishedNothing, reworded } from '../outcomes.js';
import { withoutSigning } from '../snapshot.js';
import { withUpload } from '../upload.js';
import { type Call, optionsIn, type ReleaseOptions, releaseOptions } from './call.js';
import { checkPacks } from './check-packs.js';
import type { Plan } from './plan.js';

/** Fetches every pack, merges and signs them, and publishes the result. */
export async function publish(
  { workflow, inputs }: Call,
  plan: Plan,
  secrets: Given,
  runner: Context,
): Promise<Outcome> {
  // Each pack by its name, so that a missing one stops the release.
  const packs = await fetchPacks([...plan.jobs.map(({ artifact }) => artifact), ...workflow.packs], runner);
  const asked = { ...(await releaseOptions(inputs, runner)), ...secrets };
  const { given, context } = plan.snapshot ? withoutSigning(asked, runner) : { given: asked, context: runner };
  const options = parseOptions(releaseCommand, given, {});
  await checkPacks(packs.names, plan, options, context);

  const out = join(context.env.RUNNER_TEMP || tmpdir(), 'waybill-release');
  const merging = {
    ...optionsIn(mergeCommand.options, given),
    folders: [...packs.names.keys()],
    out,
    // The packs hold the assets, and only `release` finds the installer's address from the destinations.
    assets: undefined,
    downloadUrl: options.installer ? await resolveDownloadUrl(options, context) : options.downloadUrl,
    // The jobs that pack have filled in its placeholders, some of which merge does not know.
    ...(plan.jobs.length > 0 && { checksumsName: undefined }),
    dryRun: false,
  };
  const upload = { madeBy: 'merge', isCopy: !plan.snapshot, retentionDays: workflow.retentionDays };
  return withUpload(upload, context, async (hooks) => {
    const merged = reworded(await mergeWith(hooks).run(merging, context), packs.nameArtifacts);
    if (merged.error) return merged;
    if (plan.snapshot) {
      await checkChannels(out, options, context);
      return publishedNothing(plan.snapshot, context, merged);
    }
    const publishing = { ...optionsIn(publishCommand.options, given), folder: out };
    const published = await findCommand(['publish']).command.run(publishing, context);
    return withInstallLines(joinOutcomes(merged, reworded(published, pointToRef)), out, given, context);
  });
}

/** A release that cannot go into the tap or the bucket should fail on the pull request. */
async function checkChannels(folder: string, options: ReleaseOptions, context: Context): Promise<void> {
  if (!hasChannels(options)) return;
  const { previewChannels } = await import('../../../publisher/channels/channels.js');
  await previewChannels(await readPackedRelease(folder, {}, context), options, context);
}

function pointToRef(problem: Problem): Problem {
  if (problem.code !== 'TAG_CONFLICT') return problem;
  return { ...problem, hint: `To build a tag that exists, give it as the input "ref". ${problem.hint}` };
}
