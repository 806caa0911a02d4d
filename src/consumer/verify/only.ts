import { posix } from 'node:path';
import { formatTarget, hasPlatform, parseTarget } from '../../formats/release/target.js';
import { PatternError } from '../../formats/tree/glob.js';
import { namePattern } from '../../formats/tree/name-pattern.js';
import { Problems } from '../../support/problems.js';
import { quote, suggest } from '../../support/wording.js';
import { fail } from './errors.js';
import type { ListedFile } from './hash-list.js';

/** The files that any of the globs or platform words match. Each must match one. */
export function narrow(files: readonly ListedFile[], only: readonly string[]): ListedFile[] {
  const problems = new Problems();
  const kept = new Set<ListedFile>();
  for (const pattern of only) {
    const matches = files.filter(isGlob(pattern) ? byGlob(pattern) : byWord(pattern));
    for (const file of matches) kept.add(file);
    if (matches.length > 0) continue;
    const names = files.slice(0, 20).map(({ name }) => quote(name));
    const hint = suggest(pattern, spellings(files), `The release has ${names.join(', ')}.`);
    problems.add(fail('ONLY_UNMATCHED', `No file of the release matches ${quote(pattern)}.`, hint));
  }
  problems.throwIfAny();
  return files.filter((file) => only.length === 0 || kept.has(file));
}

export function isGlob(text: string): boolean {
  return /[*?[]/.test(text);
}

/** A glob matches the end of a path, so `*.zip` finds archives in any folder. */
export function byGlob(glob: string): (file: { name: string }) => boolean {
  try {
    const parts = glob
      .normalize('NFC')
      .replace(/^\*\*\//, '')
      .split('/')
      .map(namePattern)
      .reverse();
    return ({ name }) => {
      const names = name.normalize('NFC').split('/').reverse();
      return parts.length <= names.length && parts.every((part, index) => part.test(names[index] ?? ''));
    };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw fail('ONLY_UNMATCHED', `The pattern ${quote(glob)} ${error.message}.`, 'Write a simpler one.');
  }
}

/** Whole words of the name, or the same platform in any spelling: `linux-amd64` finds `x86_64-unknown-linux-gnu`. */
function byWord(text: string): (file: ListedFile) => boolean {
  const words = wordsOf(text);
  // `linux-amd46` is a slip, and must not pass for `linux`.
  const isPlatform = words.every(
    (word) => /^(unknown|pc|gnu\w*)$/.test(word) || formatTarget(parseTarget(word)) !== '',
  );
  const wanted = isPlatform ? parseTarget(text) : {};
  return ({ name, target }) =>
    [name, target ?? name].some(
      (said) =>
        ` ${wordsOf(said).join(' ')} `.includes(` ${words.join(' ')} `) || hasPlatform(parseTarget(said), wanted),
    );
}

function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFC')
      .toLowerCase()
      .match(/x86[-_]64|[^-_./ ]+/g) ?? []
  );
}

/** What the user may have meant: names, platforms, and runs of a name's words. */
function spellings(files: readonly ListedFile[]): Set<string> {
  const all = new Set<string>();
  for (const { name, target } of files) {
    const { os, arch } = parseTarget(target ?? name);
    const words = wordsOf(posix.basename(name));
    const runs = words.flatMap((_, at) => [1, 2, 3, 4].map((length) => words.slice(at, at + length).join('-')));
    for (const spelling of [target, formatTarget({ os, arch }), os, name, ...runs]) if (spelling) all.add(spelling);
  }
  return all;
}
