import { platformFolder } from '../apps/open-platform.js';
import { type Cargo, checkCargoOptions, planCargo } from '../apps/release-step.js';
import type { Context } from '../support/context.js';
import { withResult } from '../support/errors.js';
import { withTemporaryFolder } from '../support/files.js';
import type { Options } from '../support/options/spec.js';
import { resolvePath } from '../support/paths.js';
import { Problems } from '../support/problems.js';
import type { releaseCommand } from './options.js';
import { describePack } from './pack/describe-pack.js';
import { resolveIdentity } from './pack/identity.js';
import { type PackHooks, writePack } from './pack/pack.js';
import { planPack } from './pack/plan.js';
import { type Assembly, assemble, checkAssembly, plannedFiles } from './pack/write-files.js';
import { checkDestinations, destinationFolders, publishRelease } from './publish/publish.js';
import type { PublishResult } from './publish/result.js';
import type { Delivery, ReleaseResult } from './result.js';

type ReleaseOptions = Options<typeof releaseCommand.options>;

interface ReleasePlan {
  readonly assembly: Assembly;
  readonly cargo: readonly Cargo[];
}

/** Check everything, pack and sign, upload and confirm, go live, and only then deploy. */
export async function release(
  options: ReleaseOptions,
  context: Context,
  hooks: PackHooks = {},
): Promise<ReleaseResult> {
  const plan = await planRelease(options, context);
  if (options.dryRun) return rehearse(plan, options, context);

  const packed = await writePack(plan.assembly, context, hooks);
  const described = describePack(plan.assembly, packed);
  const delivery: Delivery = {};
  const afterGoLive = async (live: PublishResult): Promise<void> => {
    try {
      for (const cargo of plan.cargo) Object.assign(delivery, await cargo.deliver(packed));
    } catch (error) {
      // The release is public whatever became of the app, and later steps must be able to tell.
      throw withResult(error, { ...described, ...live, ...delivery });
    }
  };
  const publication = await publishRelease(packed, options, context, { afterGoLive });
  if (!publication.published && plan.cargo.length > 0) {
    context.reporter.notice('The release is a draft, so its app and metrics wait. Run again without draft.');
  }
  return { ...described, ...publication, ...delivery };
}

/** Reports every problem at once, and writes nothing. */
async function planRelease(options: ReleaseOptions, context: Context): Promise<ReleasePlan> {
  const platform = options.app === undefined ? undefined : platformFolder(options, context);
  const skip = [...destinationFolders(options, context), ...(platform === undefined ? [] : [platform])];
  const addsAssets = options.app !== undefined || options.metrics !== undefined;
  const problems = new Problems();
  checkCargoOptions(options, problems);
  const found = await problems.attempt(() => planPack(options, context, { to: options.to, skip, addsAssets }));
  // A fault of the version is among the pack's problems already.
  const named = found?.head ?? new Problems().check(() => resolveIdentity(options, context));
  const shipping = { ...options, skip: [resolvePath(context.cwd, options.out), ...skip] };
  const cargo = named === undefined ? [] : await planCargo(shipping, named, problems, context);
  const { packing } = problems.settle({ packing: found });

  const assembly = { ...packing, sources: [...packing.sources, ...cargo.flatMap(({ sources }) => sources)] };
  if (addsAssets) await checkAssembly(assembly, context);
  const { head } = assembly;
  await checkDestinations(options, { ...head, ...head.source, files: plannedFiles(assembly) }, context);
  return { assembly, cargo };
}

/** Only the bytes tell whether a release that exists is the same, so a dry run packs into the temporary folder. */
async function rehearse(plan: ReleasePlan, options: ReleaseOptions, context: Context): Promise<ReleaseResult> {
  const publication = await withTemporaryFolder(async (out) =>
    publishRelease(await assemble({ ...plan.assembly, out }, context), options, context),
  );
  const previews = options.draft ? [] : plan.cargo.map(({ preview }) => preview);
  return Object.assign({ ...describePack(plan.assembly), ...publication }, ...previews);
}
