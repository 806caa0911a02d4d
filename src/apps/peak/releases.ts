import { WaybillError } from '../../support/errors.js';
import { quote } from '../../support/wording.js';
import { isMap, type Json, type JsonMap } from '../../support/yaml/json.js';
import { fail } from '../errors.js';
import type { NewRelease, SpecRef } from '../platform.js';
import { route } from './address.js';
import type { PeakClient } from './client.js';
import { form, json, type Payload } from './form.js';
import { stampNotes } from './notes.js';
import { Created, GROUPS } from './replies.js';
import { findSpec, getAppRelease, getBlockRelease } from './specs.js';

/** Adds a release to its spec, or creates the spec with it. */
export async function createRelease(peak: PeakClient, release: NewRelease): Promise<SpecRef> {
  const { kind, name, spec } = release;
  const group = GROUPS[kind];
  const path = spec === undefined ? route`/v1/${group}/specs/` : route`/v1/${group}/specs/${spec.id}/releases`;
  const look = (): Promise<SpecRef | undefined> => findRelease(peak, release);
  try {
    const { id } = await peak.post(path, await encode(release), Created, look);
    return spec ?? { kind, id, name };
  } catch (error) {
    // Peak names no status for a version that another run has made meanwhile.
    const refused = error instanceof WaybillError && ['PEAK_REFUSED', 'PEAK_CONFLICT'].includes(error.code);
    const made = refused ? await look() : undefined;
    if (made === undefined) throw error;
    return made;
  }
}

/** The spec, if it has this very release. */
async function findRelease(peak: PeakClient, release: NewRelease): Promise<SpecRef | undefined> {
  const { kind, name, version, body, scope } = release;
  const blockKind = kind === 'block' && typeof body.kind === 'string' ? body.kind : undefined;
  const spec = release.spec ?? (await findSpec(peak, kind, name, { blockKind, scope }));
  const there = spec && (await (kind === 'app' ? getAppRelease : getBlockRelease)(peak, spec.id, version));
  if (there === undefined) return undefined;
  const content = 'contentHash' in there ? there.contentHash : undefined;
  if (there.specHash === release.specHash && content === contentHashOf(release)) return spec;
  const message = `The ${kind} ${quote(name)} has the version ${quote(version)} on Peak already, with other contents.`;
  throw fail('SPEC_CONFLICT', message, 'Raise the version.');
}

function contentHashOf(release: NewRelease): string | undefined {
  return release.kind === 'block' ? release.artifact?.contentHash : undefined;
}

/** Peak encodes each of the four calls in its own way: block or app, first release or later. */
function encode(wanted: NewRelease): Payload | Promise<Payload> {
  const { name, version, scope } = wanted;
  // Peak demands these two, which a folder does without.
  const metadata = { summary: name, ...(isMap(wanted.body.metadata) && wanted.body.metadata) };
  const body: JsonMap = { version: 1, ...wanted.body, metadata };
  const notes = stampNotes(wanted.notes, { spec: wanted.specHash, content: contentHashOf(wanted) });
  const release = { ...(isMap(body.release) && body.release), version, notes };
  const parameters = Object.keys(wanted.parameters ?? {}).length > 0 ? wanted.parameters : undefined;
  const tenants = wanted.tenants?.length ? JSON.stringify(wanted.tenants) : undefined;
  const text = (value: object | Json | undefined): string => JSON.stringify(value ?? null);
  const featured = text(wanted.featured);

  if (wanted.kind === 'block') {
    const { artifact, config } = wanted;
    const shared = { autoRunOnDeploy: text(wanted.autoRunOnDeploy), parameters: parameters && text(parameters) };
    return wanted.spec === undefined
      ? form(artifact, { spec: text({ ...body, release, config }), featured, scope, tenants, ...shared })
      : form(artifact, { spec: text({ release, config }), ...shared });
  }
  const config = wanted.blocks.map(({ id, version, autoRunOnDeploy }) => ({
    id,
    release: { version },
    autoRunOnDeploy,
  }));
  const spec = text({ ...body, release, config });
  return wanted.spec === undefined
    ? json({ spec, featured, parameters: text(parameters), scope: scope ?? null, tenants })
    : json({ release, config, parameters: parameters ?? null });
}
