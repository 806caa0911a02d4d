import { fail } from '../../formats/release/errors.js';
import { MANIFEST_VERSION, type Manifest } from '../../formats/release/manifest.js';
import { parseManifest } from '../../formats/release/read-manifest.js';
import { WaybillError } from '../../support/errors.js';
import { parseJsonFile } from '../../support/json-text.js';
import { quote } from '../../support/wording.js';
import { isMap } from '../../support/yaml/json.js';
import { distinctFiles, type HashList, type ListedFile } from './hash-list.js';

// The spellings that docdex's installer accepts, in its order.
const NAME_PATHS = ['asset', 'asset.name', 'asset_name', 'assetName', 'name', 'filename', 'file_name', 'fileName'];
const HASH_PATHS = ['integrity.sha256', 'sha256', 'checksum.sha256'];
const TARGET_PATHS = ['target_triple', 'targetTriple', 'target', 'triple', 'platform'];

/** Reads one of Waybill's manifests, or another project's in docdex's shape. */
export function readManifestList(bytes: Uint8Array, file: string): HashList {
  let manifest: Manifest | undefined;
  let json: unknown;
  try {
    json = manifest = parseManifest(bytes, file);
  } catch (error) {
    if (!(error instanceof WaybillError) || error.code !== 'MANIFEST_INVALID') throw error;
    json = parseForeign(bytes, file);
    if (json === undefined) throw error;
  }
  const table = at(json, 'targets');
  const byTarget = isMap(table) ? Object.entries(table).map(([key, entry]) => readEntry(entry, file, key)) : undefined;
  const assets = ['assets', 'publishedAssets']
    .flatMap((key) => [at(json, key)].filter(Array.isArray).flat())
    .map((entry: unknown) => readEntry(entry, file));
  const files = distinctFiles([...assets, ...(byTarget ?? [])], file);
  if (files.length === 0) throw invalid(file, 'it lists no file');
  const targets = (byTarget ?? assets).flatMap(({ target, name }) => (target === undefined ? [] : [{ target, name }]));
  return { files, targets, manifest, tag: firstText(json, ['tag']), version: firstText(json, ['version']) };
}

function parseForeign(bytes: Uint8Array, file: string): unknown {
  const json = parseJsonFile(bytes).value;
  const stated = at(json, 'manifestVersion') ?? at(json, 'schemaVersion');
  const version = typeof stated === 'string' || typeof stated === 'number' ? Number(stated) : MANIFEST_VERSION;
  if (!(version > MANIFEST_VERSION)) return json;
  const message = `${quote(file)} has manifestVersion ${version}, and this Waybill reads up to ${MANIFEST_VERSION}.`;
  throw fail('MANIFEST_TOO_NEW', message, 'Upgrade Waybill, or name a checksum file as the source.');
}

function readEntry(entry: unknown, file: string, target = firstText(entry, TARGET_PATHS)): ListedFile {
  const name = firstText(entry, NAME_PATHS);
  const hex = firstText(entry, HASH_PATHS)?.toLowerCase() ?? '';
  if (name === undefined) throw invalid(file, 'an asset has no name');
  if (!/^[\da-f]{64}$/.test(hex)) throw invalid(file, `${quote(name)} has no SHA-256 hash`);
  const size = at(entry, 'size');
  return { name, algorithm: 'sha256', hex, target, size: typeof size === 'number' ? size : undefined };
}

function firstText(value: unknown, paths: readonly string[]): string | undefined {
  const texts = paths.map((path) => at(value, path)).filter((found) => typeof found === 'string');
  return texts.map((text) => text.trim()).find((text) => text !== '');
}

function at(value: unknown, path: string): unknown {
  return path.split('.').reduce((inner, key) => (isMap(inner) ? inner[key] : undefined), value);
}

function invalid(file: string, reason: string): WaybillError {
  const hint = 'Get the file again, or name a checksum file as the source.';
  return fail('MANIFEST_INVALID', `${quote(file)} is not a release manifest: ${reason}.`, hint);
}
