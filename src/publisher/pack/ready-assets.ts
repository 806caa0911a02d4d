import { constants, statSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import type { FileEntry } from '../../formats/tree/entry.js';
import { patternList } from '../../formats/tree/pattern-list.js';
import { likelySecret } from '../../formats/tree/secrets.js';
import { warnOfLfsPointers } from '../../formats/tree/unwanted-files.js';
import type { Context } from '../../support/context.js';
import { type Digest, digestFile } from '../../support/files.js';
import { displayPath, isInside } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';
import { type AssetItem, matchAssets } from './match-assets.js';

interface AssetRules {
  readonly out: string;
  readonly allowSecret: readonly string[];
  readonly exclude?: readonly string[];
}

/** The files that `assets` names, once they have passed the guard against secrets. */
export async function planReadyAssets(
  items: readonly AssetItem[],
  { out, allowSecret, exclude }: AssetRules,
  context: Context,
): Promise<PlannedAssets[]> {
  if (items.length === 0) return [];
  const { cwd, reporter } = context;
  const assets = await matchAssets(items, out, context);
  const files = assets.map(({ path: source }): FileEntry => {
    const path = isInside(cwd, source) ? displayPath(cwd, source) : basename(source);
    return { kind: 'file', path, source, size: statSync(source).size, executable: false };
  });
  const problems = new Problems();
  const allowed = patternList('allow-secret', allowSecret);
  for (const file of files) {
    const what = likelySecret(file);
    if (what === undefined || allowed?.match(file.path)) continue;
    const message = `The asset ${quote(displayPath(cwd, String(file.source)))} looks like a secret: it seems to hold ${what}.`;
    const hint = 'Narrow the assets pattern. If the file is meant to be public, name it in allow-secret.';
    problems.add(fail('ASSET_LIKELY_SECRET', message, hint));
  }
  problems.throwIfAny();

  warnOfLfsPointers(files, reporter);
  const excluded = patternList('exclude', exclude);
  const spared = files.flatMap(({ path }) => (excluded?.match(path) ? path : []));
  if (spared.length > 0) {
    const remedy = `To leave one out, add an item such as ${quote(`!${spared[0]}`)} to assets.`;
    reporter.warn(`exclude matches ${someOf(spared)}, but does not apply to assets. ${remedy}`);
  }
  return assets.map(({ path, name }) => ({
    kind: 'file',
    names: [name],
    write: async (folder) => [{ name, kind: 'file', ...(await copyAsset(path, join(folder, name))) }],
  }));
}

/** The digest is the copy's, since that is what will be published. */
export async function copyAsset(from: string, to: string): Promise<Digest> {
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  return digestFile(to);
}
