import { delimiter, dirname, resolve } from 'node:path';
import { installCommand } from '../../consumer/install/options.js';
import type { InstallResult } from '../../consumer/install/result.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { shellWord, someOf } from '../../support/wording.js';
import { type Block, type Command, defineCommand, type Presentation } from './command.js';

export const installingCommands: readonly Command[] = [
  defineCommand(
    installCommand,
    async () => (await import('../../consumer/install/install.js')).install,
    (result, _, context) => present(result, context),
  ),
];

function present(result: InstallResult, context: Context): Presentation {
  const { asset, hashesFrom, signers, repaired, kept, dir, binDir, dryRun } = result;
  const signed = signers.length > 0 ? `, signed by ${signers.join(', ')}` : '. No signature was asked for';
  const lines = [
    `The hash of ${asset} is from ${hashesFrom}${signed}.`,
    repaired.length > 0 && `Restored ${someOf(repaired)}.`,
    kept.length > 0 && `Kept what is not part of the release: ${someOf(kept)}.`,
    headline(result, displayPath(context.cwd, dir)),
  ];
  return {
    view: [...lines.flatMap((text): Block[] => (text ? [{ kind: 'text', text }] : [])), ...pathHint(result, context)],
    outputs: { version: result.version, tag: result.tag, fingerprint: signers.join('\n'), dir, 'bin-dir': binDir },
    ...(!dryRun && binDir !== undefined && { addToPath: binDir }),
  };
}

function headline({ status, dryRun, name, version, previousVersion }: InstallResult, dir: string): string {
  const product = version === undefined ? name : `${name} ${version}`;
  if (status === 'unchanged') return `${product} is installed already in ${dir}.`;
  const done = dryRun ? `would be ${status}` : `is ${status}`;
  if (status !== 'upgraded' && status !== 'downgraded') return `${product} ${done} in ${dir}.`;
  return `${name} ${done} from ${previousVersion} to ${version} in ${dir}.`;
}

function pathHint({ programs: [program], binDir }: InstallResult, { env, cwd }: Context): Block[] {
  if (program === undefined || (env.GITHUB_ACTIONS && binDir !== undefined)) return [];
  const folder = dirname(program);
  const path = (env.PATH ?? env.Path ?? '').split(delimiter);
  if (path.some((entry) => entry !== '' && resolve(cwd, entry) === folder)) return [];
  const line =
    process.platform === 'win32'
      ? `$env:Path = '${folder.replaceAll("'", "''")};' + $env:Path`
      : `export PATH=${shellWord(folder)}:"$PATH"`;
  return [{ kind: 'code', title: "To run it by name, add this line to your shell's profile", lines: [line] }];
}
