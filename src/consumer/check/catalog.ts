import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { hashEntries } from '../../formats/archive/hash-entries.js';
import { buildCatalog, formatCatalog } from '../../formats/catalog/catalog.js';
import { CATALOG_NAME } from '../../formats/release/release-files.js';
import { isFile } from '../../formats/tree/rule-files.js';
import { select } from '../../formats/tree/select.js';
import type { Context } from '../../support/context.js';
import { readHead, writeFileAtomic } from '../../support/files.js';
import { describeCommit } from '../../support/git.js';
import { firstJsonKey, JSON_HEAD } from '../../support/json-text.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { stampOf } from '../../support/stamp.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { catalogCommand } from './options.js';
import type { CatalogResult } from './results.js';
import { ownNotes, treeRoot } from './tree-root.js';

export async function catalog(
  options: Options<typeof catalogCommand.options>,
  context: Context,
): Promise<CatalogResult> {
  const { cwd } = context;
  const root = treeRoot(options.path, cwd);
  const file = options.output === undefined ? join(root, CATALOG_NAME) : resolvePath(cwd, options.output);
  checkPlace(file, options.overwrite, cwd);
  const { entries, rules } = await select({ ...options, skip: [file, ...ownNotes(root)], purpose: 'record' }, context);
  const stamp = options.stamp ? stampOf(describeCommit(undefined, context), context) : {};
  const hashes = await hashEntries(entries, context);
  const record = buildCatalog({ entries, hashes, meta: { ...stamp, ...options.meta }, rules });
  if (!options.dryRun) {
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomic(file, formatCatalog(record));
  }
  const files = entries.filter(({ kind }) => kind !== 'folder').length;
  return { path: root, catalog: file, contentHash: record.contentHash, files, dryRun: options.dryRun };
}

function checkPlace(file: string, overwrite: boolean, cwd: string): void {
  if (!existsSync(file)) return;
  const isCatalog = (): boolean =>
    basename(file) === CATALOG_NAME || firstJsonKey(readHead(file, JSON_HEAD)) === 'catalogVersion';
  if (isFile(file) && (overwrite || isCatalog())) return;
  const hint = 'Give output the name of a new file, or set overwrite to replace a file.';
  throw fail('CATALOG_PLACE_TAKEN', `${quote(displayPath(cwd, file))} exists and is not a catalog.`, hint);
}
