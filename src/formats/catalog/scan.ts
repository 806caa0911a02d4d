import { lstatSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Reporter } from '../../support/context.js';
import { systemCode, type WaybillError } from '../../support/errors.js';
import { Problems } from '../../support/problems.js';
import { someOf } from '../../support/wording.js';
import { fileEntry, readTarget } from '../tree/disk.js';
import type { Entry } from '../tree/entry.js';
import { composed } from '../tree/glob.js';
import { IgnoreRules } from '../tree/ignore-rules.js';
import { anchorLinks } from '../tree/links.js';
import { pathProblemError } from '../tree/path-problems.js';
import { patternList } from '../tree/pattern-list.js';
import type { RuleFile, TreeRules } from '../tree/selection.js';
import { walk } from '../tree/walk.js';

/** `other` is what no record can hold: a pipe, a link that cannot be followed, a name that is not UTF-8. */
export type Found = Entry | { readonly kind: 'other'; readonly path: string };

/** What a folder holds under a record's rules. Ignore files and markers on disk have no say: one could hide a planted file. */
export async function scanFolder(
  root: string,
  rules: TreeRules | undefined,
  skip: readonly string[],
  reporter: Reporter,
): Promise<Found[]> {
  const ignoreRules = new IgnoreRules(rules?.exclude ?? [], { defaults: rules !== undefined });
  const files = rules?.ignoreFiles ?? [];
  const nested = new Map(files.map((file): [string | undefined, RuleFile] => [file.folder, file]));
  const ownPaths = rules?.ownPaths ?? [];
  const { entries, pathProblems } = await walk({
    root,
    scope: ignoreRules.open(files.filter((file) => file.folder === undefined)),
    include: patternList('include', rules?.include),
    rulesIn: (place) => {
      const file = nested.get(place);
      return file && Promise.resolve(ignoreRules.add(file));
    },
    followSymlinks: rules?.followSymlinks,
    enterMarked: true,
    skip: [...skip, ...ownPaths.map((path) => join(root, path))],
  });
  const problems = new Problems();
  for (const problem of pathProblems) {
    if (problem.kind === 'unreadable' || problem.kind === 'vanished')
      problems.add(pathProblemError(problem) as WaybillError);
  }
  problems.throwIfAny();
  if (ownPaths.length > 0) reporter.notice(`Skipped Waybill's own files and folders: ${someOf(ownPaths)}.`);
  // As `catalog` leaves them out. One in a recorded path's place is still seen, when that path is looked up.
  const special = pathProblems.filter(({ kind }) => kind === 'special').map(({ path }) => path);
  if (special.length > 0) reporter.notice(`Pipes, sockets and devices do not count as extra: ${someOf(special)}.`);
  const others = pathProblems
    .filter(({ kind }) => kind !== 'special')
    .map(({ path }): Found => ({ kind: 'other', path }));
  return [...anchorLinks(entries, root, '').entries, ...others];
}

/** Finds the paths of a record among what was scanned, and keeps track of what none of them claimed. */
export class Finder {
  readonly #root: string;
  readonly #throughLinks: boolean;
  readonly #found: ReadonlyMap<string, Found>;
  readonly #unclaimed: Map<string, Found>;
  /** What may be a recorded path with its accents stored the other way. */
  readonly #respelt = new Map<string, Found>();

  constructor(root: string, found: readonly Found[], recorded: ReadonlySet<string>, throughLinks: boolean) {
    this.#root = root;
    this.#throughLinks = throughLinks;
    this.#found = new Map(found.map((one) => [one.path, one]));
    this.#unclaimed = new Map(found.filter(({ path }) => !recorded.has(path)).map((one) => [one.path, one]));
    for (const one of this.#unclaimed.values()) this.#respelt.set(composed(one.path), one);
  }

  get unclaimed(): Found[] {
    return [...this.#unclaimed.values()];
  }

  claim(path: string): Found | undefined {
    const listed = this.#listed(path);
    return listed === undefined ? this.#hidden(path) : this.#take(listed, path);
  }

  #listed(path: string): Found | undefined {
    return this.#found.get(path) ?? this.#respelt.get(composed(path));
  }

  #take(listed: Found, path: string): Found | undefined {
    this.#unclaimed.delete(listed.path);
    if (listed.path !== path) this.#respelt.delete(composed(path));
    return listed.kind === 'link' && this.#throughLinks ? this.#look(listed.path) : listed;
  }

  /** A recorded path is compared even where the rules skip it. */
  #hidden(path: string): Found | undefined {
    if (sep === '\\' && /[\\:]/.test(path)) return undefined;
    for (let end = path.indexOf('/'); end >= 0; end = path.indexOf('/', end + 1)) {
      const parent = path.slice(0, end);
      const listed = this.#listed(parent);
      const above = listed === undefined ? this.#look(parent) : this.#take(listed, parent);
      if (above?.kind !== 'folder') return undefined;
    }
    return this.#look(path);
  }

  #look(path: string): Found | undefined {
    const source = join(this.#root, path);
    try {
      const stats = (this.#throughLinks ? statSync : lstatSync)(source, { throwIfNoEntry: false });
      if (stats === undefined) return undefined;
      if (stats.isFile()) return fileEntry(path, source, stats);
      const target = stats.isSymbolicLink() ? readTarget(source) : undefined;
      return target === undefined
        ? { kind: stats.isDirectory() ? 'folder' : 'other', path }
        : { kind: 'link', path, target };
    } catch (error) {
      if (['ELOOP', 'ENOTDIR', 'ENAMETOOLONG'].includes(systemCode(error) ?? '')) return undefined;
      throw error;
    }
  }
}
