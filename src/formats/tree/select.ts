import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Context, Reporter } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { quote, someOf } from '../../support/wording.js';
import { collectRoot, type SelectRequest, withAdditions } from './collect.js';
import type { Entry } from './entry.js';
import { fail } from './errors.js';
import { checkLinks } from './links.js';
import { type PathProblem, pathProblemError } from './path-problems.js';
import { type PatternList, patternList } from './pattern-list.js';
import { warnOfUnportableNames } from './portability.js';
import { portableFile } from './rule-files.js';
import { likelySecret } from './secrets.js';
import type { Decision, Selection } from './selection.js';
import { warnOfEmptySubmodules, warnOfLfsPointers, warnOfMacFiles } from './unwanted-files.js';

export type { SelectRequest } from './collect.js';
export type { Decision, Selection } from './selection.js';

/** Turns a folder and its rules into the sorted entries of an archive. It writes nothing, and reports all problems at once. */
export async function select(request: SelectRequest, context: Context): Promise<Selection> {
  const { reporter } = context;
  const root = resolvePath(context.cwd, request.path);
  const executable = patternList('executable', request.executable);
  const allowed = patternList('allow-secret', request.allowSecret);
  const problems = new Problems();

  const own = await collectRoot(root, request, context);
  const found = await withAdditions(own, request, context, problems);
  const entries = markExecutable(found.entries, executable, reporter).sort(byPath);
  reportPathProblems(found.pathProblems.sort(byPath), problems, reporter);
  warnOfMisplacedExcludes(request.exclude ?? [], entries, root, context);
  const travels = request.purpose !== 'record';
  if (travels) {
    checkLinks(entries, problems, reporter);
    warnOfUnportableNames(entries, reporter);
    warnOfLfsPointers(entries, reporter);
    warnOfEmptySubmodules(entries, root, reporter);
    warnOfMacFiles(entries, reporter);
  }

  const secrets = findSecrets(travels ? entries : [], allowed);
  const refusals = [...secrets].map(([path, what]) => secretError(path, what));
  if (!problems.any && entries.every(({ kind }) => kind === 'folder')) refusals.push(emptyError(request.path));
  for (const refusal of refusals) {
    if (request.explain) reporter.warn(`${refusal.message} Packing would stop.`);
    else problems.add(refusal);
  }
  problems.throwIfAny();

  const decisions = request.explain ? found.decisions.map((one) => withSecret(one, secrets)).sort(byPath) : [];
  const { exclude = [], include = [], followSymlinks = false } = request;
  const rules = { ignoreFiles: own.files.map(portableFile), exclude, include, followSymlinks };
  const ownPaths = own.marked.sort(compareUtf8);
  return { root, entries, decisions, rules: ownPaths.length === 0 ? rules : { ...rules, ownPaths } };
}

function byPath(a: { path: string }, b: { path: string }): number {
  return compareUtf8(a.path, b.path);
}

function markExecutable(entries: Entry[], patterns: PatternList | undefined, reporter: Reporter): Entry[] {
  if (patterns === undefined) return entries;
  const marked = entries.map((entry) =>
    entry.kind === 'file' && patterns.match(entry.path) ? { ...entry, executable: true } : entry,
  );
  for (const { label } of patterns.unused) reporter.warn(`${quote(label)} matches no file that is packed.`);
  return marked;
}

/** Other actions take `dist/*.map` from the working directory. Here it would silently leave nothing out. */
function warnOfMisplacedExcludes(
  patterns: readonly string[],
  entries: readonly Entry[],
  root: string,
  { cwd, reporter }: Context,
): void {
  const prefix = `${displayPath(cwd, root)}/`;
  for (const typed of patterns) {
    const pattern = typed.replace(/^\.?\//, '');
    if (!pattern.startsWith(prefix) || existsSync(join(root, prefix))) continue;
    const meant = pattern.slice(prefix.length - 1);
    const list = patternList('exclude', [meant]);
    if (!entries.some(({ path, kind }) => list?.match(path, kind === 'folder'))) continue;
    const label = quote(`exclude: ${typed}`);
    reporter.warn(`${label} leaves nothing out: patterns start inside ${quote(prefix)}. Write ${quote(meant)}.`);
  }
}

function reportPathProblems(pathProblems: readonly PathProblem[], problems: Problems, reporter: Reporter): void {
  const special: string[] = [];
  for (const problem of pathProblems) {
    const error = pathProblemError(problem);
    if (error === undefined) special.push(problem.path);
    else problems.add(error);
  }
  if (special.length > 0) reporter.notice(`Left out pipes, sockets or devices: ${someOf(special)}.`);
}

function findSecrets(entries: readonly Entry[], allowed: PatternList | undefined): Map<string, string> {
  const secrets = new Map<string, string>();
  for (const entry of entries) {
    const what = entry.kind === 'file' ? likelySecret(entry) : undefined;
    if (what !== undefined && !allowed?.match(entry.path)) secrets.set(entry.path, what);
  }
  return secrets;
}

function withSecret(decision: Decision, secrets: ReadonlyMap<string, string>): Decision {
  const what = secrets.get(decision.path);
  return what === undefined
    ? decision
    : { ...decision, packed: false, reason: `likely secret (${what}): packing stops` };
}

function secretError(path: string, what: string): WaybillError {
  const hint = 'Leave it out with exclude or an ignore file. If it is meant to be public, name it in allow-secret.';
  return fail('LIKELY_SECRET', `${quote(path)} looks like a secret: it seems to hold ${what}.`, hint);
}

function emptyError(typed: string): WaybillError {
  const hint =
    'Check that the build wrote its files there. "waybill ls --explain" names the rule that leaves each out.';
  return fail('SELECTION_EMPTY', `No file is selected in ${quote(typed)}.`, hint);
}
