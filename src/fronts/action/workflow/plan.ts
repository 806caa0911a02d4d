import { fail as failOnKey } from '../../../formats/pgp/errors.js';
import { chosenChannels } from '../../../publisher/channels/chosen.js';
import { releaseCommand } from '../../../publisher/options.js';
import { resolveIdentity } from '../../../publisher/pack/identity.js';
import { resolveDownloadUrl } from '../../../publisher/pack/installers.js';
import { parseDestinations } from '../../../publisher/publish/addresses.js';
import { checkNotes } from '../../../publisher/publish/notes/compose.js';
import type { Context } from '../../../support/context.js';
import { toWaybillError } from '../../../support/errors.js';
import { describeCommit } from '../../../support/git.js';
import { locateProblems } from '../../../support/options/origins.js';
import { parseOptions } from '../../../support/options/parse.js';
import { displayPath, isInside } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import { requireArtifactService } from '../artifact-service.js';
import type { Given } from '../inputs.js';
import { warnOfTitleAsName } from '../inputs.js';
import { whySnapshot, whySnapshotVersion } from '../snapshot.js';
import { type Call, type ReleaseOptions, releaseOptions } from './call.js';
import { checkDeploy } from './deploy.js';
import { fail } from './errors.js';
import { type PackJob, planPackJobs } from './pack-jobs.js';
import { type Runner, readRunner } from './targets.js';

/**
 * What the job `plan` decides for the others. release.yml reads these fields, and takes an empty text for none. The
 * runner drops an output that holds anything it would mask, so the inputs `build` and `setup` are not repeated here.
 */
export interface Plan {
  readonly name: string;
  readonly version: string;
  readonly tag: string;
  readonly commit?: string;
  /** Why nothing is published, as a clause. */
  readonly snapshot?: string;
  /** What every job checks out. */
  readonly ref: string;
  readonly jobs: readonly PackJob[];
  readonly publishRunsOn: Runner;
  /** How many commits `publish` checks out; 0 is all. */
  readonly publishDepth: number;
  readonly environment: string;
  /** Jobs of one concurrency group wait for each other. */
  readonly publishGroup: string;
  readonly deployGroup: string;
}

/** Finds every mistake that can be known before the builds. */
export async function planRun(call: Call, runner: Context): Promise<Plan> {
  const { ref, context } = pinRef(call.workflow.ref, runner);
  const given = await releaseOptions(call.inputs, context);
  try {
    return { ref, ...(await planJobs(call, given, context)) };
  } catch (error) {
    throw locateProblems(toWaybillError(error), given);
  }
}

async function planJobs(call: Call, given: Given, context: Context): Promise<Omit<Plan, 'ref'>> {
  const { workflow } = call;
  const options = parseOptions(releaseCommand, given, {});
  const asked = whySnapshot(given, context.env);
  warnOfTitleAsName(call.inputs, context.reporter);

  const problems = new Problems();
  problems.check(() => requireArtifactService(context.env, 'Use the Action in jobs of your own.'));
  const found = {
    identity: await problems.attempt(() => resolveIdentity({ ...options, snapshot: asked !== undefined }, context)),
    jobs: await problems.attempt(() => planPackJobs(call, given, context)),
    publishRunsOn: problems.check(() => readRunner(workflow.publishRunsOn, 'The input publish-runs-on')),
  };
  const snapshot = asked ?? (found.identity && whySnapshotVersion(found.identity.version));
  // A snapshot publishes nothing, so it does not wait for an environment's reviewers or get its key.
  const environment = snapshot === undefined ? (workflow.environment ?? '') : '';
  await checkDestinations(options, problems, context);
  checkDeploy(call, { ...options, snapshot: snapshot !== undefined }, given, problems, context);
  if (found.identity !== undefined) {
    // This checkout has no history, so the commits are left to `publish`.
    const [notes, release] = [
      { ...options, commitNotes: false },
      { ...found.identity, commit: undefined },
    ];
    await problems.attempt(() => checkNotes(notes, release, context, { snapshot: snapshot !== undefined }));
  }
  if (options.dryRun) {
    const message = 'The option dry-run does not work in the reusable workflow, which would still sign.';
    problems.add(fail('WORKFLOW_INPUT_INVALID', message, 'Set snapshot in its place.'));
  }
  // An environment's key is seen only by the job that enters it.
  if (snapshot === undefined && environment === '') problems.check(() => checkKey(options, context));
  const { identity, jobs, publishRunsOn } = problems.settle(found);

  const { name, version, tag, commit } = identity;
  if ((options.sigstore || options.attest) && ![undefined, context.env.GITHUB_SHA].includes(commit?.hash)) {
    const remedy = 'For them to agree, start the run from the tag itself.';
    context.reporter.warn(`Sigstore will name the commit that started this run, not the one of "ref". ${remedy}`);
  }
  const deploys = (options.app ?? options.deployment ?? options.metrics) !== undefined;
  return {
    name,
    version,
    tag,
    commit: commit?.hash,
    snapshot,
    jobs,
    publishRunsOn,
    publishDepth: options.commitNotes ? 0 : 1,
    environment,
    publishGroup: snapshot === undefined ? tag : `snapshot-${context.env.GITHUB_RUN_ID}-${name}`,
    deployGroup: deploys ? [options.stage, options.name, options.deployment].join('-') : '',
  };
}

/** A branch may move between two jobs, so they get its commit. A tag becomes the tag being built. */
function pinRef(typed: string | undefined, context: Context): { ref: string; context: Context } {
  if (typed === undefined) return { ref: '', context };
  const commit = describeCommit(undefined, context);
  const tag = commit?.tags.find((name) => typed === name || typed === `refs/tags/${name}`);
  if (tag === undefined) return { ref: commit?.hash ?? typed, context };
  const ref = `refs/tags/${tag}`;
  return { ref, context: { ...context, env: { ...context.env, GITHUB_REF: ref } } };
}

async function checkDestinations(options: ReleaseOptions, problems: Problems, context: Context): Promise<void> {
  const destinations = problems.check(() => parseDestinations(options.to, context));
  if (destinations === undefined) return;
  const folders = destinations.flatMap((destination) => (destination.kind === 'folder' ? destination.folder : []));
  const channels = problems.check(() => chosenChannels(options, context)) ?? [];
  for (const folder of [...folders, ...channels.flatMap(({ isFolder, repository }) => (isFolder ? repository : []))]) {
    if (context.env.RUNNER_ENVIRONMENT === 'self-hosted' && !isInside(context.cwd, folder)) continue;
    const message = `The folder ${quote(displayPath(context.cwd, folder))} would vanish with the job that publishes.`;
    const hint =
      'For another repository, write github:owner/repo. For a folder, give an absolute path, and a self-hosted runner as publish-runs-on.';
    problems.add(fail('WORKFLOW_INPUT_INVALID', message, hint));
  }
  if (options.installer && options.downloadUrl === undefined && folders.length === destinations.length) {
    const hint = 'Give download-url: the URL under which <tag>/<asset> will be served.';
    problems.add(fail('WORKFLOW_INPUT_INVALID', 'The installer needs an address, and a folder has none.', hint));
  } else if (options.installer) await problems.attempt(() => resolveDownloadUrl(options, context));
}

function checkKey(options: ReleaseOptions, { env }: Context): void {
  // A self-hosted runner may hold the key itself.
  const hasKey = env.WAYBILL_HAS_KEY === 'true' || env.WAYBILL_SIGNING_KEY || options.signingKeyFile;
  if (!options.requireSignature || options.sigstore || hasKey) return;
  const hint = 'Pass the secret signing-key to the workflow, and check that the secret is set in the repository.';
  throw failOnKey('SIGNING_KEY_MISSING', 'A signature is required, but the workflow got no signing key.', hint);
}
