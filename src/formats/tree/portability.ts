import type { Reporter } from '../../support/context.js';
import { misleadsWindows } from '../../support/paths.js';
import { someOf } from '../../support/wording.js';
import type { Entry } from './entry.js';
import { composed } from './glob.js';

/** Warns of names that would not come out of the archive intact on every system. */
export function warnOfUnportableNames(entries: readonly Entry[], reporter: Reporter): void {
  const seen = new Map<string, string>();
  const twins = new Set<string>();
  const unfit: string[] = [];
  for (const { path } of entries) {
    if (misleadsWindows(path.slice(path.lastIndexOf('/') + 1))) unfit.push(path);
    const key = composed(path).toLowerCase();
    const twin = seen.get(key);
    if (twin === undefined) seen.set(key, path);
    else twins.add(twin).add(path);
  }
  if (twins.size > 0) {
    const names = someOf([...twins]);
    reporter.warn(
      `Some names differ only in case or in how accents are stored, and collide on macOS or Windows: ${names}.`,
    );
  }
  if (unfit.length > 0) reporter.warn(`Windows cannot hold some names: ${someOf(unfit)}.`);
}
