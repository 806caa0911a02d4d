import { posix } from 'node:path';
import type { Location } from '../../support/context.js';
import { LIMITS } from '../../support/limits.js';
import { Problems } from '../../support/problems.js';
import { printable, quote } from '../../support/wording.js';
import { dockerGlob } from './docker-glob.js';
import { fail } from './errors.js';
import { type GitPattern, gitPattern } from './git-glob.js';
import { composed, type Glob, PatternError, withContents } from './glob.js';
import type { RuleFile } from './selection.js';

export const IGNORE_FILE = '.artifactignore';
const CATCH_ALL = /^\/?(\*|\*\*|\*\*\/\*)$/;

export interface Rule {
  /** Where it stands and what it says, as `.artifactignore:3: build/`. */
  readonly label: string;
  /** As it is written. */
  readonly pattern: string;
  readonly location: Location;
  readonly negated: boolean;
  readonly catchAll: boolean;
  readonly glob: Glob;
  /** Absent for Docker's and Peak's rules, whose "!" lines reach into any folder. */
  readonly git?: GitPattern;
}

type Reading = Omit<Rule, 'label' | 'pattern' | 'location'>;
type LineReader = (line: string) => Reading | undefined;

/** What is left out unless a "!" line has its very name. */
export const DEFAULT_RULES: readonly Rule[] = ['.git', IGNORE_FILE].map((name) => ({
  ...(readGitLine(name) as Reading),
  label: `${name} is left out by default`,
  pattern: name,
  location: {},
}));

const READERS: Record<RuleFile['syntax'], LineReader> = {
  gitignore: readGitLine,
  artifactignore: (line) => readGitLine(withSlashes(line)),
  dockerignore: readDockerLine,
  peak: readPeakLine,
};

export function rulesOfFile({ name, syntax, lines }: RuleFile): Rule[] {
  return readLines(lines, READERS[syntax], (line) => [`${name}:${line}`, { file: name, line }]);
}

/** An option's patterns are lines of an .artifactignore, but "./" may stand for the top and "#" starts no comment. */
export function rulesOfOption(option: string, patterns: readonly string[]): Rule[] {
  const read: LineReader = (line) =>
    readGitLine(
      withSlashes(line)
        .replace(/^(!?)\.\//, '$1/')
        .replace(/^#/, '\\#'),
    );
  return readLines(patterns, read, () => [option, {}]);
}

function readLines(lines: readonly string[], read: LineReader, place: (line: number) => [string, Location]): Rule[] {
  const problems = new Problems();
  const rules: Rule[] = [];
  for (const [index, line] of lines.entries()) {
    const [where, location] = place(index + 1);
    try {
      if (line.length > LIMITS.pattern.max && !(location.file !== undefined && line.startsWith('#'))) {
        throw new PatternError(`is longer than ${LIMITS.pattern.max} characters`);
      }
      const reading = read(composed(line));
      if (reading !== undefined)
        rules.push({ ...reading, label: `${where}: ${line.trim()}`, pattern: line.trim(), location });
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      const message = `${printable(where)}: the pattern ${quote(line)} ${error.message}.`;
      problems.add(fail('PATTERN_INVALID', message, 'Correct or simplify the pattern.', location));
    }
  }
  problems.throwIfAny();
  return rules;
}

function withSlashes(line: string): string {
  return line.replace(/\\+(?![ #![\]])/g, '/');
}

function readGitLine(line: string): Reading | undefined {
  if (line.startsWith('#')) return undefined;
  const negated = line.startsWith('!');
  const text = line.slice(negated ? 1 : 0).replace(/(\\.)| +$/gs, '$1');
  if (text === '') return undefined;
  const git = gitPattern(text);
  return { negated, catchAll: CATCH_ALL.test(text), glob: git.glob, git };
}

function readPeakLine(line: string): Reading | undefined {
  const text = line.trim();
  if (!text.startsWith('#') && text.replace(/\\./gs, '').endsWith('\\')) throw new PatternError('ends in a backslash');
  const reading = readGitLine(text);
  return reading && { negated: reading.negated, catchAll: reading.catchAll, glob: withContents(reading.glob) };
}

function readDockerLine(line: string): Reading | undefined {
  if (line.startsWith('#') || line.trim() === '') return undefined;
  const negated = line.trim().startsWith('!');
  const typed = line
    .trim()
    .slice(negated ? 1 : 0)
    .trim();
  if (typed === '') throw new PatternError('has nothing after its "!"');
  const text = posix.normalize(typed).replace(/^\/|\/$/g, '');
  return { negated, catchAll: CATCH_ALL.test(text), glob: withContents(dockerGlob(text)) };
}
