import { mergeCommand, signCommand } from '../../publisher/pack/merge-options.js';
import type { PackHooks } from '../../publisher/pack/pack.js';
import type { SignResult } from '../../publisher/pack/result.js';
import { type Command, defineCommand, type Presentation, table } from './command.js';
import { describeIdentity, identityOutput } from './present-identity.js';
import { presentPack } from './present-pack.js';

export function mergeWith(hooks: PackHooks): Command {
  return defineCommand(
    mergeCommand,
    async () => async (options, context) =>
      (await import('../../publisher/pack/merge.js')).merge(options, context, hooks),
    (result, _, context) => presentPack(result, context),
  );
}

function presentSigning({ name, version, dryRun, changed, fingerprint, signers, keyless }: SignResult): Presentation {
  const deed = !changed ? 'has already signed' : dryRun ? 'would sign' : 'has signed';
  const identities = [keyless?.signature, keyless?.provenance].flatMap((one) => one?.signer ?? []);
  const rows = [...new Set([...signers, ...identities.map(describeIdentity)])].map((signer) => [signer]);
  return {
    view: [
      { kind: 'text', text: `${dryRun ? 'Dry run: ' : ''}${fingerprint || 'This run'} ${deed} ${name} ${version}.` },
      ...table(['Signers'], rows),
    ],
    outputs: { fingerprint, identity: identityOutput(identities) },
  };
}

export const mergingCommands: readonly Command[] = [
  mergeWith({}),
  defineCommand(signCommand, async () => (await import('../../publisher/pack/sign.js')).sign, presentSigning),
];
