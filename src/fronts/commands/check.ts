import { catalogCommand, checkCommand } from '../../consumer/check/options.js';
import type { CatalogResult, CheckResult } from '../../consumer/check/results.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { count } from '../../support/wording.js';
import { type Block, type Command, defineCommand, type Presentation } from './command.js';

export const checkingCommands: readonly Command[] = [
  defineCommand(catalogCommand, async () => (await import('../../consumer/check/catalog.js')).catalog, presentCatalog),
  defineCommand(checkCommand, async () => (await import('../../consumer/check/check.js')).check, presentCheck),
];

function presentCatalog(result: CatalogResult, _options: object, { cwd }: Context): Presentation {
  const { catalog, contentHash, files, dryRun } = result;
  const text = `${dryRun ? 'Would record' : 'Recorded'} ${count(files, 'file')} in ${displayPath(cwd, catalog)}.`;
  return { view: [{ kind: 'text', text }], outputs: { catalog, 'content-hash': contentHash } };
}

function presentCheck(result: CheckResult, _options: object, { cwd }: Context): Presentation {
  const { changed, missing, extra, reasons } = result;
  const rows = [
    ...changed.map((path) => ['changed', path, reasons[path] ?? '']),
    ...missing.map((path) => ['missing', path, '']),
    ...extra.map((path) => ['extra', path, '']),
  ];
  const record = `${displayPath(cwd, result.against)} (${count(result.files, 'file')})`;
  const block: Block =
    rows.length === 0
      ? { kind: 'text', text: `${displayPath(cwd, result.path)} matches ${record}.` }
      : { kind: 'table', head: ['Difference', 'Path', 'How'], rows };
  const outputs = { changed: JSON.stringify(changed), missing: JSON.stringify(missing), extra: JSON.stringify(extra) };
  return { view: [block], outputs };
}
