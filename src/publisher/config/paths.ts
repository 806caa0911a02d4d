import { existsSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { toPosix } from '../../support/paths.js';

type Values = Readonly<Record<string, unknown>>;

// biome-ignore format: a list of words
const PATHS = new Set([
  'path', 'out', 'add', 'assets', 'versionFile', 'signingKeyFile', 'sigstoreRoot', 'notesFile', 'changelog', 'folder',
  'folders', 'app', 'deployment', 'values', 'metrics',
]);

/** The file's paths start at its folder. This makes them start at the working directory, as all others do. */
export function rebasePaths(values: Values, folder: string, cwd: string): Values {
  const way = toPosix(relative(cwd, folder));
  if (way === '') return values;
  const prefix = isAbsolute(way) || way.startsWith('..') ? way : `./${way}`;
  const isPath = (key: string, item: string): boolean => {
    if (key === 'to') return !/^(github$|[a-z][a-z\d+.-]+:)/i.test(item);
    if (key === 'homebrew' || key === 'scoop') return item.startsWith('.');
    if (key === 'platform' || key === 'sigstoreConfig') return !/^(peak|public)$/i.test(item);
    // These two are also looked for in the packed folder.
    if (key === 'systemFile') return existsSync(join(folder, item.replace(/=[^=]*$/, '')));
    if (key === 'ignoreFile')
      return !existsSync(join(folder, String(values.path), item)) && existsSync(join(folder, item));
    return PATHS.has(key);
  };
  const rebase = (key: string, item: string): string => {
    const [, not = '', path = ''] = (key === 'assets' ? /^(!?)(.*)$/s : /^()(.*)$/s).exec(item.trim()) ?? [];
    const isName = not !== '' && !path.includes('/');
    if (path === '' || isName || isAbsolute(path) || /^~([\\/]|$)/.test(path) || !isPath(key, path)) return item;
    return `${not}${prefix}/${path.replace(/^\.\//, '')}`;
  };
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => {
      if (Array.isArray(value)) return [key, value.map((item: string) => rebase(key, item))];
      return [key, typeof value === 'string' ? value.replace(/^.+$/gm, (line) => rebase(key, line)) : value];
    }),
  );
}
