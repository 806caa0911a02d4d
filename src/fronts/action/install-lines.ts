import type { PublishResult } from '../../publisher/publish/result.js';
import type { Context } from '../../support/context.js';
import type { Block, Outcome } from '../commands/command.js';
import type { Given } from './inputs.js';
import { manifestsIn } from './snapshot.js';

/** Puts the commands that install the release first, if it went live. `folder` has its files. */
export async function withInstallLines(
  outcome: Outcome,
  folder: string,
  given: Given,
  context: Context,
): Promise<Outcome> {
  const { published, tag, destinations = [], channels = [] } = (outcome.result ?? {}) as Partial<PublishResult>;
  const manifest = published ? (await manifestsIn(folder)).find((one) => one.tag === tag) : undefined;
  if (manifest === undefined) return outcome;
  const updated = (name: string): string | undefined =>
    channels.some(({ channel, action }) => channel === name && action !== 'skip' && action !== 'fail')
      ? String(given[name]).trim()
      : undefined;
  const chosen = { homebrew: updated('homebrew'), scoop: updated('scoop'), prerelease: false, latest: undefined };
  const urlOf = (name: string): string | undefined => destinations[0]?.files.find((file) => file.name === name)?.url;
  const { installLines } = await import('../../publisher/publish/notes/downloads.js');
  const blocks = installLines(manifest, urlOf, chosen, context).map(
    ({ title, ...code }): Block => ({ kind: 'code', title: `Install (${title})`, ...code }),
  );
  return { ...outcome, view: [...blocks, ...outcome.view] };
}
