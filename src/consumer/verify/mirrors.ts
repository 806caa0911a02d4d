import type { Context } from '../../support/context.js';
import { EXIT_CODES, WaybillError } from '../../support/errors.js';
import { mapInPool } from '../../support/pool.js';
import { quote } from '../../support/wording.js';
import { placesOf } from './documents.js';
import { fail } from './errors.js';
import { displaySource, openSource } from './open-source.js';
import type { CheckedMirror } from './result.js';
import type { Access } from './source.js';

export interface MirrorOutcome extends CheckedMirror {
  readonly error?: WaybillError;
}

/** Compares each mirror's copies of the source's manifest and checksum files, byte for byte. */
export function compareMirrors(
  mirrors: readonly string[],
  originals: ReadonlyMap<string, Buffer>,
  access: Access,
  context: Context,
): Promise<MirrorOutcome[]> {
  return mapInPool(mirrors, 4, async (typed) => {
    const source = displaySource(typed);
    try {
      return { source, ...(await compareMirror(typed, source, originals, access, context)) };
    } catch (error) {
      if (!(error instanceof WaybillError)) throw error;
      if (error.exitCode === EXIT_CODES.environment) return { source, status: 'unreachable', error };
      if (error.code === 'SOURCE_NOT_FOUND') return { source, ...lacking(source, [...originals.keys()]) };
      throw error;
    }
  });
}

async function compareMirror(
  typed: string,
  label: string,
  originals: ReadonlyMap<string, Buffer>,
  access: Access,
  context: Context,
): Promise<Omit<MirrorOutcome, 'source'>> {
  if (originals.size === 0) {
    const message = `The release has no checksum file to compare with the mirror ${quote(label)}.`;
    return { status: 'missing', error: fail('MIRROR_INCOMPLETE', message, 'Verify the mirror as a source instead.') };
  }
  let absent: string[] = [];
  for await (const documents of placesOf((await openSource(typed, access, context)).source)) {
    absent = [];
    for (const [name, original] of originals) {
      const copy = await documents.read(name, 'checksums');
      if (copy === undefined) absent.push(name);
      else if (!copy.equals(original)) return { status: 'different', error: differs(label, name) };
    }
    if (absent.length < originals.size) break;
  }
  return absent.length === 0 ? { status: 'same' } : lacking(label, absent);
}

function differs(label: string, name: string): WaybillError {
  const hint = 'One of the two is out of date or was altered. Use neither until the publisher says which.';
  return fail('MIRROR_DIFFERS', `${quote(name)} on the mirror ${quote(label)} differs from the source's.`, hint);
}

function lacking(label: string, names: readonly string[]): Omit<MirrorOutcome, 'source'> {
  const message = `The mirror ${quote(label)} lacks ${names.map(quote).join(', ')}.`;
  return {
    status: 'missing',
    error: fail('MIRROR_INCOMPLETE', message, 'Check its address, or wait until it has caught up.'),
  };
}
