import { readPackedRelease } from '../../formats/release/packed-release.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { messageOf } from '../../support/errors.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import type { Destination, ReleaseOutline, Staging } from './destination.js';
import { openDestinations } from './destinations.js';
import { fail } from './errors.js';
import type { PublishOptions, publishCommand } from './options.js';
import type { Publication, PublishResult } from './result.js';

export interface PublishSteps {
  /** Runs once the release is live everywhere, so not for a draft. Its outcome is the GitHub Deployment's status. */
  readonly afterGoLive?: ((result: PublishResult) => Promise<void>) | undefined;
}

export async function publish(
  options: Options<typeof publishCommand.options>,
  context: Context,
): Promise<PublishResult> {
  context.reporter.stage('Checking the packed release');
  const release = await readPackedRelease(resolvePath(context.cwd, options.folder), options, context);
  if (options.requireSignature && release.signers.length === 0) {
    const hint = 'Pack it with a signing key, or run "waybill sign" on it first.';
    throw fail('RELEASE_UNSIGNED', `The release in ${quote(options.folder)} is not signed.`, hint);
  }
  return publishRelease(release, options, context);
}

/** Throws for all that can be known to be wrong before packing. Writes nothing. */
export async function checkDestinations(
  options: PublishOptions,
  outline: ReleaseOutline,
  context: Context,
): Promise<void> {
  await atEach(await openDestinations(options, context), (destination) => destination.check(outline));
}

/** Plans everywhere, then stages and confirms everywhere, and only then goes live. */
export async function publishRelease(
  release: PackedRelease,
  options: PublishOptions & { readonly dryRun?: boolean },
  context: Context,
  { afterGoLive }: PublishSteps = {},
): Promise<PublishResult> {
  const { reporter } = context;
  reporter.stage('Planning the publication');
  const destinations = await openDestinations(options, context);
  const plans = await atEach(destinations, (destination) => destination.plan(release));
  if (options.dryRun) return resultOf(release, plans, true);

  const stagings: Staging[] = [];
  const publications: Publication[] = [];
  try {
    for (const destination of destinations) {
      reporter.stage(`Uploading to ${destination.label}`);
      const staging = await destination.stage(release);
      stagings.push(staging);
      await staging.upload();
      await staging.confirm();
    }
    reporter.stage(options.draft ? 'Leaving a draft' : 'Going live');
    for (const staging of stagings) publications.push(await staging.goLive());
  } catch (error) {
    for (const { destination } of publications.filter(({ state }) => state === 'live')) {
      reporter.warn(`The release is live at ${destination}, but not everywhere. Run again to finish.`);
    }
    throw error;
  } finally {
    await Promise.all(stagings.map((staging) => staging.close?.()));
  }

  const result = resultOf(release, publications, false);
  if (result.published) await deploy(stagings, async () => afterGoLive?.(result), context);
  return result;
}

async function deploy(stagings: readonly Staging[], step: () => Promise<void>, { reporter }: Context): Promise<void> {
  try {
    await step();
  } catch (error) {
    for (const staging of stagings) {
      // The failure to record must not hide the failure that it is about.
      await staging.recordDeployment?.(false).catch((another) => reporter.warn(messageOf(another)));
    }
    throw error;
  }
  for (const staging of stagings) await staging.recordDeployment?.(true);
}

async function atEach<T>(destinations: readonly Destination[], step: (one: Destination) => Promise<T>): Promise<T[]> {
  const problems = new Problems();
  const results: T[] = [];
  for (const destination of destinations) await problems.attempt(async () => results.push(await step(destination)));
  problems.throwIfAny();
  return results;
}

function resultOf({ manifest }: PackedRelease, destinations: Publication[], dryRun: boolean): PublishResult {
  const { name, version, tag } = manifest;
  const published = !dryRun && destinations.every(({ state }) => state === 'live');
  return { name, version, tag, dryRun, published, destinations };
}
