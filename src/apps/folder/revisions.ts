import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { hashEntries } from '../../formats/archive/hash-entries.js';
import { unpackArchive } from '../../formats/archive/unpack.js';
import { buildCatalog, formatCatalog } from '../../formats/catalog/catalog.js';
import { compareWithCatalog } from '../../formats/catalog/compare.js';
import { parseCatalog } from '../../formats/catalog/read.js';
import { scanFolder } from '../../formats/catalog/scan.js';
import { move, readBytesIfPresent, unlessMissing, writeFileAtomic } from '../../support/files.js';
import { compareUtf8 } from '../../support/text.js';
import type { Drift } from '../results.js';
import type { Root } from './layout.js';
import { REVISION_CATALOG, REVISION_RECORD, revisionFolder } from './layout.js';
import { damaged, type RevisionRecord, readRecord, revisionRecord, writeJson } from './records.js';
import { verifiedZip } from './specs.js';

/** The numbers of the revisions on disk, rising. */
export async function listRevisions(deployment: string): Promise<number[]> {
  const names = (await unlessMissing(readdir(join(deployment, 'revisions')))) ?? [];
  return names
    .filter((name) => /^[1-9]\d*$/.test(name))
    .map(Number)
    .sort((a, b) => a - b);
}

export async function readRevision(deployment: string, revision: number): Promise<RevisionRecord> {
  const path = join(revisionFolder(deployment, revision), REVISION_RECORD);
  const record = await readRecord(path, revisionRecord);
  if (record === undefined) throw damaged(path, 'is missing');
  return record;
}

/** Builds a revision out of sight, and gives it its number in one rename. The caller holds the deployment's lock. */
export async function writeRevision(
  root: Root,
  deployment: string,
  revision: number,
  record: RevisionRecord,
): Promise<void> {
  const { context } = root;
  const staged = join(deployment, '.staged');
  const escaped = record.secrets.map((secret) => JSON.stringify(secret).slice(1, -1));
  const write = (path: string, value: unknown): Promise<void> => {
    const text = JSON.stringify(value);
    return writeJson(
      path,
      value,
      escaped.some((secret) => text.includes(secret)),
    );
  };
  await rm(staged, { recursive: true, force: true });
  try {
    for (const { name, version, build, run, config } of record.blocks) {
      const folder = join(staged, name);
      const zip = await verifiedZip(root, name, version);
      await mkdir(folder, { recursive: true });
      if (zip !== undefined) await unpackArchive(zip, join(folder, 'artifact'), { format: 'zip' }, context);
      await write(join(folder, 'parameters.json'), { build, run });
      await write(join(folder, 'config.json'), config);
    }
    const entries = (await scanFolder(staged, undefined, [], context.reporter)).filter(
      (entry) => entry.kind !== 'other',
    );
    entries.sort((a, b) => compareUtf8(a.path, b.path));
    const catalog = buildCatalog({ entries, hashes: await hashEntries(entries, context) });
    // A short secret could be guessed from the hash of its file.
    await writeFileAtomic(join(staged, REVISION_CATALOG), formatCatalog(catalog), escaped.length > 0 ? 0o600 : 0o644);
    await write(join(staged, REVISION_RECORD), record);
    await mkdir(join(deployment, 'revisions'), { recursive: true });
    await move(staged, revisionFolder(deployment, revision));
  } finally {
    await rm(staged, { recursive: true, force: true });
  }
}

export async function driftOf({ context }: Root, deployment: string, revision: number): Promise<Drift> {
  const folder = revisionFolder(deployment, revision);
  const path = join(folder, REVISION_CATALOG);
  const bytes = await readBytesIfPresent(path, 'catalog');
  if (bytes === undefined) throw damaged(path, 'is missing');
  const skip = [path, join(folder, REVISION_RECORD)];
  const { changed, missing, extra } = await compareWithCatalog(folder, parseCatalog(bytes, path), context, skip);
  return { changed, missing, extra };
}

/** Whether all that was deployed is still as it was. Files that the running code has added do no harm. */
export async function isIntact(root: Root, deployment: string, revision: number): Promise<boolean> {
  const { changed, missing } = await driftOf(root, deployment, revision);
  return changed.length + missing.length === 0;
}
