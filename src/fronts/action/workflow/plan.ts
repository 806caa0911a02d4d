import { fail as failOnKey } from '../../../formats/pgp/errors.js';
import { releaseCommand } from '../../../publisher/options.js';
import { resolveIdentity } from '../../../publisher/pack/identity.js';
import { resolveDownloadUrl } from '../../../publisher/pack/installers.js';
import { parseDestinations } from '../../../publisher/publish/addresses.js';
import type { Context } from '../../../support/context.js';
import { readText } from '../../../support/files.js';
import { describeCommit } from '../../../support/git.js';
import { parseOptions } from '../../../support/options/parse.js';
import type { Options } from '../../../support/options/spec.js';
import { displayPath, isInside, resolvePath } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import { requireArtifactService } from '../artifact-service.js';
import { warnOfHabits } from '../inputs.js';
import { snapshotVersion, whySnapshot } from '../snapshot.js';
import { type Call, releaseOptions } from './call.js';
import { fail } from './errors.js';
import { type PackJob, planPackJobs } from './pack-jobs.js';
import { type Runner, readRunner } from './targets.js';

type ReleaseOptions = Options<typeof releaseCommand.options>;

/** What the job `plan` decides for the others. release.yml reads these fields, and takes an empty text for none. */
export interface Plan {
  readonly version: string;
  readonly tag: string;
  /** Why nothing is published, as a clause. */
  readonly snapshot?: string;
  /** What every job checks out. */
  readonly ref: string;
  readonly jobs: readonly PackJob[];
  readonly publishRunsOn: Runner;
  readonly publishDepth: number;
  readonly environment: string;
  /** Jobs of one concurrency group wait for each other. */
  readonly publishGroup: string;
  readonly deployGroup: string;
}

/** Finds every mistake that can be known before the builds. */
export async function planRun(call: Call, runner: Context): Promise<Plan> {
  const { workflow } = call;
  const { ref, context } = pinRef(workflow.ref, runner);
  const given = await releaseOptions(call.inputs, context);
  const options = parseOptions(releaseCommand, given, {});
  const snapshot = whySnapshot(given, context.env);
  // A snapshot publishes nothing, so it does not wait for an environment's reviewers or get its key.
  const environment = snapshot === undefined ? (workflow.environment ?? '') : '';
  warnOfHabits({ nameTemplate: undefined, ...given }, context);

  const problems = new Problems();
  problems.check(() => requireArtifactService(context.env, 'Use the Action in jobs of your own.'));
  const named = snapshot === undefined ? {} : { version: snapshotVersion(given, context), tag: undefined };
  const found = {
    identity: await problems.attempt(() => resolveIdentity({ ...options, ...named }, context)),
    jobs: await problems.attempt(() => planPackJobs(call, given, context)),
    publishRunsOn: problems.check(() => readRunner(workflow.publishRunsOn, 'The input publish-runs-on')),
  };
  await checkDestinations(options, problems, context);
  for (const file of [options.notesFile, options.changelog]) {
    if (file !== undefined) await problems.attempt(() => readText(resolvePath(context.cwd, file), 'notes'));
  }
  // An environment's key is seen only by the job that enters it.
  if (snapshot === undefined && environment === '') problems.check(() => checkKey(options, context));
  const { identity, jobs, publishRunsOn } = problems.settle(found);

  const { name, version, tag } = identity;
  const deploys = (options.app ?? options.deployment ?? options.metrics) !== undefined;
  return {
    version,
    tag,
    snapshot,
    ref,
    jobs,
    publishRunsOn,
    publishDepth: 1,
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
  for (const folder of folders) {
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
  if (!options.requireSignature || options.signingKeyFile || env.WAYBILL_HAS_KEY === 'true') return;
  const hint = 'Pass the secret signing-key to the workflow, and check that the secret is set in the repository.';
  throw failOnKey('SIGNING_KEY_MISSING', 'A signature is required, but the workflow got no signing key.', hint);
}
