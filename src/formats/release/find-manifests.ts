import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../../support/errors.js';
import { readHead } from '../../support/files.js';
import { firstJsonKey, JSON_HEAD } from '../../support/json-text.js';
import { DEFAULT_MANIFEST_NAME } from './release-files.js';

/** The names of the manifests in a folder. One under another name is known by its first key, and its sidecar if any. */
export function findManifests(folder: string): string[] {
  const names = new Set(fileNames(folder));
  const isManifest = (name: string): boolean => startsAsManifest(join(folder, name));
  const found = [...names].filter(
    (name) => name === DEFAULT_MANIFEST_NAME || (names.has(`${name}.sha256`) && isManifest(name)),
  );
  return (found.length > 0 ? found : [...names].filter((name) => !name.startsWith('.') && isManifest(name))).sort();
}

function fileNames(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? entry.name : []));
  } catch (error) {
    if (systemCode(error) === 'ENOENT' || systemCode(error) === 'ENOTDIR') return [];
    throw error;
  }
}

function startsAsManifest(path: string): boolean {
  return firstJsonKey(readHead(path, JSON_HEAD)) === 'manifestVersion';
}
