import { existsSync, readdirSync, statSync } from 'node:fs';
import { hashEntries } from '../../formats/archive/hash-entries.js';
import { contentHash } from '../../formats/catalog/content-hash.js';
import { CATALOG_NAME } from '../../formats/release/release-files.js';
import type { SelectRequest } from '../../formats/tree/collect.js';
import type { Entry } from '../../formats/tree/entry.js';
import { select } from '../../formats/tree/select.js';
import type { Selection } from '../../formats/tree/selection.js';
import type { Context } from '../../support/context.js';
import { displayPath, isInside, MARKER_FILE, realPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { count, formatBytes, quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Identity } from './identity.js';
import { nameBuild, needsContentHash, placeholdersOf } from './naming.js';
import { fillPath, type TargetPath } from './targets.js';

export interface SelectedTree extends Selection {
  readonly target: string | undefined;
}

/** One target's tree, with the names of what is made from it. */
export interface Build {
  readonly target: string | undefined;
  readonly entries: readonly Entry[];
  /** The name of its archives and packages, without the extension. */
  readonly stem: string;
  readonly topDir: string | undefined;
  /** The SHA-256 of each file, where a name or the catalog needs them before packing. */
  readonly hashes?: ReadonlyMap<string, string> | undefined;
}

export interface BuildNaming {
  readonly nameTemplate: string | undefined;
  readonly topDir?: string | undefined;
  readonly embedCatalog?: boolean;
}

/** The tree of each target. `skip` has `out`, then the other folders that Waybill writes to. */
export async function selectTrees(
  targets: readonly TargetPath[],
  rules: Omit<SelectRequest, 'path'>,
  context: Context,
): Promise<SelectedTree[]> {
  const problems = new Problems();
  const trees: SelectedTree[] = [];
  const once = targets.length > 1 ? withoutRepeats(context) : context;
  for (const { target, path, fileName, values } of targets) {
    if (path === undefined) {
      throw fail(
        'NOTHING_TO_PACK',
        'There is no path to pack.',
        'Name the folder that your build wrote, such as dist, or set the project up with "waybill init".',
      );
    }
    const add = rules.add?.map((item) => fillAddedPath(item, values, context.cwd));
    await problems.attempt(async () => {
      checkOutputFolders(path, rules.skip ?? [], once);
      trees.push({ target, ...(await select({ ...rules, path, fileName, add }, once)) });
    });
  }
  problems.throwIfAny();
  if (trees.some(({ entries }) => entries.some(({ path }) => path === '.cargo-lock'))) {
    context.reporter.warn("Packing cargo's intermediate files. End the path in the program's name to pack only that.");
  }
  return trees;
}

export async function nameBuilds(
  trees: readonly SelectedTree[],
  naming: BuildNaming,
  identity: Identity,
  context: Context,
): Promise<Build[]> {
  const builds: Build[] = [];
  for (const { target, entries: all } of trees) {
    const entries = naming.embedCatalog ? all.filter(({ path }) => path.split('/', 1)[0] !== CATALOG_NAME) : all;
    if (entries.length < all.length)
      context.reporter.notice(`The folder's own ${CATALOG_NAME} is replaced by a new one.`);
    const hashes = naming.embedCatalog || needsContentHash(naming) ? await hashEntries(entries, context) : undefined;
    const names = nameBuild(naming, placeholdersOf(identity, target, hashes && contentHash(entries, hashes)));
    builds.push({ target, entries, hashes, ...names });
  }
  const twin = builds.find(({ stem }, index) => builds.findIndex((other) => other.stem === stem) < index);
  if (twin === undefined) return builds;
  const message = `name-template gives ${quote(twin.stem)} for more than one target.`;
  throw fail('NAME_TEMPLATE_INVALID', message, 'Put {target} into it.');
}

export function describeTree({ entries, target }: SelectedTree, isOneOfSeveral: boolean): string {
  const files = entries.filter(({ kind }) => kind !== 'folder').length;
  const bytes = entries.reduce((sum, entry) => sum + (entry.kind === 'file' ? entry.size : 0), 0);
  return `Selected ${count(files, 'file')}, ${formatBytes(bytes)}${isOneOfSeveral ? `, for ${target ?? 'any'}` : ''}.`;
}

/** As in `path`, a program's name stands for its `.exe` too. */
function fillAddedPath(typed: string, values: TargetPath['values'], cwd: string): string {
  const path = fillPath(typed, values, cwd);
  const exists = (one: string): boolean => existsSync(resolvePath(cwd, one));
  return path !== typed && !exists(path) && exists(`${path}.exe`) ? `${path}.exe` : path;
}

function checkOutputFolders(path: string, outputs: readonly string[], { cwd, reporter }: Context): void {
  const root = realPath(resolvePath(cwd, path));
  if (outputs.some((folder) => realPath(folder) === root)) {
    const message = `${quote(path)} is the folder to pack, and also one that Waybill writes to.`;
    throw fail('OUT_UNUSABLE', message, 'Choose another out, destination or platform.');
  }
  for (const folder of outputs.slice(1).filter((one) => isInside(root, realPath(one)) && holdsOtherFiles(one))) {
    const shown = quote(displayPath(cwd, folder));
    reporter.warn(`${shown} holds files of yours, but Waybill writes there, so it is never packed.`);
  }
}

function holdsOtherFiles(folder: string): boolean {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return names.length > 0 && !names.includes(MARKER_FILE);
}

/** The targets share their rules, so a warning about one would otherwise come once for each. */
function withoutRepeats(context: Context): Context {
  const { reporter } = context;
  const said = new Set<string>();
  const isNew = (message: string): boolean => !said.has(message) && said.add(message).has(message);
  return {
    ...context,
    reporter: {
      ...reporter,
      notice: (message) => isNew(message) && reporter.notice(message),
      warn: (message, location) => isNew(message) && reporter.warn(message, location),
    },
  };
}
