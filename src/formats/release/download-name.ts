import { posix } from 'node:path';
import {
  type DownloadFormat,
  FILLER_WORDS,
  FORMAT_ENDINGS,
  PACKAGE_EXTENSIONS,
  PRODUCT_SUFFIXES,
  PROGRAM_EXTENSIONS,
  SYSTEM_EXTENSIONS,
  VARIANT_WORDS,
} from './download-words.js';
import { DISTRIBUTIONS } from './platform-words.js';
import { isPlatformWord, type PlatformReading, readPlatform, textsOf, wordsOf } from './read-platform.js';

/** What the name of a release's file says, whichever tool made it. */
export interface DownloadName extends Omit<PlatformReading, 'rest'> {
  readonly name: string;
  /** Undefined for what is neither an archive nor a program: a package, a signature, a document. */
  readonly format: DownloadFormat | undefined;
  /** The extension inside any compression, such as `exe` or `deb`. */
  readonly extension: string | undefined;
  /** As it is spelt. Empty where the name is only a platform. */
  readonly product: string;
  readonly version: string | undefined;
  /** Every word after the product, but for the version. */
  readonly words: readonly string[];
  /** Those of them that are neither platform nor filler. */
  readonly extras: readonly string[];
}

const VERSION =
  /(?:^|[-_ +]|(?<!\d)\.)v?(\d{1,9}(?:\.\d{1,9}){1,3}(?:-(?:alpha|beta|rc|pre|dev)(?:\.?\d+)*)?)(?![a-z])/gi;
/** As in `go1.23.4`. */
const GLUED_VERSION = /(?<=^[a-z]{2,20})(\d{1,9}(?:\.\d{1,9}){2})(?![a-z\d])/i;
/** A build's number, date or commit, or a version in an unusual form. */
const NUMBER = /^([vrb]?\d[\d.]*((a|b|rc|alpha|beta)\d*)?|g?(?=.*\d)[\da-f]{7,40})$/;

/** No file has a longer name, and a list may hold one of any length. */
const LONGEST_NAME = 255;

export function isNumberWord(word: string): boolean {
  return NUMBER.test(word);
}

/** Products are compared without case and separators. */
export function productKey(product: string): string {
  return product.toLowerCase().replace(/[^\p{L}\d+]/gu, '');
}

/** `tool-v1.2.3-linux-amd64.tar.gz` is 1.2.3 of `tool`. Where the product is `known`, no word of it is a platform. */
export function readDownloadName(name: string, known?: string): DownloadName {
  const path = name.slice(-LONGEST_NAME);
  const { stem, format, extension } = splitExtension(posix.basename(path));
  const found = findVersion(stem);
  const after = found && textsOf(stem.slice(found.index + found[0].length));
  const { product, leading, others } = splitProduct(stem.slice(0, found?.index), after, known);

  let words = [...others, ...(after ?? [])];
  const extensionSystem = Object.keys(SYSTEM_EXTENSIONS).find((os) => SYSTEM_EXTENSIONS[os]?.includes(extension ?? ''));
  if (extension === 'appimage' || extension === 'app') words.push(extension);
  // What the product's first word and the folders say is used only where the rest names no system.
  for (const more of [leading, textsOf(posix.dirname(path))]) {
    if (readPlatform(words).os === undefined && more.some(isPlatformWord)) words = [...more, ...words];
  }
  const implied = extension === 'exe' || readPlatform(words).os === undefined ? (extensionSystem ?? []) : [];
  const { rest, ...platform } = readPlatform(words.concat(implied));
  const extras = rest.filter((word) => !FILLER_WORDS.includes(word));
  return { name, format, extension, product, version: found?.[1], ...platform, words, extras };
}

function splitExtension(file: string): Pick<DownloadName, 'format' | 'extension'> & { stem: string } {
  const [ending = '', packed] = FORMAT_ENDINGS.find(([each]) => file.toLowerCase().endsWith(each)) ?? [];
  const inner = file.slice(0, file.length - ending.length);
  const last = /(?<=.)\.([a-z][a-z\d]*|7z)$/i.exec(inner)?.[1]?.toLowerCase();
  const isArchive = packed === 'zip' || packed?.startsWith('tar') === true;
  const format = packed ?? 'program';
  if (last === undefined) return { stem: inner, format, extension: undefined };
  const split = { stem: inner.slice(0, -last.length - 1), extension: last };
  if (PROGRAM_EXTENSIONS.includes(last) || (isArchive && last === 'app')) return { ...split, format };
  if (PACKAGE_EXTENSIONS.includes(last)) return { ...split, format: undefined };
  // Dots also separate words: tool.linux.amd64, tool.full.tgz.
  const isWord = isArchive || VARIANT_WORDS.includes(last) || textsOf(last).some(isPlatformWord);
  return isWord ? { stem: inner, format, extension: undefined } : { ...split, format: undefined };
}

/** The first dotted number that is not the version of a distribution or of glibc. */
function findVersion(stem: string): RegExpExecArray | undefined {
  const found = [...stem.matchAll(VERSION)].find(({ index }) => {
    const previous = /[a-z]*$/.exec(stem.slice(Math.max(0, index - 20), index).toLowerCase())?.[0] ?? '';
    return !DISTRIBUTIONS.includes(previous) && previous !== 'glibc';
  });
  return found ?? GLUED_VERSION.exec(stem) ?? undefined;
}

/** Divides the text before the version, or all of it where nothing comes `after` one. `leading` is the product's first word, if that could be a platform. */
function splitProduct(
  text: string,
  after: readonly string[] | undefined,
  known: string | undefined,
): { product: string; leading: string[]; others: string[] } {
  const words = wordsOf(text);
  const texts = words.map((word) => word.text);
  const spelling = (from: number, to: number): string =>
    text.slice(words[from]?.at ?? text.length, words[to]?.at).replace(/[-_. +(]+$/, '');
  const knownLength = texts.findIndex((_, last) => productKey(spelling(0, last + 1)) === productKey(known ?? '')) + 1;
  const later = readPlatform(after ?? []);
  const endsProduct = (word: string): boolean => {
    if (later.os === undefined) return isPlatformWord(word) || (after === undefined && isNumberWord(word));
    return later.arches.length === 0 && readPlatform([word]).arches.length > 0;
  };

  const [first = '', second] = texts;
  if (knownLength === 0 && later.os === undefined && isPlatformWord(first) && endsProduct(second ?? first)) {
    // The platform comes first, and any product after it: linux-amd64-tool.
    const start = texts.findIndex((word) => !endsProduct(word) && !FILLER_WORDS.includes(word));
    return start < 0
      ? { product: '', leading: [], others: texts }
      : { product: spelling(start, texts.length), leading: [], others: texts.slice(0, start) };
  }
  const shortest = Math.max(knownLength, 1);
  let end = texts.findIndex((word, index) => index >= shortest && endsProduct(word));
  if (end < 0) end = texts.length;
  // Whatever stands right before the version is part of the product's name.
  const mayHaveSuffix = after === undefined || end < texts.length;
  while (mayHaveSuffix && end > shortest && PRODUCT_SUFFIXES.includes(texts[end - 1] ?? '')) end--;
  const leading = knownLength === 0 && isPlatformWord(first) ? [first] : [];
  return { product: spelling(0, end), leading, others: texts.slice(end) };
}
