import { parseJsonFile } from '../../support/json-text.js';
import { isMap } from '../../support/yaml/json.js';
import type { Bytes } from './bytes.js';
import type { Package } from './inventory.js';
import { purl } from './purl.js';

// A package.json further down, such as that of rxjs/ajax, only steers imports. Folders with a dot belong to tools.
const INSTALLED = /(?:^|\/)node_modules\/((?:@[^/]+\/)?[^/.@][^/]*)\/package\.json$/;

export function isNpmManifest(path: string): boolean {
  return INSTALLED.test(path);
}

export function readNpmPackage(path: string, bytes: Bytes): Package {
  const { value, fault } = parseJsonFile(bytes.all());
  if (fault !== undefined) throw new Error(fault);
  if (!isMap(value)) throw new Error('it is not a JSON object');
  // The folder can have another name than the package, when it was installed under an alias.
  const name = text(value.name) ?? INSTALLED.exec(path)?.[1] ?? '';
  const version = text(value.version);
  return { name, version, purl: purl('npm', name, version), license: licenseOf(value.license ?? value.licenses) };
}

/** Old packages give an object with a `type`, or a list of licences to choose from. */
function licenseOf(declared: unknown): string | undefined {
  const names = [declared].flat().flatMap((one) => text(isMap(one) ? one.type : one) ?? []);
  return names.join(' OR ') || undefined;
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' ? value.trim() || undefined : undefined;
}
