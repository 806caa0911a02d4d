import { delimiter, dirname, resolve } from 'node:path';
import { installCommand, uninstallCommand } from '../../consumer/install/options.js';
import type { InstallResult, UninstallResult } from '../../consumer/install/result.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { count, shellWord, someOf } from '../../support/wording.js';
import { type Block, type Command, defineCommand, type Presentation, table } from './command.js';
import { identityOutput, verifiedIdentities } from './present-identity.js';

export const installingCommands: readonly Command[] = [
  defineCommand(
    installCommand,
    async () => (await import('../../consumer/install/install.js')).install,
    (result, _, context) => present(result, context),
  ),
  defineCommand(
    uninstallCommand,
    async () => (await import('../../consumer/install/uninstall.js')).uninstall,
    (result, _, context) => presentRemoval(result, context),
  ),
];

function present(result: InstallResult, context: Context): Presentation {
  const { asset, rejected, hashesFrom, signers, identities, repaired, kept, dir, binDir, dryRun } = result;
  const signed =
    signers.length > 0 ? `, signed by ${signers.join(', ')}` : identities ? '' : '. No signature was asked for';
  const lines = [
    `The hash of ${asset} is from ${hashesFrom}${signed}.`,
    ...verifiedIdentities(identities),
    repaired.length > 0 && `Restored ${someOf(repaired)}.`,
    kept.length > 0 && `Kept what is not part of the release: ${someOf(kept)}.`,
    headline(result, displayPath(context.cwd, dir)),
  ];
  return {
    view: [
      ...table(['Not taken', 'Why'], dryRun ? rejected.map(({ name, reason }) => [name, reason]) : []),
      ...lines.flatMap((text): Block[] => (text ? [{ kind: 'text', text }] : [])),
      ...pathHint(result, context),
    ],
    outputs: {
      version: result.version,
      tag: result.tag,
      fingerprint: signers.join('\n'),
      identity: identityOutput(identities),
      dir,
      'bin-dir': binDir,
    },
    ...(!dryRun && binDir !== undefined && { addToPath: binDir }),
  };
}

function presentRemoval(
  { dryRun, name, version, dir, files, links, kept }: UninstallResult,
  { cwd }: Context,
): Presentation {
  const product = version === undefined ? name : `${name} ${version}`;
  const amount = `${count(files, 'file')} and ${count(links.length, 'link')}`;
  const lines = [
    ...(kept.length > 0 ? [`What is not part of the release stays: ${someOf(kept)}.`] : []),
    `${product} ${dryRun ? 'would be' : 'is'} removed from ${displayPath(cwd, dir)}: ${amount}.`,
  ];
  return { view: lines.map((text) => ({ kind: 'text', text })), outputs: { version, dir } };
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
