import { releaseCommand } from '../../publisher/options.js';
import { lsCommand, packCommand } from '../../publisher/pack/options.js';
import type { PackHooks } from '../../publisher/pack/pack.js';
import type { LsResult } from '../../publisher/pack/result.js';
import { type Block, type Command, defineCommand, type Presentation } from './command.js';
import { presentAppStep } from './present-apps.js';
import { presentPublication } from './present-metrics.js';
import { presentPack } from './present-pack.js';
import { presentPublishing } from './publish.js';

const SNAPSHOT: Presentation = {
  view: [{ kind: 'text', text: 'This is a snapshot: nothing is signed or published.' }],
};

export function releaseWith(hooks: PackHooks): Command {
  return defineCommand(
    releaseCommand,
    async () => async (options, context) =>
      (await import('../../publisher/release.js')).release(options, context, hooks),
    (result, { snapshot }, context) => {
      const parts = [
        presentPack(result, context),
        presentPublishing(result),
        ...(snapshot ? [SNAPSHOT] : []),
        ...(result.app ? [presentAppStep(result.app)] : []),
        ...(result.metrics ? [presentPublication(result.metrics)] : []),
      ];
      return {
        view: parts.flatMap(({ view }) => view),
        outputs: Object.assign({}, ...parts.map(({ outputs }) => outputs)),
      };
    },
  );
}

export function packWith(hooks: PackHooks): Command {
  return defineCommand(
    packCommand,
    async () => async (options, context) =>
      (await import('../../publisher/pack/pack.js')).pack(options, context, hooks),
    (result, _, context) => presentPack(result, context),
  );
}

function presentListing(result: LsResult): Presentation {
  return { view: [listing(result)], outputs: { 'content-hash': result.contentHash } };
}

function listing({ paths, explanations, names, contentHash }: LsResult): Block {
  if (names !== undefined) return { kind: 'data', lines: names };
  if (contentHash !== undefined) return { kind: 'data', lines: [contentHash] };
  if (explanations === undefined) return { kind: 'data', lines: paths };
  const rows = explanations.map(({ path, kind, packed, reason }) => [
    packed ? 'packed' : 'left out',
    kind === 'folder' ? `${path}/` : path,
    reason,
  ]);
  return { kind: 'table', head: ['Result', 'Path', 'Reason'], rows };
}

export const packingCommands: readonly Command[] = [
  releaseWith({}),
  packWith({}),
  defineCommand(lsCommand, async () => (await import('../../publisher/pack/ls.js')).ls, presentListing),
];
