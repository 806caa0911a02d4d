import { basename } from 'node:path';
import { readableFormatOf } from '../../formats/archive/detect.js';
import { DEFAULT_RULES_ONLY, recordOfCatalog, type TreeRecord } from '../../formats/catalog/tree-record.js';
import { parseChecksums } from '../../formats/checksums/read.js';
import type { Context } from '../../support/context.js';
import { readBytes, tooLarge } from '../../support/files.js';
import { firstJsonKey } from '../../support/json-text.js';
import { LIMITS } from '../../support/limits.js';
import { displayPath } from '../../support/paths.js';
import { decodeText } from '../../support/text.js';
import { quote } from '../../support/wording.js';
import { isBinaryArtifactManifest, statedContentHash } from './binary-artifact.js';
import { isCatalogerFile, recordOfCataloger } from './cataloger.js';
import { fail } from './errors.js';
import { recordedPath } from './recorded-path.js';
import type { RecordFormat } from './results.js';

export type ReadRecord =
  | { readonly format: Exclude<RecordFormat, 'binary-artifact'>; readonly record: TreeRecord }
  | { readonly format: 'binary-artifact'; readonly record: Pick<TreeRecord, 'rules'>; readonly contentHash: string };

const SNIFFED = 64 * 1024;

/** Reads whatever `against` names. An archive is known by its name, and the others by their contents. */
export async function readRecord(file: string, root: string, context: Context): Promise<ReadRecord> {
  const name = displayPath(context.cwd, file);
  const read = await readAnyRecord(file, name, root, context);
  if (read.format === 'binary-artifact' || read.record.entries.some(({ kind }) => kind !== 'folder')) return read;
  throw fail('RECORD_INVALID', `${quote(name)} lists no file.`, 'Check that this is the right record.', { file: name });
}

async function readAnyRecord(file: string, name: string, root: string, context: Context): Promise<ReadRecord> {
  if (readableFormatOf(file) !== undefined) {
    const { recordOfArchive } = await import('./archive-record.js');
    return { format: 'archive', record: await recordOfArchive(file, root) };
  }
  const bytes = await readBytes(file, 'catalog');
  const head = decodeText(bytes.subarray(0, SNIFFED));
  if (firstJsonKey(bytes) !== undefined || /\.json$/i.test(name)) {
    const { parseCatalog } = await import('../../formats/catalog/read.js');
    return { format: 'catalog', record: recordOfCatalog(parseCatalog(bytes, name)) };
  }
  if (isCatalogerFile(head, name)) {
    return { format: 'cataloger', record: recordOfCataloger(decodeText(bytes), name, context.reporter) };
  }
  if (isBinaryArtifactManifest(head)) {
    return {
      format: 'binary-artifact',
      record: { rules: DEFAULT_RULES_ONLY },
      contentHash: statedContentHash(head, name),
    };
  }
  if (bytes.length > LIMITS.checksums.max) throw tooLarge(file, 'checksums');
  return { format: 'checksums', record: recordOfChecksums(bytes, name) };
}

function recordOfChecksums(bytes: Uint8Array, name: string): TreeRecord {
  // A hash that stands alone is of the file that its own is named after.
  const namesake = basename(name).replace(/\.sha(256|384|512)(sum)?(\.txt)?$/i, '');
  const entries = parseChecksums(bytes, name).map(({ name: listed, algorithm, hex }) => {
    if (listed === undefined && namesake === basename(name)) {
      const hint = 'Name it after the file that it is for, as in app.zip.sha256.';
      throw fail('RECORD_INVALID', `${quote(name)} holds a hash, but not the name of a file.`, hint, { file: name });
    }
    return { path: recordedPath(listed ?? namesake, name), kind: 'file' as const, algorithm, hex };
  });
  return { entries, rules: DEFAULT_RULES_ONLY, throughLinks: true };
}
