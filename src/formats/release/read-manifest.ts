import type { WaybillError } from '../../support/errors.js';
import { parseJsonFile } from '../../support/json-text.js';
import { readShape } from '../../support/shape.js';
import { printable, quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { MANIFEST_VERSION, type Manifest } from './manifest.js';
import { manifestSchema } from './manifest-schema.js';

/** Reads one of Waybill's manifests. `name` is for messages. */
export function parseManifest(bytes: Uint8Array, name: string): Manifest {
  const { value: json, fault } = parseJsonFile(bytes);
  if (fault !== undefined) throw invalid(name, printable(fault));
  const version = typeof json === 'object' && json !== null && 'manifestVersion' in json ? json.manifestVersion : 0;
  if (typeof version === 'number' && version > MANIFEST_VERSION) {
    const message = `${quote(name)} has manifestVersion ${version}, and this Waybill reads up to ${MANIFEST_VERSION}.`;
    throw fail('MANIFEST_TOO_NEW', message, 'Upgrade Waybill.');
  }
  const parsed = readShape(manifestSchema, json);
  if ('value' in parsed) return parsed.value;
  const where = parsed.faultAt.join('.');
  throw invalid(name, where ? `${quote(where)} is missing or wrong` : "it is not an object of a manifest's shape");
}

function invalid(name: string, reason: string): WaybillError {
  const hint = 'The file is damaged or was not written by Waybill. Get it again, or pack the release again.';
  return fail('MANIFEST_INVALID', `${quote(name)} is not a release manifest: ${reason}.`, hint);
}
