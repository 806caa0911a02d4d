import { type Stats, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Context, Reporter } from '../../support/context.js';
import { systemCode } from '../../support/errors.js';
import { realPath } from '../../support/paths.js';
import type { Problems } from '../../support/problems.js';
import { quote, someOf } from '../../support/wording.js';
import { type Addition, insertAddition, parseAddition } from './additions.js';
import { checkReadable, fileEntry } from './disk.js';
import type { Entry } from './entry.js';
import { fail } from './errors.js';
import { IgnoreRules } from './ignore-rules.js';
import { anchorLinks } from './links.js';
import { patternList } from './pattern-list.js';
import { crossingFolders, describeMistake, warnOfMistakes, warnOfShallowStars } from './pattern-mistakes.js';
import { isFile, readFilesAbove, readNamedFiles, readPeakFiles } from './rule-files.js';
import { IGNORE_FILE, rulesOfOption } from './rules.js';
import type { RuleFile } from './selection.js';
import { warnOfUnusedRules } from './unused-rules.js';
import { type Findings, walk } from './walk.js';

export interface SelectRequest {
  /** As typed. */
  readonly path: string;
  /** Where `path` is one file: its name in the tree, if not its own. */
  readonly fileName?: string | undefined;
  readonly ignoreFile?: readonly string[];
  readonly exclude?: readonly string[];
  readonly include?: readonly string[];
  readonly followSymlinks?: boolean;
  /** Files and folders from elsewhere, each as `source` or `source=place`. */
  readonly add?: readonly string[];
  readonly executable?: readonly string[];
  readonly allowSecret?: readonly string[];
  /** Absolute paths that are never packed, such as the output folder. */
  readonly skip?: readonly string[];
  /** Give the reason for each path. An empty selection and likely secrets are then shown, and are no errors. */
  readonly explain?: boolean;
  /** A tree that is only recorded stays where it is: its secrets, its names and where its links lead do not matter. */
  readonly purpose?: 'record';
  /** Select as Peak's own tools do for a block's artifact. */
  readonly dialect?: 'peak';
}

const MOST_EXTRA_WALKS = 5;

type Collected = Pick<Findings, 'entries' | 'decisions' | 'pathProblems'>;

/** Throws unless the path is a file or a folder. */
export function statRoot(root: string, typed: string): Stats {
  let stats: Stats | undefined;
  try {
    stats = statSync(root);
  } catch (error) {
    if (systemCode(error) !== 'ENOENT' && systemCode(error) !== 'ENOTDIR') throw error;
  }
  if (stats?.isFile() || stats?.isDirectory()) return stats;
  const hint = 'Check that the build made it. A relative path starts at the working directory, and is no pattern.';
  throw fail('PATH_NOT_FOUND', `There is no file or folder ${quote(typed)}.`, hint);
}

/** What the rules let in of `path`, and the ignore files that had a say. */
export async function collectRoot(
  root: string,
  request: SelectRequest,
  context: Context,
): Promise<Collected & { files: RuleFile[]; marked: string[] }> {
  const { reporter } = context;
  const stats = statRoot(root, request.path);
  if (stats.isFile()) {
    return { ...oneFile(request.fileName ?? basename(root), root, stats, 'named as the path'), files: [], marked: [] };
  }
  const { ignoreFile = [], exclude = [], skip, explain } = request;
  const peak = request.dialect === 'peak';
  const discovers = ignoreFile.length === 0 && (!peak || isFile(join(root, IGNORE_FILE)));
  const ignoreRules = new IgnoreRules(exclude, { defaults: discovers || !peak });
  let files: RuleFile[] = [];
  if (!discovers) files = await (peak ? readPeakFiles : readNamedFiles)(ignoreFile, root, context);
  else if (!peak) files = await readFilesAbove(root, context);
  const include = patternList('include', request.include);
  const found = await walk({
    root,
    scope: ignoreRules.open(files),
    include,
    rulesIn: (place, folder, hasFile) =>
      discovers && hasFile ? ignoreRules.discover(folder, root, place, context) : undefined,
    followSymlinks: peak || request.followSymlinks,
    dropEmptyFolders: peak,
    skip,
    explain,
  });
  warnOfUnusedRules(ignoreRules.ruleFiles, found.reincluded, reporter);
  for (const { label, pattern } of include?.unused ?? []) {
    reporter.warn(
      `${quote(label)} matches nothing that could be packed. ${describeMistake(pattern)?.cause ?? ''}`.trim(),
    );
  }
  warnOfMistakes(ignoreRules.ruleFiles.flat(), found.used, found.entries, reporter);
  if (!peak) await checkShallowStars({ ...request, path: root }, ignoreRules, found.entries, reporter);
  return {
    entries: withAnchoredLinks(found.entries, root, '', reporter),
    decisions: found.decisions,
    pathProblems: found.pathProblems.filter(({ kind }) => !(peak && kind === 'broken-link')),
    files: ignoreRules.files,
    marked: found.marked,
  };
}

/** Walks again with each doubtful `**` made to cross folders, and warns if that gives other files. */
async function checkShallowStars(
  { path: root, exclude = [], include = [], followSymlinks, skip }: SelectRequest,
  { files, ruleFiles }: IgnoreRules,
  entries: readonly Entry[],
  reporter: Reporter,
): Promise<void> {
  const rules = [...ruleFiles.flat(), ...rulesOfOption('include', include)];
  const doubtful = rules.filter(({ git, pattern }) => git !== undefined && crossingFolders(pattern) !== undefined);
  const leaves = (all: readonly Entry[]): number => all.filter(({ kind }) => kind !== 'folder').length;
  for (const rule of doubtful.slice(0, MOST_EXTRA_WALKS)) {
    const spelling = crossingFolders(rule.pattern) as string;
    const mended = (lines: readonly string[]): string[] =>
      lines.flatMap((line) => (line.trim() === rule.pattern ? [line, spelling] : line));
    const others = files.map((file) => ({ ...file, lines: mended(file.lines) }));
    const ignoreRules = new IgnoreRules(mended(exclude), { defaults: true });
    const found = await walk({
      root,
      scope: ignoreRules.open(others.filter(({ folder }) => folder === undefined)),
      include: patternList('include', mended(include)),
      rulesIn: async (place) => others.flatMap((file) => (file.folder === place ? ignoreRules.add(file) : [])),
      followSymlinks,
      skip,
    });
    if (leaves(found.entries) !== leaves(entries)) warnOfShallowStars(rule, spelling, reporter);
  }
}

/** The tree with the items of `add` in it. */
export async function withAdditions(
  base: Collected,
  request: SelectRequest,
  context: Context,
  problems: Problems,
): Promise<Collected> {
  if (!request.add?.length) return base;
  const tree = new Map(base.entries.map((entry) => [entry.path, entry]));
  const decisions = new Map(base.decisions.map((decision) => [decision.path, decision]));
  let { pathProblems } = base;
  for (const typed of request.add) {
    await problems.attempt(async () => {
      const addition = parseAddition(typed, context.cwd);
      const found = await collectAddition(addition, request, context);
      pathProblems = pathProblems.concat(found.pathProblems);
      for (const decision of found.decisions) if (!decisions.has(decision.path)) decisions.set(decision.path, decision);
      for (const { path, kind } of insertAddition(tree, addition, found.entries, problems)) {
        decisions.set(path, { path, kind, packed: true, reason: `add: ${typed}` });
      }
    });
  }
  return { entries: [...tree.values()], decisions: [...decisions.values()], pathProblems };
}

async function collectAddition(addition: Addition, request: SelectRequest, context: Context): Promise<Collected> {
  const { source: root, place, typed } = addition;
  const stats = statRoot(root, typed);
  if (stats.isFile()) return oneFile(place, root, stats, `add: ${typed}`);
  const { exclude = [], ignoreFile = [], followSymlinks, skip, explain } = request;
  const ignoreRules = new IgnoreRules(exclude, { defaults: true });
  const way = (path: string): string => path.slice(place.length).replace(/^\//, '');
  const found = await walk({
    root,
    place,
    scope: ignoreRules.open([], place),
    rulesIn: (path, folder, hasFile) =>
      hasFile && ignoreFile.length === 0 ? ignoreRules.discover(folder, root, way(path), context) : undefined,
    followSymlinks,
    skip,
    explain,
  });
  const entries = withAnchoredLinks(found.entries, root, place, context.reporter);
  return { ...found, entries: place === '' ? entries : [{ kind: 'folder', path: place }, ...entries] };
}

function oneFile(path: string, file: string, stats: Stats, reason: string): Collected {
  checkReadable(file, stats);
  const entries = [fileEntry(path, realPath(file), stats)];
  return { entries, decisions: [{ path, kind: 'file', packed: true, reason }], pathProblems: [] };
}

function withAnchoredLinks(found: readonly Entry[], root: string, place: string, reporter: Reporter): Entry[] {
  const { entries, changed } = anchorLinks(found, root, place);
  if (changed.length > 0) reporter.notice(`Made the targets of links relative to the tree: ${someOf(changed)}.`);
  return entries;
}
