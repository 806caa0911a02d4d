/** A line that states a hash, not yet checked for sense. */
export interface StatedHash {
  readonly line: number;
  readonly hex: string;
  /** The algorithm as the file spells it, if it does. */
  readonly tag?: string | undefined;
  readonly name?: string | undefined;
}

type Stated = Omit<StatedHash, 'line'>;
type Dialect = (line: string, before: string, after: string) => Stated | undefined;

const SHORTEST_LINE = 'MD5(a)='.length;
const TAG = String.raw`(?:SHA|MD|BLAKE|RIPEMD|RMD|SM)[\w/-]{1,12}`;
const TAGGED = new RegExp(String.raw`^(\\?)(${TAG}) ?\((.*)\) ?= ?(\S{0,256})$`, 'is');
const TABLE_ROW = new RegExp(String.raw`^(${TAG})[ \t]+([\da-f]{32,256})(?:[ \t]+(\S.*))?$`, 'is');
const PREFIXED = new RegExp(String.raw`^(${TAG})[:=] ?([\da-f]{32,256})(?:[ \t]+(\S.*))?$`, 'is');

/** `HASH  name`, `HASH *name` and `HASH name`. A damaged hash is taken too, so that it is reported. */
const gnu: Dialect = (line) => {
  const [, escaped, hex = '', name] = /^(\\?)(\S{16,256})(?: [ *]|[ \t])(.+)$/s.exec(line) ?? [];
  return looksLikeHash(hex) ? { hex, name: fileName(name, escaped) } : undefined;
};

/** BSD's `SHA256 (name) = HASH` and openssl's `SHA2-256(name)= HASH`. */
const tagged: Dialect = (line) => {
  const [, escaped, tag, name, hex] = TAGGED.exec(line) ?? [];
  if (hex !== undefined) return { hex, tag, name: name === 'stdin' ? undefined : fileName(name, escaped) };
  const piped = /^\(stdin\)= ?(\S+)$/.exec(line)?.[1];
  return piped === undefined ? undefined : { hex: piped };
};

/** A hash alone. certutil puts a heading above it, in the user's language, and once put spaces between the bytes. */
const bare: Dialect = (line, before) => {
  const hex = /^[\da-f]{2}( [\da-f]{2}){15,63}$/i.test(line) ? line.replaceAll(' ', '') : line;
  if (/\s/.test(hex) || !looksLikeHash(hex)) return undefined;
  const [, tag, path] = /^(\w{3,6}) hash of (?:file )?(.+):$/.exec(before.trim()) ?? [];
  return { hex, tag, name: lastPart(path) };
};

/** A row of the table that Get-FileHash prints, or `sha256:HASH`. */
const algorithmFirst: Dialect = (line) => {
  const [, tag, hex, path] = TABLE_ROW.exec(line) ?? PREFIXED.exec(line) ?? [];
  return hex === undefined ? undefined : { hex, tag, name: lastPart(path) };
};

/** Get-FileHash through Format-List. */
const hashList: Dialect = (line, before, after) => {
  const field = (name: string, text: string): string | undefined => {
    const [, key, value] = /^(\w{1,9}) {1,9}: (.+)$/.exec(text.trim()) ?? [];
    return key === name ? value : undefined;
  };
  const hex = field('Hash', line);
  return hex === undefined ? undefined : { hex, tag: field('Algorithm', before), name: lastPart(field('Path', after)) };
};

const DIALECTS = [gnu, tagged, algorithmFirst, bare, hashList];

/** The hashes in a text. Comments, titles and other prose are skipped. */
export function* statedHashes(text: string): Generator<StatedHash> {
  let before = '';
  let raw = lineAt(text, 0);
  for (let at = 0, number = 1; at < text.length; number++) {
    at += raw.length + 1;
    const after = lineAt(text, at);
    // Blanks after a name come from pasting far more often than from the name.
    const stated = statedIn(raw.trim(), before, after);
    if (stated !== undefined) yield { ...stated, line: number };
    before = raw;
    raw = after;
  }
}

function lineAt(text: string, at: number): string {
  const end = text.indexOf('\n', at);
  return text.slice(at, end < 0 ? text.length : end);
}

function statedIn(line: string, before: string, after: string): Stated | undefined {
  if (line.length < SHORTEST_LINE || line.startsWith('#')) return undefined;
  for (const dialect of DIALECTS) {
    const stated = dialect(line, before, after);
    if (stated !== undefined) return stated;
  }
  return undefined;
}

function looksLikeHash(word: string): boolean {
  return word.length >= 16 && word.length <= 256 && word.replace(/[\da-f]+/gi, '').length <= word.length / 16;
}

/** A line that starts with a backslash has an escaped name; in any other, a backslash comes from Windows. */
function fileName(name = '', escaped = ''): string | undefined {
  const unescaped = (_: string, char: string): string => ({ n: '\n', r: '\r' })[char] ?? char;
  const path = escaped === '' ? name.replaceAll('\\', '/') : name.replace(/\\([\\nr])/g, unescaped);
  return path === '-' || path.trim() === '' ? undefined : path.replace(/^(\.\/)+/, '');
}

/** Windows tools print the path on the publisher's machine, and PowerShell cuts a long one short. */
function lastPart(path: string | undefined): string | undefined {
  return path === undefined || /(\.\.\.|…)$/.test(path) ? undefined : path.split(/[\\/]/).at(-1) || undefined;
}
