import { ARCH_WORDS, ARCH_WORDS_BY_OS, LIBC_WORDS, OS_WORDS, VAGUE_ARCH_WORDS } from './platform-words.js';

/** A word of a name, in lower case. One that a release splits, as in `x86_64`, is joined. */
interface Word {
  readonly text: string;
  /** Where it starts in the name. */
  readonly at: number;
}

export interface PlatformReading {
  readonly os: string | undefined;
  readonly arches: readonly string[];
  readonly libc: 'gnu' | 'musl' | undefined;
  /** The words that say nothing about the platform. */
  readonly rest: readonly string[];
}

const byWord = (table: typeof OS_WORDS): Map<string, string> =>
  new Map(Object.entries(table).flatMap(([meaning, words]) => words.map((word) => [word, meaning] as const)));

const SYSTEMS = byWord(OS_WORDS);
const ARCHES = byWord(ARCH_WORDS);
const LIBCS = byWord(LIBC_WORDS);
const ARCHES_BY_OS = new Map(Object.entries(ARCH_WORDS_BY_OS).map(([os, table]) => [os, byWord(table)]));
const OVERRIDING_SYSTEMS = ['android', 'ios', 'openharmony'];
const WIDTHS = new Map([
  ['64', 'amd64'],
  ['32', 'x86'],
]);
const LONGEST_WORD = 32;

export function isPlatformWord(text: string): boolean {
  return SYSTEMS.has(text) || ARCHES.has(text) || LIBCS.has(text);
}

/** Splits a name into words. A dotted number is one word, so that no part of `1.0.386` is taken for a CPU. */
export function wordsOf(name: string): Word[] {
  const pieces = [...name.matchAll(/x86\.64|[\p{L}\d]+(?:(?<=\d)\.\d+(?![a-z\d]))*/giu)].map((found) => ({
    text: found[0].toLowerCase().replace('x86.64', 'x8664'),
    at: found.index,
  }));
  const words: Word[] = [];
  for (let index = 0; index < pieces.length; ) {
    const joined = (length: number): string =>
      pieces
        .slice(index, index + length)
        .map(({ text }) => text)
        .join('');
    const length = [3, 2].find((each) => index + each <= pieces.length && isSplitWord(joined(each))) ?? 1;
    const { at } = pieces[index] as Word;
    words.push(...unglue(joined(length)).map((text) => ({ text, at })));
    index += length;
  }
  return words;
}

export function textsOf(name: string): string[] {
  return wordsOf(name).map(({ text }) => text);
}

/** `linux-64` is not joined, since the number may belong to what follows: `linux-64-bit`. */
function isSplitWord(text: string): boolean {
  return isPlatformWord(text) && !/^(linux|(lin|win|w|mingw|el)\d)/.test(text);
}

/** Takes apart `linuxarm64`, `osx64`, `ubuntu22.04` and `amd64v3`. */
function unglue(text: string): string[] {
  if (isPlatformWord(text) || text.length > LONGEST_WORD) return [text];
  for (let end = text.length - 1; end > 2; end--) {
    const [head, tail] = [text.slice(0, end), text.slice(end)];
    if (!isPlatformWord(head) || /^\d/.test(head)) continue;
    if (isPlatformWord(tail)) return [head, tail];
    const number = /\d$/.test(head) || ARCHES.has(head) ? /^(v\d|\.\d[\d.]*)$/ : /^\d[\d.]*$/;
    if (number.test(tail)) return [head, tail.replace(/^\./, '')];
  }
  return [text];
}

/** What words say about the machines that a build is for. */
export function readPlatform(words: readonly string[]): PlatformReading {
  const libcs = words.map((word) => LIBCS.get(word));
  const libc = (['musl', 'gnu'] as const).find((each) => libcs.includes(each));
  const systems = words.flatMap((word) => SYSTEMS.get(word) ?? []);
  // Of two systems, the first is more likely part of the product's name.
  const named = OVERRIDING_SYSTEMS.find((each) => systems.includes(each)) ?? systems.at(-1);
  const os = named ?? (libc === 'musl' ? 'linux' : undefined);
  const archOf = (word: string): string | undefined =>
    ARCHES_BY_OS.get(os ?? '')?.get(word) ?? ARCHES.get(word) ?? (os === undefined ? undefined : WIDTHS.get(word));
  const isExplained = (word: string): boolean =>
    archOf(word) !== undefined ||
    LIBCS.has(word) ||
    (SYSTEMS.has(word) && (SYSTEMS.get(word) === os || OVERRIDING_SYSTEMS.includes(os ?? '')));
  return {
    os,
    arches: archesOf(words, archOf, os),
    libc: os === 'linux' ? libc : undefined,
    rest: words.filter((word) => !isExplained(word)),
  };
}

function archesOf(
  words: readonly string[],
  archOf: (word: string) => string | undefined,
  os: string | undefined,
): string[] {
  const isVague = (word: string): boolean => VAGUE_ARCH_WORDS.includes(word) || WIDTHS.has(word);
  const all = words.filter((word) => archOf(word) !== undefined);
  const wide = all.some((word) => isVague(word) && word.includes('64'));
  let precise = all.filter((word) => !isVague(word) || (word === 'intel' && os === 'darwin'));
  // "arm" and "x86" also name whole families, of which another word may pick a member.
  if (precise.some((word) => word !== 'arm' && archOf(word)?.startsWith('arm'))) {
    precise = precise.filter((word) => word !== 'arm');
  }
  const widened: Readonly<Record<string, string>> = wide ? { arm: 'arm64', x86: 'amd64' } : {};
  const arches = new Set(precise.map((word) => widened[word] ?? (archOf(word) as string)));
  if (arches.size === 0 && all.length > 0) return [all.some((word) => word.includes('32')) ? 'x86' : 'amd64'];
  if (os === 'darwin' && (arches.has('universal') || (arches.has('amd64') && arches.has('arm64'))))
    return ['universal'];
  if (arches.size > 1) arches.delete('universal');
  return [...arches];
}
