import { basename, dirname, isAbsolute, join, posix, relative, resolve } from 'node:path';
import type { Reporter } from '../../support/context.js';
import { isInside, realPath, toPosix } from '../../support/paths.js';
import type { Problems } from '../../support/problems.js';
import { quote, someOf } from '../../support/wording.js';
import type { Entry, LinkEntry } from './entry.js';
import { fail } from './errors.js';

const MOST_HOPS = 40;

/**
 * A link that finds its way into `root` from outside, by an absolute path or by the root's own name, would break
 * once unpacked elsewhere. It gets the relative target that means the same. `place` is where `root` stands in the tree.
 */
export function anchorLinks(
  entries: readonly Entry[],
  root: string,
  place: string,
): { entries: Entry[]; changed: string[] } {
  const changed: string[] = [];
  const anchored = entries.map((entry) => {
    if (entry.kind !== 'link') return entry;
    const way = posix.dirname(entry.path.slice(place === '' ? 0 : place.length + 1));
    if (!isAbsolute(entry.target) && !/^\.\.(\/|$)/.test(posix.join(way, entry.target))) return entry;
    const top = realPath(root);
    const folder = join(top, way);
    const aim = resolve(folder, entry.target);
    const landing = [join(realPath(dirname(aim)), basename(aim)), realPath(aim)].find((path) => isInside(top, path));
    if (landing === undefined) return entry;
    changed.push(entry.path);
    return { ...entry, target: toPosix(relative(folder, landing)) || '.' };
  });
  return { entries: anchored, changed };
}

/** Follows each link as it would be followed once unpacked, through other links too. */
export function checkLinks(entries: readonly Entry[], problems: Problems, reporter: Reporter): void {
  const links = entries.filter((entry) => entry.kind === 'link');
  if (links.length === 0) return;
  const tree = new Map(entries.map((entry) => [entry.path, entry]));
  const dangling: string[] = [];
  const refused: string[] = [];
  for (const link of links) {
    const end = endOf(link, tree);
    if (end === 'nowhere') dangling.push(link.path);
    if (end !== 'outside' && !staysInside(link.path, link.target, (path) => tree.get(path)?.kind))
      refused.push(link.path);
    if (end !== 'outside') continue;
    const message = `The link ${quote(link.path)} points outside the tree, to ${quote(link.target)}.`;
    problems.add(
      fail(
        'LINK_OUTSIDE',
        message,
        'If it is not part of the release, leave it out with exclude. To pack what it points to, set follow-symlinks.',
      ),
    );
  }
  if (refused.length > 0)
    reporter.warn(`Installers refuse links with ".." after anything but a folder: ${someOf(refused)}.`);
  if (dangling.length > 0) reporter.warn(`Some links lead to nothing that is packed: ${someOf(dangling)}.`);
}

function endOf(link: LinkEntry, tree: ReadonlyMap<string, Entry>): 'inside' | 'outside' | 'nowhere' {
  const ahead = link.path.split('/');
  const here: string[] = [];
  let hops = 0;
  let found = true;
  for (let name = ahead.shift(); name !== undefined; name = ahead.shift()) {
    if (name === '..' && here.pop() === undefined) return 'outside';
    if (name === '' || name === '.' || name === '..') continue;
    const entry = tree.get([...here, name].join('/'));
    found &&= entry !== undefined;
    if (entry?.kind !== 'link') here.push(name);
    else if (isAbsolute(entry.target)) return 'outside';
    else if (++hops > MOST_HOPS) return 'nowhere';
    else ahead.unshift(...entry.target.split('/'));
  }
  return found ? 'inside' : 'nowhere';
}

/**
 * Whether a link may be unpacked. `..` may only leave a real folder: after a link it would climb from wherever that
 * leads. As every link is held to this, no chain of them gets out, whether or not the disk tells cases apart.
 */
export function staysInside(
  path: string,
  target: string,
  kindOf: (path: string) => Entry['kind'] | undefined,
): boolean {
  if (/^([\\/]|[a-z]:[\\/])/i.test(target)) return false;
  const place = path.split('/').slice(0, -1);
  for (const part of target.split(process.platform === 'win32' ? /[\\/]/ : '/')) {
    if (part === '' || part === '.') continue;
    if (part !== '..') place.push(part);
    else if (place.length > 0 && kindOf(place.join('/')) === 'folder') place.pop();
    else return false;
  }
  return true;
}
