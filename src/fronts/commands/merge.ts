import { mergeCommand, signCommand } from '../options/merging.js';
import type { PackHooks } from '../pack/pack.js';
import type { SignResult } from '../pack/result.js';
import { type Command, defineCommand, type Presentation } from './command.js';
import { presentPack } from './pack-view.js';

export function mergeWith(hooks: PackHooks): Command {
  return defineCommand(
    mergeCommand,
    async () => async (options, context) => (await import('../pack/merge.js')).merge(options, context, hooks),
    (result, _, context) => presentPack(result, context),
  );
}

function presentSigning({ name, version, dryRun, changed, fingerprint, signers }: SignResult): Presentation {
  const deed = !changed ? 'has already signed' : dryRun ? 'would sign' : 'has signed';
  return {
    view: [
      { kind: 'text', text: `${dryRun ? 'Dry run: ' : ''}${fingerprint} ${deed} ${name} ${version}.` },
      { kind: 'table', head: ['Signers'], rows: signers.map((signer) => [signer]) },
    ],
    outputs: { fingerprint },
  };
}

export const mergingCommands: readonly Command[] = [
  mergeWith({}),
  defineCommand(signCommand, async () => (await import('../pack/sign.js')).sign, presentSigning),
];
