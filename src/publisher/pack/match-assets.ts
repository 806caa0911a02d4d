// The items of `assets`: paths, globs, `!glob` and `path=name`.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { safeAssetName } from '../../formats/release/asset-names.js';
import { describeMistake } from '../../formats/tree/pattern-mistakes.js';
import type { Context } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { isInside, MARKER_FILE, realPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote, someOf } from '../../support/wording.js';
import { fail } from './errors.js';
import { fillTemplate, type Placeholders } from './naming.js';

export interface AssetItem {
  readonly typed: string;
  /** For the name after `=`. Undefined while the version is unknown, which is an error of its own. */
  readonly placeholders: Placeholders | undefined;
}

export interface MatchedAsset {
  readonly path: string;
  readonly name: string;
  readonly renamed: boolean;
}

/** The files that the items name, each with its name in the release. Every item must match. */
export async function matchAssets(items: readonly AssetItem[], out: string, context: Context): Promise<MatchedAsset[]> {
  const problems = new Problems();
  let assets: MatchedAsset[] = [];
  for (const item of items) {
    if (item.typed.startsWith('!') && !existsSync(resolvePath(context.cwd, item.typed))) {
      assets = await without(assets, item.typed, context);
    } else await problems.attempt(async () => assets.push(...(await matchItem(item, out, context))));
  }
  problems.throwIfAny();
  if (items.length > 0 && assets.length === 0) {
    const hint = 'Put a pattern that matches files first. An item with "!" only leaves out what came before it.';
    throw fail('ASSETS_NO_MATCH', 'No file is left of those that assets matches.', hint);
  }
  const renamed = new Set(assets.flatMap(({ path, renamed }) => (renamed ? path : [])));
  const wanted = assets.filter((asset) => asset.renamed || !renamed.has(asset.path));
  return [...new Map(wanted.map((asset) => [`${asset.path}\0${asset.name}`, asset])).values()].map((asset) => {
    const name = safeAssetName(asset.name);
    if (name === asset.name) return asset;
    context.reporter.notice(`${quote(asset.name)} is released as ${quote(name)}, since GitHub would rename it so.`);
    return { ...asset, name };
  });
}

async function matchItem({ typed, placeholders }: AssetItem, out: string, context: Context): Promise<MatchedAsset[]> {
  let matches = await filesMatching(typed, context);
  const [, source, template] = (matches.length === 0 && /^(.*\S)\s*=\s*([^=/\\*]+)$/s.exec(typed)) || [];
  if (source !== undefined) matches = await filesMatching(source, context);
  // Otherwise a second run would pick up the copies that the first one made.
  const usable = matches.filter(
    (path) => realPath(dirname(path)) !== realPath(out) && !isInOwnFolder(dirname(path), context),
  );
  if (usable.length === 0) throw noMatch(typed, matches.length > 0);
  if (template === undefined) return usable.map((path) => ({ path, name: basename(path), renamed: false }));
  if (usable.length > 1) {
    const message = `${quote(typed)} would give one name to ${someOf(usable.map((path) => basename(path)))}.`;
    throw fail('ASSETS_NO_MATCH', message, 'Rename one file with each item.');
  }
  const name = placeholders === undefined ? template : fillTemplate('assets', template, placeholders);
  return usable.map((path) => ({ path, name, renamed: true }));
}

async function without(assets: readonly MatchedAsset[], typed: string, context: Context): Promise<MatchedAsset[]> {
  const pattern = typed.slice(1);
  const matches = new Set(await filesMatching(pattern, context));
  // A pattern without a folder means the name, wherever the file is.
  const { default: picomatch } = await import('picomatch');
  const hasName = /^$|[\\/]/.test(pattern) ? () => false : picomatch(pattern, { dot: true });
  const isInFolder = (path: string): boolean => pattern !== '' && isInside(resolvePath(context.cwd, pattern), path);
  const left = assets.filter(({ path }) => !matches.has(path) && !hasName(basename(path)) && !isInFolder(path));
  if (left.length === assets.length) {
    context.reporter.warn(`${quote(`assets: ${typed}`)} leaves nothing out: no item before it matches such a file.`);
  }
  return left;
}

function noMatch(typed: string, onlyOwnFiles: boolean): WaybillError {
  const usual = 'Check that the build made it. Patterns start at the working directory, and match files, not folders.';
  const hint = onlyOwnFiles
    ? 'Files in out or in a destination are never taken. Choose another out, or move the files.'
    : [describeMistake(typed, { braces: false })?.cause, usual].filter(Boolean).join(' ');
  return fail('ASSETS_NO_MATCH', `The assets pattern ${quote(typed)} matches no file to publish.`, hint);
}

async function filesMatching(pattern: string, { cwd }: Context): Promise<string[]> {
  const literal = resolvePath(cwd, pattern);
  if (existsSync(literal)) return statSync(literal).isFile() ? [literal] : [];
  const { glob } = await import('tinyglobby');
  const find = async (names: readonly string[], folder: string): Promise<string[]> =>
    (await glob(names.join('/'), { cwd: folder, absolute: true, expandDirectories: false })).map((path) =>
      resolvePath(folder, path),
    );
  const names = pattern.split(/[\\/]/);
  const found = await find(names, cwd);
  // The brackets in a folder such as "App (x64)" are not meant as a glob.
  const first = names.findIndex((name) => /[*?{]/.test(name));
  const folder = resolvePath(cwd, names.slice(0, first).join('/') || '.');
  const isLiteral = found.length === 0 && first > 0 && /[()[\]]/.test(folder) && existsSync(folder);
  return isLiteral ? find(names.slice(first), folder) : found;
}

function isInOwnFolder(folder: string, context: Context): boolean {
  if (isInside(folder, context.cwd) || dirname(folder) === folder) return false;
  return existsSync(join(folder, MARKER_FILE)) || isInOwnFolder(dirname(folder), context);
}
