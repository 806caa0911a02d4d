import type { WaybillError } from '../../support/errors.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

const LONGEST_NAME = 255;

/** Whether GitHub, a URL and a file system all keep this name as it is. */
export function isSafeAssetName(name: string): boolean {
  return name.length <= LONGEST_NAME && /^[\w+-]+(\.[\w+-]+)*$/.test(name);
}

/** The name that GitHub would give the file. Waybill renames it first, so that the checksums have the final name. */
export function safeAssetName(name: string): string {
  const dotted = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w+-]+/g, '.');
  return dotted.replace(/^\./, 'default.').replace(/\.$/, '');
}

/** A name that changed after hashing would leave the checksums naming a file that is not there. */
export function checkAssetNames(names: readonly string[]): void {
  const seen = new Map<string, string>();
  const faults = new Map<string, WaybillError>();
  for (const name of names) {
    const twin = seen.get(name.toLowerCase());
    seen.set(name.toLowerCase(), name);
    if (twin !== undefined) faults.set(name, taken(name, twin));
    else if (!isSafeAssetName(name)) faults.set(name, unsafe(name));
  }
  const problems = new Problems();
  for (const [name, fault] of faults) {
    // A sidecar or a signature repeats its file's fault, which is reported once.
    if (!faults.has(/^(.*)\.(?:sha256|asc)$/s.exec(name)?.[1] ?? '/')) problems.add(fault);
  }
  problems.throwIfAny();
}

function unsafe(name: string): WaybillError {
  const hint = `Use at most ${LONGEST_NAME} letters, digits and ._+- with no dot first, last or doubled. GitHub renames anything else.`;
  return fail('ASSET_NAME_INVALID', `${quote(name)} cannot be the name of an asset.`, hint);
}

function taken(name: string, twin: string): WaybillError {
  const message = `Two files of the release would be named ${quote(name)}${twin === name ? '' : ` and ${quote(twin)}`}.`;
  const hint = name.endsWith('.sha256')
    ? 'Waybill writes a .sha256 for each asset. Add "!*.sha256" to assets to leave yours out, or set sidecars to false.'
    : 'In assets, rename one with "path=name" or leave it out with "!path". Waybill itself writes the manifest and the checksums.';
  return fail('ASSET_NAME_TAKEN', message, hint);
}
