import type { Context } from '../support/context.js';
import { withTemporaryFolder } from '../support/files.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { Problems } from '../support/problems.js';
import { checkDeployOptions, type Deployed, type DeployPlan, deployFolders, deploys, planDeploy } from './deploy.js';
import type { releaseCommand } from './options.js';
import { describePack } from './pack/describe-pack.js';
import { resolveIdentity } from './pack/identity.js';
import { type PackHooks, writePack } from './pack/pack.js';
import { planPack } from './pack/plan.js';
import { checkPackPlan, type PackPlan, plannedFiles, writeFiles } from './pack/write-files.js';
import { destinationFolders } from './publish/destinations.js';
import { checkDestinations, publishRelease } from './publish/publish.js';
import type { ReleaseResult } from './result.js';

type ReleaseOptions = Options<typeof releaseCommand.options>;

interface ReleasePlan {
  readonly pack: PackPlan;
  readonly deploy: DeployPlan | undefined;
}

/** Check everything, pack and sign, upload and confirm, go live, and only then deploy. */
export async function release(
  options: ReleaseOptions,
  context: Context,
  hooks: PackHooks = {},
): Promise<ReleaseResult> {
  const plan = await planRelease(options, context);
  if (options.dryRun) return dryRun(plan, options, context);

  const packed = await writePack(plan.pack, context, hooks);
  const described = describePack(plan.pack, packed);
  let deployed: Deployed | undefined;
  const publication = await publishRelease(packed, options, context, {
    afterGoLive: async (live) => {
      deployed = await plan.deploy?.run(packed, { ...described, ...live });
    },
  });
  if (!publication.published && plan.deploy !== undefined) {
    context.reporter.notice('The release is a draft, so its app and metrics wait. Run again without draft.');
  }
  return { ...described, ...publication, ...deployed };
}

/** Reports every problem at once, and writes nothing. */
async function planRelease(options: ReleaseOptions, context: Context): Promise<ReleasePlan> {
  const skip = [...destinationFolders(options, context), ...deployFolders(options, context)];
  const addsAssets = deploys(options);
  const problems = new Problems();
  checkDeployOptions(options, problems);
  const found = await problems.attempt(() => planPack(options, context, { to: options.to, skip, addsAssets }));
  // A fault of the version is among the pack's problems already.
  const named = addsAssets ? (found?.head ?? new Problems().check(() => resolveIdentity(options, context))) : undefined;
  const out = resolvePath(context.cwd, options.out);
  const deploy = named && (await planDeploy(options, named, [out, ...skip], problems, context));
  const { packing } = problems.settle({ packing: found });

  const pack = { ...packing, sources: [...packing.sources, ...(deploy?.assets ?? [])] };
  if (addsAssets) await checkPackPlan(pack, context);
  await checkDestinations(options, { ...pack.head, ...pack.head.source, files: plannedFiles(pack) }, context);
  return { pack, deploy };
}

/** Only the bytes tell whether a release that exists is the same, so a dry run packs into the temporary folder. */
async function dryRun(plan: ReleasePlan, options: ReleaseOptions, context: Context): Promise<ReleaseResult> {
  const publication = await withTemporaryFolder(async (out) =>
    publishRelease(await writeFiles({ ...plan.pack, out }, context), options, context),
  );
  return { ...describePack(plan.pack), ...publication, ...(!options.draft && plan.deploy?.preview) };
}
