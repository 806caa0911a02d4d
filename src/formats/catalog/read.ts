import * as z from 'zod/mini';
import type { WaybillError } from '../../support/errors.js';
import { parseJsonFile } from '../../support/json-text.js';
import { LIMITS } from '../../support/limits.js';
import { readShape } from '../../support/shape.js';
import { printable, quote } from '../../support/wording.js';
import { RULE_SYNTAXES } from '../tree/selection.js';
import { CATALOG_VERSION, type Catalog, type CatalogEntry } from './catalog.js';
import { contentHash } from './content-hash.js';
import { fail } from './errors.js';

/** A path that stays inside its tree: no name in it is empty, "." or "..". */
const TREE_PATH = /^(?!(?:[\s\S]*\/)?\.{0,2}(?:\/|$))[^\0]+$/;

const path = z.string().check(z.regex(TREE_PATH));
const sha256 = z.string().check(z.regex(/^[0-9a-f]{64}$/));
const lines = z.array(z.string());

const ruleFile = z.object({
  name: z.string(),
  syntax: z.enum(RULE_SYNTAXES),
  folder: z.optional(path),
  above: z.optional(path),
  lines,
});

const entry = z.discriminatedUnion('kind', [
  z.object({ path, kind: z.literal('file'), size: z.int().check(z.gte(0)), sha256, executable: z.boolean() }),
  z.object({ path, kind: z.literal('link'), target: z.string() }),
  z.object({ path, kind: z.literal('folder') }),
]);

/** Keys that it does not know are skipped, so that later releases can add some. */
export const catalogSchema = z.object({
  catalogVersion: z.literal(CATALOG_VERSION),
  contentHash: sha256,
  meta: z.record(z.string(), z.string()),
  rules: z.optional(
    z.object({
      ignoreFiles: z.array(ruleFile),
      exclude: lines,
      include: lines,
      followSymlinks: z.boolean(),
      ownPaths: z.optional(z.array(path)),
    }),
  ),
  entries: z.array(entry),
});

const headSchema = z.extend(catalogSchema, { entries: z.array(z.unknown()) });

/** `name` is for messages. */
export function parseCatalog(bytes: Uint8Array, name: string): Catalog {
  const { value: document, fault } = parseJsonFile(bytes);
  if (fault !== undefined) throw invalid(name, fault);
  const version = (document as Partial<Catalog> | null)?.catalogVersion;
  if (typeof version === 'number' && version > CATALOG_VERSION) {
    const message = `${quote(name)} has catalogVersion ${version}, and this Waybill reads ${CATALOG_VERSION}.`;
    throw fail('CATALOG_TOO_NEW', message, 'Use a later Waybill.', { file: name });
  }
  if (version === undefined) throw invalid(name, 'it has no catalogVersion');
  const head = parsePart(headSchema, document, [], name);
  if (head.entries.length > LIMITS.archiveEntries.max) {
    throw invalid(name, `it has more than ${LIMITS.archiveEntries.max} entries`);
  }
  // One by one, since a bad path or hash does not stop zod, and there may be a million.
  const entries = head.entries.map((one, index) => parsePart(entry, one, ['entries', index], name));
  const paths = new Set<string>();
  for (const { path } of entries) {
    if (paths.has(path)) throw invalid(name, `it lists ${quote(path)} twice`);
    paths.add(path);
  }
  // Whoever compares contentHash with a signed manifest must be able to trust the files' paths and hashes by it.
  if (![undefined, 'NFC', 'NFD'].some((form) => hashOf(entries, form) === head.contentHash)) {
    throw invalid(name, 'its entries do not give its contentHash');
  }
  return { ...head, entries };
}

/** `form` stores the accents in the paths another way, which makes no difference to a check. */
function hashOf(entries: readonly CatalogEntry[], form: string | undefined): string {
  const hashes = new Map<string, string>();
  const tree = entries.map((one) => {
    const path = form === undefined ? one.path : one.path.normalize(form);
    if (one.kind !== 'file') return { ...one, path };
    hashes.set(path, one.sha256);
    return { ...one, path, source: path };
  });
  return contentHash(tree, hashes);
}

function parsePart<T>(schema: z.ZodMiniType<T>, value: unknown, place: readonly (string | number)[], name: string): T {
  const parsed = readShape(schema, value);
  if ('value' in parsed) return parsed.value;
  throw invalid(name, `${[...place, ...parsed.faultAt].join('.') || 'a value'} is missing or malformed`);
}

function invalid(name: string, why: string): WaybillError {
  const hint = 'Get the file again, or record a tree that you trust with "waybill catalog".';
  return fail('CATALOG_INVALID', `${quote(name)} is not a usable catalog: ${printable(why)}.`, hint, { file: name });
}
