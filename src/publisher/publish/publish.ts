import { readPackedRelease } from '../../formats/release/packed-release.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { messageOf } from '../../support/errors.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { attemptEach } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { hasChannels } from '../channels/options.js';
import { downloadUrlOf, parseDestinations } from './addresses.js';
import { warnOfLostTargets } from './conflict.js';
import type { Destination, ReleaseOutline, Staging } from './destination.js';
import { openDestinations } from './destinations.js';
import { fail } from './errors.js';
import { checkOptionsForGitea, warnOfMistakes } from './likely-mistakes.js';
import type { PublishOptions, publishCommand } from './options.js';
import { warnIfPrivate } from './private-downloads.js';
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
  if (options.requireSignature && release.signers.length === 0 && release.keyless?.signature === undefined) {
    const hint = 'Pack it with a signing key or with sigstore, or run "waybill sign" on it first.';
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
  const addresses = parseDestinations(options.to, context);
  checkOptionsForGitea(addresses, options);
  const destinationUrl = downloadUrlOf(options.to, context);
  await (await loadChannels(options))?.checkChannels(outline, { ...options, destinationUrl }, context);
  await attemptEach(await openDestinations(addresses, options, context), (destination) => destination.check(outline));
}

/** Plans everywhere, stages and confirms everywhere, and only then goes live. The channels and the app follow. */
export async function publishRelease(
  packed: PackedRelease,
  options: PublishOptions & { readonly dryRun?: boolean },
  context: Context,
  { afterGoLive }: PublishSteps = {},
): Promise<PublishResult> {
  context.reporter.stage('Planning the publication');
  const addresses = parseDestinations(options.to, context);
  checkOptionsForGitea(addresses, options);
  warnOfMistakes(addresses, options, context);
  const release = await withBundleCheck(packed, options, context);
  const request = { ...options, destinationUrl: downloadUrlOf(options.to, context) };
  const channels = await (await loadChannels(options))?.planChannels(release, request, context);
  const destinations = await openDestinations(addresses, options, context);
  const plans = await attemptEach(destinations, async (destination) => {
    if (!options.dryRun) await destination.recover?.(release);
    return destination.plan(release);
  });
  warnOfLostTargets(plans, release.manifest, context.reporter);
  if (options.dryRun) return { ...resultOf(release, plans, true), ...(channels && { channels: channels.updates }) };

  const { stagings, publications } = await stageAndGoLive(destinations, release, options.draft, context);
  const live = resultOf(release, publications, false);
  await warnIfPrivate(release, publications, request, context);
  const result = { ...live, ...(channels && { channels: await channels.apply(live) }) };
  if (result.published) await deploy(stagings, async () => afterGoLive?.(result), context);
  return result;
}

async function stageAndGoLive(
  destinations: readonly Destination[],
  release: PackedRelease,
  draft: boolean,
  { reporter }: Context,
): Promise<{ stagings: Staging[]; publications: Publication[] }> {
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
    reporter.stage(draft ? 'Leaving a draft' : 'Going live');
    for (const staging of stagings) publications.push(await staging.goLive());
    return { stagings, publications };
  } catch (error) {
    for (const { destination } of publications.filter(({ state }) => state === 'live')) {
      reporter.warn(`The release is live at ${destination}, but not everywhere. Run again to finish.`);
    }
    throw error;
  } finally {
    await Promise.all(stagings.map((staging) => staging.close?.()));
  }
}

async function withBundleCheck(
  release: PackedRelease,
  options: PublishOptions,
  context: Context,
): Promise<PackedRelease> {
  if (release.keyless === undefined) return release;
  return (await import('./stored-bundles.js')).withBundleCheck(release, options.sigstoreRoot, context);
}

async function loadChannels(options: PublishOptions): Promise<typeof import('../channels/channels.js') | undefined> {
  return hasChannels(options) ? import('../channels/channels.js') : undefined;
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

function resultOf({ manifest }: PackedRelease, destinations: Publication[], dryRun: boolean): PublishResult {
  const { name, version, tag } = manifest;
  const published = !dryRun && destinations.every(({ state }) => state === 'live');
  return { name, version, tag, dryRun, published, destinations };
}
