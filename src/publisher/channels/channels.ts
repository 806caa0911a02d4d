import { checkDownloadUrl } from '../../formats/installers/installers.js';
import type { PackedRelease, PlannedAssets } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { EXIT_CODES, toWaybillError, WaybillError } from '../../support/errors.js';
import { buildRepository } from '../../support/git.js';
import { attemptEach, Problems } from '../../support/problems.js';
import { archivesAmong } from './archives.js';
import { type Change, decideChange, type Wanted } from './change.js';
import { CHANNEL_KINDS } from './channel-kinds.js';
import { channelText, describeProduct } from './channel-text.js';
import { CHANNEL_TITLES, type ChosenChannel, chosenChannels, type Released, whyNotStable } from './chosen.js';
import { fail } from './errors.js';
import type { ChannelOptions } from './options.js';
import { type ChannelRepository, openRepository } from './repository.js';
import type { ChannelUpdate } from './result.js';

export interface ChannelRequest extends ChannelOptions {
  /** The URL under which a destination will serve `<tag>/<asset>`, if one has such a URL. */
  readonly destinationUrl: string | undefined;
}

export interface ChannelPlan {
  /** What would be done if nothing changed meanwhile. */
  readonly updates: readonly ChannelUpdate[];
  /** Call it once the release is live, or left as a draft. A failure carries `result`, with the channels added. */
  apply(result: object): Promise<ChannelUpdate[]>;
}

interface Planned {
  readonly chosen: ChosenChannel;
  readonly wanted: Wanted;
  readonly change: Change;
  /** Absent for a channel that is skipped. */
  readonly repository?: ChannelRepository;
}

const TOKEN_HINT =
  "Check that tap-token may write the repository's contents, and that its default branch takes direct commits.";

/** Throws if a channel cannot take the name, the version or any of the planned archives. It needs no token. */
export async function checkChannelContents(
  { head, sources }: { readonly head: Released; readonly sources: readonly PlannedAssets[] },
  options: ChannelOptions,
  context: Context,
): Promise<void> {
  const assets = sources.flatMap(({ kind, names, targets }) =>
    names.map((name, index) => ({ name, kind, target: targets?.[index] })),
  );
  await attemptEach(chosenChannels(options, context), async ({ channel }) => {
    const problems = new Problems();
    problems.check(() => describeProduct(channel, head, options, ''));
    problems.check(() => CHANNEL_KINDS[channel].choose(archivesAmong(assets, head.name)));
    problems.throwIfAny();
  });
}

/** Throws if a channel has no address to download from, or no token. Writes nothing. */
export async function checkChannels(release: Released, request: ChannelRequest, context: Context): Promise<void> {
  await attemptEach(chosenChannels(request, context), async (chosen) => {
    const problems = new Problems();
    problems.check(() => resolveUrl(chosen, request.downloadUrl ?? request.destinationUrl));
    if (whySkipped(release, request) === undefined)
      await problems.attempt(() => openRepository(chosen, request, context));
    problems.throwIfAny();
  });
}

/** Makes each channel's file and reads its repository, before anything is published. Writes nothing. */
export async function planChannels(
  release: PackedRelease,
  request: ChannelRequest,
  context: Context,
): Promise<ChannelPlan> {
  const reason = whySkipped(release.manifest, request);
  const plans = await attemptEach(chosenChannels(request, context), async (chosen): Promise<Planned> => {
    const wanted = await wantedFile(chosen, release, request);
    const path = usualPath(wanted);
    if (reason !== undefined) return { chosen, wanted, change: { path, action: 'skip', reason } };
    const repository = await openRepository(chosen, request, context);
    try {
      await repository.check();
      return { chosen, wanted, repository, change: await decideChange(wanted, repository) };
    } catch (error) {
      // A wrong name or token stops the release. A tap that is down for now must not.
      if (!(error instanceof WaybillError) || error.exitCode !== EXIT_CODES.environment) throw error;
      context.reporter.warn(`${labelOf(chosen)} cannot be read now. ${error.message}`);
      return { chosen, wanted, repository, change: { path, action: 'fail', reason: error.message } };
    }
  });
  return { updates: plans.map((plan) => updateOf(plan)), apply: (result) => applyPlans(plans, result, context) };
}

/** For a snapshot: checks and makes each channel's file, with no token and no request. */
export function previewChannels(
  release: PackedRelease,
  options: ChannelOptions,
  context: Context,
): Promise<ChannelUpdate[]> {
  const built = buildRepository(context);
  const destinationUrl = `${built ? `${built.server}/${built.path}` : 'https://example.org'}/releases/download`;
  return attemptEach(chosenChannels(options, context), async (chosen) => {
    const wanted = await wantedFile(chosen, release, { ...options, destinationUrl });
    return updateOf({
      chosen,
      wanted,
      change: { path: usualPath(wanted), action: 'skip', reason: 'this is a snapshot' },
    });
  });
}

async function applyPlans(plans: readonly Planned[], result: object, context: Context): Promise<ChannelUpdate[]> {
  const problems = new Problems();
  const channels: ChannelUpdate[] = [];
  for (const plan of plans) {
    const label = labelOf(plan.chosen);
    try {
      const change = await commit(plan, context);
      if (change.action === 'skip') context.reporter.notice(`${label} is skipped: ${change.reason}.`);
      channels.push(updateOf({ ...plan, change }));
    } catch (thrown) {
      const { message, hint, exitCode } = toWaybillError(thrown);
      if (exitCode === EXIT_CODES.bug) throw thrown;
      const remedy = `${plan.chosen.isFolder || exitCode !== EXIT_CODES.input ? hint : TOKEN_HINT} A second run does only what is missing.`;
      problems.add(fail('CHANNEL_FAILED', `The release is live, but ${label} was not updated. ${message}`, remedy));
      channels.push(updateOf({ ...plan, change: { path: plan.change.path, action: 'fail', reason: message } }));
    }
  }
  problems.throwIfAny({ ...result, channels });
  return channels;
}

/** Decides again, since another release may have come first. */
async function commit(
  { chosen, wanted, repository, change: planned }: Planned,
  { reporter }: Context,
): Promise<Change> {
  if (repository === undefined) return planned;
  reporter.stage(`Updating ${labelOf(chosen)}`);
  return repository.atomically(async () => {
    const change = await decideChange(wanted, repository);
    if (change.action === 'add' || change.action === 'replace') {
      const { name, version } = wanted.product;
      await repository.write(change.path, wanted.text, change.present, `${name} ${version}`);
    }
    return change;
  });
}

async function wantedFile(chosen: ChosenChannel, release: PackedRelease, request: ChannelRequest): Promise<Wanted> {
  const { channel } = chosen;
  const installerUrl = release.manifest.assets.find(({ downloadUrl }) => downloadUrl !== undefined)?.downloadUrl;
  const url = resolveUrl(chosen, request.downloadUrl ?? installerUrl ?? request.destinationUrl);
  const product = describeProduct(channel, release.manifest, request, url);
  const text = await channelText(channel, product, release, url);
  return { kind: CHANNEL_KINDS[channel], product, text, overwrite: request.overwrite };
}

function resolveUrl({ channel }: ChosenChannel, url: string | undefined): string {
  if (url !== undefined) return checkDownloadUrl(url);
  const message = `${CHANNEL_TITLES[channel]} needs an address to download from, and no destination has one.`;
  throw fail(
    'CHANNEL_URL_MISSING',
    message,
    'Publish to GitHub or Gitea, or give download-url: the URL under which <tag>/<asset> will be served.',
  );
}

function whySkipped(release: Released, options: ChannelOptions): string | undefined {
  return options.draft ? 'the release is a draft' : whyNotStable(release, options);
}

function usualPath({ kind, product }: Wanted): string {
  return `${kind.folders[0]}/${product.name}${kind.extension}`;
}

function labelOf({ channel, repository }: ChosenChannel): string {
  return `${CHANNEL_TITLES[channel]} (${repository})`;
}

function updateOf({
  chosen: { channel, repository },
  wanted,
  change: { path, action, reason },
}: Planned): ChannelUpdate {
  return { channel, repository, path, action, ...(reason !== undefined && { reason }), text: wanted.text };
}
