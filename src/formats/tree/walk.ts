import { type Dirent, lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { systemCode } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';
import { isInside, MARKER_FILE, realPath } from '../../support/paths.js';
import { checkReadable, fileEntry, listFolder, readTarget } from './disk.js';
import type { Entry } from './entry.js';
import { fail } from './errors.js';
import { composed } from './glob.js';
import type { PathProblem } from './path-problems.js';
import type { PatternList } from './pattern-list.js';
import { IGNORE_FILE, type Rule } from './rules.js';
import type { Scope, Verdict } from './scope.js';
import type { Decision } from './selection.js';

export interface WalkPlan {
  readonly root: string;
  /** Where the root's contents stand in the tree, if not at its top. */
  readonly place?: string;
  readonly scope: Scope;
  readonly include?: PatternList;
  /** The rules that start in a folder, given its place, its path on disk, and whether it has an .artifactignore. */
  readonly rulesIn?: (place: string, folder: string, hasFile: boolean) => Promise<readonly Rule[]> | undefined;
  readonly followSymlinks?: boolean;
  /** Absolute paths to skip. */
  readonly skip?: readonly string[];
  readonly enterMarked?: boolean;
  readonly dropEmptyFolders?: boolean;
  readonly explain?: boolean;
}

/** What a walk found, in no particular order. */
export interface Findings {
  readonly entries: Entry[];
  readonly decisions: Decision[];
  readonly pathProblems: PathProblem[];
  /** The marked folders, and the root's marker, that were skipped as Waybill's own. */
  readonly marked: string[];
  /** The rules that left something out. */
  readonly used: Set<Rule>;
  /** For each "!" line that brought back a folder with contents, whether any of those were packed. */
  readonly reincluded: Map<Rule, boolean>;
}

/** The calls are synchronous: for small files they take a fraction of the time of a trip to the thread pool. */
export async function walk(plan: WalkPlan): Promise<Findings> {
  const walker = new Walker(plan);
  await walker.visit(plan.place ?? '', realPath(plan.root), plan.scope);
  return walker.findings;
}

class Walker {
  readonly findings: Findings = {
    entries: [],
    decisions: [],
    pathProblems: [],
    marked: [],
    used: new Set(),
    reincluded: new Map(),
  };
  readonly #plan: WalkPlan;
  readonly #skip: ReadonlySet<string> | undefined;
  /** The real paths of the folders being visited, outermost first. */
  readonly #open: string[] = [];
  #taken = 0;
  #leaves = 0;

  constructor(plan: WalkPlan) {
    this.#plan = plan;
    this.#skip = plan.skip?.length ? new Set(plan.skip.map(realPath)) : undefined;
  }

  /** Gives the number of names in the folder, or undefined if it was skipped. */
  async visit(place: string, folder: string, outer: Scope): Promise<number | undefined> {
    const listing = this.#attempt(place, () => listFolder(folder));
    if (listing === undefined) return undefined;
    const has = (name: string): boolean => listing.children.some((child) => child.name === name);
    if (this.#open.length > 0 && !this.#plan.enterMarked && has(MARKER_FILE)) {
      this.findings.marked.push(place);
      return this.#decide(place, 'folder', false, `Waybill's own folder, by its ${MARKER_FILE}`);
    }
    const reading = this.#plan.rulesIn?.(place, folder, has(IGNORE_FILE));
    const scope = reading === undefined ? outer : outer.with(await reading);
    const prefix = place === '' ? '' : `${place}/`;
    const base = folder.endsWith(sep) ? folder : folder + sep;
    this.#open.push(folder);
    for (const child of listing.children) {
      const garbled = listing.garbled?.has(child.name) === true;
      const subfolder = this.#take(child, prefix + child.name, base + child.name, scope, garbled);
      if (subfolder !== undefined) await subfolder;
    }
    this.#open.pop();
    return listing.children.length;
  }

  #take(child: Dirent, path: string, onDisk: string, scope: Scope, garbled: boolean): Promise<void> | undefined {
    const { include, followSymlinks } = this.#plan;
    const followed = followSymlinks && child.isSymbolicLink() ? follow(onDisk) : undefined;
    const source = followed?.real ?? onDisk;
    const isFolder = followed?.stats?.isDirectory() ?? child.isDirectory();
    const kind = isFolder ? 'folder' : child.isSymbolicLink() && !followed?.stats ? 'link' : 'file';
    const isMarker = child.name === MARKER_FILE && !this.#plan.enterMarked;
    if (isMarker) this.findings.marked.push(path);
    if (isMarker || this.#skip?.has(source)) return this.#decide(path, kind, false, "Waybill's own output");
    const name = composed(child.name);
    const verdict = scope.judge(name, isFolder);
    if (!verdict.packed && verdict.rule !== undefined) this.findings.used.add(verdict.rule);
    const inner = isFolder ? scope.enter(name, verdict) : undefined;
    if (!verdict.packed && inner === undefined) return this.#decide(path, kind, false, verdict.rule?.label);
    const wanted = include?.match(path, isFolder);
    const unwanted = include !== undefined && wanted === undefined;
    if (unwanted && !(isFolder && include.mayMatchWithin(path))) return this.#decide(path, kind, false, NOT_INCLUDED);

    if (++this.#taken > LIMITS.archiveEntries.max) {
      const hint = 'Check the path, and leave out what is not part of the release.';
      throw fail('SELECTION_TOO_LARGE', `The tree has more than ${LIMITS.archiveEntries.max} entries.`, hint);
    }
    if (garbled) return this.#noteProblem({ path, kind: 'not-utf8' });
    if (followed?.fault !== undefined) return this.#noteProblem({ path, ...followed.fault });
    const reason = (verdict.rule ?? wanted)?.label;
    if (inner === undefined) return this.#attempt(path, () => this.#takeLeaf(path, source, reason));
    if (followed && this.#open.some((open) => isInside(source, open)))
      return this.#noteProblem({ path, kind: 'link-loop' });
    return this.#takeFolder(path, source, inner, verdict, unwanted);
  }

  async #takeFolder(path: string, source: string, scope: Scope, verdict: Verdict, unwanted: boolean): Promise<void> {
    const { entries, reincluded } = this.findings;
    const leavesBefore = this.#leaves;
    // Ahead of its contents, so that the list is nearly sorted already.
    const at = entries.push({ kind: 'folder', path });
    const names = await this.visit(path, source, scope);
    const holdsAny = entries.length > at;
    const ownRight = names !== undefined && verdict.packed && !unwanted;
    const packed = holdsAny || (ownRight && !this.#plan.dropEmptyFolders);
    if (!packed) entries.pop();
    if (names === undefined) return;
    const { rule } = verdict;
    if (ownRight && rule && names > 0)
      reincluded.set(rule, reincluded.get(rule) === true || this.#leaves > leavesBefore);
    if (ownRight) this.#decide(path, 'folder', packed, packed ? rule?.label : 'no file in it is packed');
    else if (packed) this.#decide(path, 'folder', true, 'something in it is packed');
    else this.#decide(path, 'folder', false, verdict.packed ? NOT_INCLUDED : rule?.label);
  }

  #takeLeaf(path: string, source: string, reason: string | undefined): undefined {
    const stats = lstatSync(source);
    let entry: Entry;
    if (stats.isFile()) {
      checkReadable(source, stats);
      entry = fileEntry(path, source, stats);
    } else if (stats.isSymbolicLink()) {
      const target = readTarget(source);
      if (target === undefined) return this.#noteProblem({ path, kind: 'not-utf8' });
      entry = { kind: 'link', path, target };
    } else {
      this.#decide(path, 'special', false, 'a pipe, socket or device');
      return this.#noteProblem({ path, kind: stats.isDirectory() ? 'vanished' : 'special' });
    }
    this.#leaves++;
    this.findings.entries.push(entry);
    return this.#decide(path, entry.kind, true, reason);
  }

  #attempt<T>(path: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      const code = systemCode(error);
      if (code === undefined) throw error;
      return this.#noteProblem({
        path,
        kind: code === 'ENOENT' || code === 'ENOTDIR' ? 'vanished' : 'unreadable',
        code,
      });
    }
  }

  #noteProblem(problem: PathProblem): undefined {
    this.findings.pathProblems.push(problem);
  }

  #decide(path: string, kind: Decision['kind'], packed: boolean, reason = 'no rule leaves it out'): undefined {
    if (this.#plan.explain) this.findings.decisions.push({ path, kind, packed, reason });
  }
}

const NOT_INCLUDED = 'no pattern of include takes it';

function follow(link: string): { real?: string; stats?: Stats; fault?: Omit<PathProblem, 'path'> } {
  try {
    return { stats: statSync(link), real: realpathSync.native(link) };
  } catch (error) {
    const code = systemCode(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return { fault: { kind: 'broken-link' } };
    return { fault: { kind: code === 'ELOOP' ? 'link-loop' : 'unreadable', code } };
  }
}
