import { initCommand, keygenCommand } from '../../publisher/init/options.js';
import type { InitResult, KeygenResult } from '../../publisher/init/results.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { shellWord } from '../../support/wording.js';
import { type Block, type Command, defineCommand, type Presentation } from './command.js';

export const initCommands: readonly Command[] = [
  defineCommand(initCommand, async () => (await import('../../publisher/init/init.js')).init, presentInit),
  defineCommand(keygenCommand, async () => (await import('../../publisher/init/keygen.js')).keygen, presentKey),
];

function presentInit(result: InitResult, _options: object, { cwd }: Context): Presentation {
  const { name, dryRun, files, build, tag } = result;
  const shown = files.map(({ path, text }) => ({ title: displayPath(cwd, path), lines: text.trim().split(/\r?\n/) }));
  if (dryRun) return { view: shown.map((file): Block => ({ kind: 'code', ...file })) };
  return {
    view: [
      { kind: 'text', text: `Set up ${name} in ${shown.map(({ title }) => title).join(', ')}.` },
      { kind: 'code', title: 'Try it on this machine', lines: [...build, 'waybill release --snapshot'] },
      {
        kind: 'code',
        title: 'Then commit the files, and push a tag',
        lines: [`git tag ${shellWord(tag)}`, `git push origin ${shellWord(tag)}`],
      },
    ],
  };
}

function presentKey(result: KeygenResult, { passphrase }: { passphrase?: string }, { cwd }: Context): Presentation {
  const [secret = '', open] = [result.privateKeyFile, result.publicKeyFile].map((path) => displayPath(cwd, path));
  const lines = [
    `gh secret set WAYBILL_SIGNING_KEY < ${shellWord(secret)}`,
    ...(passphrase === undefined ? [] : ['gh secret set WAYBILL_PASSPHRASE']),
  ];
  return {
    view: [
      {
        kind: 'text',
        text: `Made the key ${result.fingerprint}.\nGive ${open} to your users, and keep ${secret} secret.`,
      },
      { kind: 'code', title: 'To let the workflow sign with it', lines },
    ],
  };
}
