import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { compareFolder } from '../../formats/catalog/compare.js';
import { DEFAULT_RULES_ONLY } from '../../formats/catalog/tree-record.js';
import { CATALOG_NAME } from '../../formats/release/release-files.js';
import { readNamedFiles } from '../../formats/tree/rule-files.js';
import type { TreeRules } from '../../formats/tree/selection.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { compareWithContentHash } from './binary-artifact.js';
import { fail } from './errors.js';
import type { checkCommand } from './options.js';
import { readRecord } from './read-record.js';
import type { CheckResult } from './results.js';
import { ownNotes, treeRoot } from './tree-root.js';

type CheckOptions = Options<typeof checkCommand.options>;

export async function check(options: CheckOptions, context: Context): Promise<CheckResult> {
  const { cwd } = context;
  const root = treeRoot(options.path, cwd);
  const against = options.against === undefined ? ownCatalog(root, cwd) : resolvePath(cwd, options.against);
  const read = await readRecord(against, root, context);
  const rules = await withOptions(read.record.rules, options, root, context);
  const skip = [against, ...ownNotes(root)];
  const comparison =
    read.format === 'binary-artifact'
      ? await compareWithContentHash(root, { hash: read.contentHash, file: against, rules, skip }, context)
      : {
          files: read.record.entries.filter(({ kind }) => kind !== 'folder').length,
          ...(await compareFolder(root, { ...read.record, rules }, context, skip)),
        };
  const result = { path: root, against, format: read.format, ...comparison };

  // One hash over all files cannot tell the kinds of difference apart, so any of them may be the cause.
  const failing = read.format === 'binary-artifact' && options.failOn.some((kind) => kind !== 'none');
  const kinds = (['changed', 'missing', 'extra'] as const).filter((kind) => result[kind].length > 0);
  if (!kinds.some((kind) => options.failOn.includes(kind) || (failing && kind === 'changed'))) return result;
  const tally = kinds.map((kind) => `${result[kind].length} ${kind}`).join(', ');
  const message = `${quote(displayPath(cwd, root))} differs from ${quote(displayPath(cwd, against))}: ${tally}.`;
  const hint = kinds.every((kind) => kind === 'extra')
    ? 'Remove the extra files. If they belong there, name them with exclude or ignore-file, or set fail-on to changed,missing.'
    : 'Restore the files from a copy that you trust. If the differences are meant, make a new record.';
  throw fail('TREE_DIFFERS', message, hint, { result });
}

function ownCatalog(root: string, cwd: string): string {
  const file = join(root, CATALOG_NAME);
  if (existsSync(file)) return file;
  const hint =
    'Name a catalog, a checksum file or an archive with against, or record the folder with "waybill catalog".';
  throw fail('RECORD_NOT_FOUND', `${quote(displayPath(cwd, root))} has no ${CATALOG_NAME} to check it by.`, hint);
}

/** The record's own rules, and after them those of the options. */
async function withOptions(
  own: TreeRules | undefined,
  { ignoreFile, exclude, include, followSymlinks }: CheckOptions,
  root: string,
  context: Context,
): Promise<TreeRules | undefined> {
  if (ignoreFile.length + exclude.length + include.length === 0 && !followSymlinks) return own;
  const base = own ?? DEFAULT_RULES_ONLY;
  return {
    ...base,
    ignoreFiles: [...base.ignoreFiles, ...(await readNamedFiles(ignoreFile, root, context))],
    exclude: [...base.exclude, ...exclude],
    include: include.length > 0 ? include : base.include,
    followSymlinks: base.followSymlinks || followSymlinks,
  };
}
