import type { PackedRelease } from '../formats/release/release-files.js';
import type { Context } from '../support/context.js';
import { withTemporaryFolder } from '../support/files.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { Problems } from '../support/problems.js';
import { channelFolders } from './channels/chosen.js';
import { hasChannels } from './channels/options.js';
import { checkDeployOptions, type Deployed, type DeployPlan, deployFolders, deploys, planDeploy } from './deploy.js';
import type { releaseCommand } from './options.js';
import { describePack } from './pack/describe-pack.js';
import { resolveIdentity } from './pack/identity.js';
import { type PackHooks, writePack } from './pack/pack.js';
import { planPack } from './pack/plan.js';
import { checkPackPlan, type PackPlan, plannedFiles, writeFiles } from './pack/write-files.js';
import { destinationFolders, parseDestinations } from './publish/addresses.js';
import type { ReleaseOutline } from './publish/destination.js';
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
  if (options.snapshot) return snapshot(plan, options, context, hooks);
  if (options.dryRun) return dryRun(plan, options, context);

  const packed = await writePack(plan.pack, context, hooks);
  return publishAndDeploy(plan, packed, options, context);
}

async function publishAndDeploy(
  plan: ReleasePlan,
  packed: PackedRelease,
  options: ReleaseOptions,
  context: Context,
): Promise<ReleaseResult> {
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

/** Writes nothing. */
async function planRelease(options: ReleaseOptions, context: Context): Promise<ReleasePlan> {
  const plan = await planFiles(options, context);
  const { pack } = plan;
  if (pack.signAssets && pack.signer === undefined && !options.snapshot) {
    context.reporter.warn('sign-assets has no effect, since there is no signing key.');
  }
  if (hasChannels(options)) await (await import('./channels/channels.js')).checkChannelContents(pack, options, context);
  const outline = { ...pack.head, ...pack.head.source, files: plannedFiles(pack) };
  await (options.snapshot ? checkOffline : checkDestinations)(options, outline, context);
  return plan;
}

/** Plans the pack, with the zips of the app and the metrics among its assets. Reports the problems of all at once. */
async function planFiles(options: ReleaseOptions, context: Context): Promise<ReleasePlan> {
  const skip = [destinationFolders, channelFolders, deployFolders].flatMap((folders) => folders(options, context));
  const addsAssets = deploys(options) && !options.snapshot;
  const problems = new Problems();
  checkDeployOptions(options, problems);
  const found = await problems.attempt(() => planPack(options, context, { to: options.to, skip, addsAssets }));
  if (!addsAssets) return { ...problems.settle({ pack: found }), deploy: undefined };

  // A fault of the version is among the pack's problems already.
  const identity = found?.head ?? (await new Problems().attempt(() => resolveIdentity(options, context)));
  const out = resolvePath(context.cwd, options.out);
  const { packing, deploy } = problems.settle({
    packing: found,
    deploy: identity && (await planDeploy(options, identity, [out, ...skip], problems, context)),
  });
  const pack = { ...packing, sources: [...packing.sources, ...deploy.assets] };
  await checkPackPlan(pack, context);
  return { pack, deploy };
}

/** What a snapshot can check of publishing, with no network and no credentials. */
async function checkOffline(options: ReleaseOptions, outline: ReleaseOutline, context: Context): Promise<void> {
  const { checkNotes } = await import('./publish/notes/compose.js');
  const problems = new Problems();
  problems.check(() => parseDestinations(options.to, context));
  await problems.attempt(() => checkNotes(options, outline, context, { snapshot: true }));
  problems.throwIfAny();
}

/** Packs, and shows what the channels would get. */
async function snapshot(
  { pack }: ReleasePlan,
  options: ReleaseOptions,
  context: Context,
  hooks: PackHooks,
): Promise<ReleaseResult> {
  const packed = options.dryRun ? undefined : await writePack(pack, context, hooks);
  const result = { ...describePack(pack, packed), published: false, destinations: [] };
  if (packed === undefined || !hasChannels(options)) return result;
  const { previewChannels } = await import('./channels/channels.js');
  return { ...result, channels: await previewChannels(packed, options, context) };
}

/**
 * Builds the archives in a temporary folder, to compare them with what is published already. Sigstore's log is public
 * and permanent, so nothing is sent there.
 */
async function dryRun(plan: ReleasePlan, options: ReleaseOptions, context: Context): Promise<ReleaseResult> {
  const publication = await withTemporaryFolder(async (out) =>
    publishRelease(await writeFiles({ ...plan.pack, out, keyless: undefined }, context), options, context),
  );
  return { ...describePack(plan.pack), ...publication, ...(!options.draft && plan.deploy?.preview) };
}
