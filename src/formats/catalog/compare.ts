import { posix } from 'node:path';
import type { Context } from '../../support/context.js';
import { hashFile } from '../../support/files.js';
import { compareUtf8 } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import { hashEntries } from '../archive/hash-entries.js';
import { HAS_MODES } from '../tree/disk.js';
import type { FileEntry } from '../tree/entry.js';
import type { Catalog } from './catalog.js';
import type { Differences } from './differences.js';
import { Finder, type Found, scanFolder } from './scan.js';
import { type Recorded, type RecordedFile, recordOfCatalog, type TreeRecord } from './tree-record.js';

export interface Comparison extends Differences {
  /** For each changed path, how it differs. */
  readonly reasons: Record<string, string>;
}

/** How a folder differs from a catalog. `skip` has absolute paths that are no extras, such as the catalog's own. */
export function compareWithCatalog(
  folder: string,
  catalog: Catalog,
  context: Context,
  skip: readonly string[] = [],
): Promise<Comparison> {
  return compareFolder(folder, recordOfCatalog(catalog), context, skip);
}

export async function compareFolder(
  folder: string,
  record: TreeRecord,
  context: Context,
  skip: readonly string[],
): Promise<Comparison> {
  const recorded = new Set(record.entries.map(({ path }) => path));
  const throughLinks = record.throughLinks === true || record.rules?.followSymlinks === true;
  const finder = new Finder(
    folder,
    await scanFolder(folder, record.rules, skip, context.reporter),
    recorded,
    throughLinks,
  );
  const parents = new Set(record.entries.map(({ path }) => posix.dirname(path)));
  const reasons = new Map<string, string>();
  const missing: string[] = [];
  const alike: [RecordedFile, FileEntry][] = [];
  for (const wanted of record.entries) {
    const found = finder.claim(wanted.path);
    if (found === undefined) {
      if (wanted.kind !== 'folder') missing.push(wanted.path);
      else if (!parents.has(wanted.path)) missing.push(`${wanted.path}/`);
      continue;
    }
    const reason = outwardDifference(wanted, found);
    if (reason !== undefined) reasons.set(wanted.path, reason);
    if (wanted.kind === 'file' && found.kind === 'file' && reason !== OTHER_CONTENTS) alike.push([wanted, found]);
  }
  for (const path of await withOtherContents(alike, context)) reasons.set(path, OTHER_CONTENTS);

  const changed = [...reasons.keys()].sort(compareUtf8);
  const extra = finder.unclaimed.filter(({ kind }) => kind !== 'folder').map(({ path }) => path);
  return {
    changed,
    missing: missing.sort(compareUtf8),
    extra: extra.sort(compareUtf8),
    reasons: Object.fromEntries(changed.map((path) => [path, reasons.get(path) as string])),
  };
}

const OTHER_CONTENTS = 'other contents';

/** What can be told without reading the file. */
function outwardDifference(wanted: Recorded, found: Found): string | undefined {
  if (wanted.kind === 'link' && found.kind === 'link') {
    return wanted.target === found.target ? undefined : `points to ${quote(found.target)}, not ${quote(wanted.target)}`;
  }
  if (wanted.kind === 'file' && found.kind === 'file') {
    if ((wanted.size ?? found.size) !== found.size) return OTHER_CONTENTS;
    if (!HAS_MODES || (wanted.executable ?? found.executable) === found.executable) return undefined;
    return found.executable ? 'gained the execute bit' : 'lost the execute bit';
  }
  return wanted.kind === found.kind ? undefined : `no longer a ${wanted.kind}`;
}

async function withOtherContents(pairs: readonly [RecordedFile, FileEntry][], context: Context): Promise<string[]> {
  const usual = pairs.filter(([wanted]) => wanted.algorithm === 'sha256').map(([, found]) => found);
  const hashes = await hashEntries(usual, context);
  const paths: string[] = [];
  for (const [{ path, algorithm, hex }, found] of pairs) {
    const actual =
      algorithm === 'sha256' ? hashes.get(found.path) : (await hashFile(String(found.source), algorithm)).hex;
    if (actual !== hex) paths.push(path);
  }
  return paths;
}
