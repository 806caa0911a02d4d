import { mergeCommand, signCommand } from '../../publisher/pack/merge-options.js';
import type { PackHooks } from '../../publisher/pack/pack.js';
import type { SignResult } from '../../publisher/pack/result.js';
import { type Command, defineCommand, type Presentation } from './command.js';
import { presentPack } from './present-pack.js';

export function mergeWith(hooks: PackHooks): Command {
  return defineCommand(
    mergeCommand,
    async () => async (options, context) =>
      (await import('../../publisher/pack/merge.js')).merge(options, context, hooks),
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
  defineCommand(signCommand, async () => (await import('../../publisher/pack/sign.js')).sign, presentSigning),
];
