// Cataloger (github.com/TonyFlury/cataloger) writes one "path<TAB>hex" a line. It records neither its hash nor its options.

import { posix } from 'node:path';
import { DEFAULT_RULES_ONLY, type RecordedFile, type TreeRecord } from '../../formats/catalog/tree-record.js';
import type { Reporter } from '../../support/context.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { recordedPath } from './recorded-path.js';

const LINE = /^([^\t]+)\t([0-9a-f]+) *$/i;
const ALGORITHMS: Readonly<Record<number, string>> = {
  32: 'md5',
  40: 'sha1',
  56: 'sha224',
  64: 'sha256',
  96: 'sha384',
  128: 'sha512',
};
const EXTENSIONS = ['.py', '.html', '.txt', '.css', '.svg', '.js', '.gif', '.png', '.jpg', '.jpeg'];
const IGNORED_FOLDERS = ['static', 'htmlcov', 'media', 'build', 'dist', 'docs'];

export function isCatalogerFile(head: string, name: string): boolean {
  const first = head.split('\n').find(endsTitle) ?? '';
  return /\.cat$/i.test(name) || (LINE.exec(first)?.[2]?.length ?? 0) in ALGORITHMS;
}

export function recordOfCataloger(text: string, name: string, reporter: Reporter): TreeRecord {
  const files = new Map<string, RecordedFile>();
  for (const [index, line] of text.split('\n').entries()) {
    if (files.size === 0 ? !endsTitle(line) : isFiller(line)) continue;
    const [, listed = '', digits = ''] = LINE.exec(line) ?? [];
    const algorithm = ALGORITHMS[digits.length];
    const damaged = (what: string): Error =>
      fail(
        'RECORD_INVALID',
        `Line ${index + 1} of ${quote(name)} ${what}.`,
        'Get the file again: it may be cut short or edited.',
        {
          file: name,
          line: index + 1,
        },
      );
    if (algorithm === undefined) throw damaged('is not a path, a tab and a hash');
    const path = recordedPath(listed.replaceAll('\\', '/'), name);
    const hex = digits.toLowerCase();
    if ((files.get(path)?.hex ?? hex) !== hex) throw damaged(`gives ${quote(path)} a second hash`);
    files.set(path, { path, kind: 'file', algorithm, hex });
  }
  const entries = [...files.values()];
  if (entries.some(({ algorithm }) => algorithm === 'md5' || algorithm === 'sha1')) {
    reporter.warn(`${quote(name)} uses MD5 or SHA-1, which show accidents but not forgeries.`);
  }
  if (entries.length > 0 && entries.every(({ path }) => path.includes('/'))) {
    reporter.notice(
      `${quote(name)} has no file at the top of the folder. Cataloger skips those when its root is ".", so any there count as extra.`,
    );
  }
  return { entries, rules: { ...DEFAULT_RULES_ONLY, ...likelyRules([...files.keys()]) }, throughLinks: true };
}

function isFiller(line: string): boolean {
  return line.trim() === '' || (line.startsWith('#') && !LINE.test(line));
}

/** A line with a tab or a hash is an entry, if perhaps a damaged one. */
function endsTitle(line: string): boolean {
  return !isFiller(line) && /\t|[0-9a-f]{32}/i.test(line);
}

/** Cataloger's default selection, widened by what the record shows to have been selected. */
function likelyRules(paths: readonly string[]): { include: string[]; exclude: string[] } {
  const seen = paths.map((path) => posix.extname(path)).filter((extension) => /^\.[\w+-]{1,32}$/.test(extension));
  const tops = new Set(paths.map((path) => path.split('/')[0]));
  return {
    include: [...new Set([...EXTENSIONS, ...seen])].map((extension) => `*${extension}`),
    exclude: ['.*', ...IGNORED_FOLDERS.filter((folder) => !tops.has(folder)).map((folder) => `/${folder}/`)],
  };
}
