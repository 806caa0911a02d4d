import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../../support/errors.js';
import { readHead } from '../../support/files.js';
import { firstJsonKey, JSON_HEAD } from '../../support/json-text.js';
import { DEFAULT_MANIFEST_NAME } from './release-files.js';

/** The names of the manifests in a folder. One under another name is known by its sidecar and its first key. */
export function findManifests(folder: string): string[] {
  const names = new Set(fileNames(folder));
  const hasSidecar = (name: string): boolean => names.has(`${name}.sha256`);
  return [...names]
    .filter((name) => name === DEFAULT_MANIFEST_NAME || (hasSidecar(name) && startsAsManifest(join(folder, name))))
    .sort();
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
