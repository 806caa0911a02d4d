import type { ChannelUpdate } from '../../publisher/channels/result.js';
import { publishCommand } from '../../publisher/publish/options.js';
import type { FileAction, Publication, PublishResult } from '../../publisher/publish/result.js';
import { count, formatBytes } from '../../support/wording.js';
import { type Block, type Command, defineCommand, type Presentation } from './command.js';

const DONE: Record<FileAction, string> = { add: 'added', keep: 'kept', replace: 'replaced', join: 'joined' };

/** The outputs describe the first destination, which is GitHub if that is among them. */
export function presentPublishing(result: PublishResult): Presentation {
  const [first] = result.destinations;
  return {
    view: [
      ...result.destinations.flatMap((publication) => describe(result, publication)),
      ...(result.channels ?? []).map(
        (update): Block => ({ kind: 'text', text: describeChannel(update, result.dryRun) }),
      ),
    ],
    outputs: {
      version: result.version,
      tag: result.tag,
      published: String(result.published),
      url: first?.url,
      id: first?.id?.toString(),
      'upload-url': first?.uploadUrl,
      assets: first && JSON.stringify(first.files.map(({ name, size, sha256, url }) => ({ name, size, sha256, url }))),
    },
  };
}

function describe({ tag, dryRun }: PublishResult, publication: Publication): Block[] {
  const { destination, state, changed, url, files, removed } = publication;
  const place = publication.kind === 'folder' || publication.kind === 's3' ? destination : (url ?? destination);
  if (!changed) {
    return [{ kind: 'text', text: `${tag} is ${state === 'live' ? 'live' : 'a draft'} already, unchanged: ${place}` }];
  }
  if (dryRun) {
    const rows = [
      ...files.map(({ action, name, size }) => [action, name, formatBytes(size)]),
      ...removed.map((name) => ['remove', name, '']),
    ];
    return [
      { kind: 'text', text: `Would publish ${tag}${state === 'draft' ? ' as a draft' : ''} to ${destination}:` },
      { kind: 'table', head: ['Action', 'File', 'Size'], rows },
    ];
  }
  const actions = [...files.map(({ action }) => DONE[action]), ...removed.map(() => 'removed')];
  const tally = [...new Set(actions)].map((done) => `${actions.filter((one) => one === done).length} ${done}`);
  const what = `${count(files.length, 'file')} (${tally.join(', ')})`;
  const text = state === 'live' ? `Published ${tag} with ${what}` : `Left ${tag} as a draft with ${what}`;
  return [{ kind: 'text', text: `${text}: ${place}` }];
}

function describeChannel({ channel, repository, path, action, reason }: ChannelUpdate, dryRun: boolean): string {
  const outcomes = {
    add: `${dryRun ? 'would add' : 'added'} ${path} to ${repository}`,
    replace: `${dryRun ? 'would update' : 'updated'} ${path} in ${repository}`,
    keep: `${path} in ${repository} is up to date`,
    skip: `skipped ${path} in ${repository}, because ${reason}`,
    fail: `could not write ${path} to ${repository}`,
  };
  return `${channel === 'homebrew' ? 'Homebrew' : 'Scoop'}: ${outcomes[action]}.`;
}

export const publishingCommands: readonly Command[] = [
  defineCommand(
    publishCommand,
    async () => (await import('../../publisher/publish/publish.js')).publish,
    presentPublishing,
  ),
];
