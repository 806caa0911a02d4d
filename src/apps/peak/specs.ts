import { quote } from '../../support/wording.js';
import type { SpecKind } from '../model/types.js';
import type { AppRelease, BlockRelease, OwnSpec, SpecRef } from '../platform.js';
import { looksLikeId } from '../release-finder.js';
import { route } from './address.js';
import type { PeakClient } from './client.js';
import { fail } from './errors.js';
import { readNotes } from './notes.js';
import * as Reply from './replies.js';

/** Peak's lists match names by prefix and hold other tenants' specs too, without saying whose each is. */
export async function findSpec(
  peak: PeakClient,
  kind: SpecKind,
  idOrName: string,
  own?: OwnSpec,
): Promise<SpecRef | undefined> {
  const group = Reply.GROUPS[kind];
  const refer = ({ id, metadata }: Reply.Spec): SpecRef => ({ kind, id, name: metadata.name });
  const byId = looksLikeId(idOrName) ? await peak.find(route`/v1/${group}/specs/${idOrName}`, Reply.Spec) : undefined;
  if (byId !== undefined) return refer(byId);

  const listed = await peak.list(route`/v1/${group}/specs/`, ['specs'], Reply.Spec, { name: idOrName });
  const named = listed.filter(
    (spec) => spec.metadata.name === idOrName && (!own?.blockKind || !spec.kind || spec.kind === own.blockKind),
  );
  // A private spec can only be this tenant's, and a file that is private has no other.
  const ours = named.filter((spec) => isPrivate(spec.scope));
  let candidates = ours.length > 0 || (own !== undefined && isPrivate(own.scope)) ? ours : named;
  if (own !== undefined && ours.length === 0 && candidates.length > 1) {
    const stamped = await Promise.all(candidates.map((spec) => isStamped(peak, group, spec)));
    if (stamped.includes(true)) candidates = candidates.filter((_, index) => stamped[index]);
  }
  if (candidates.length <= 1) return candidates.map(refer)[0];
  const ids = candidates.map((spec) => `${quote(spec.id)} (${spec.kind ?? kind})`).join(', ');
  const hint = own === undefined ? 'Give the id instead of the name.' : 'Choose a name that no other tenant shares.';
  throw fail('PEAK_NAME_AMBIGUOUS', `Several ${group} on Peak are named ${quote(idOrName)}: ${ids}.`, hint);
}

function isPrivate(scope: string | null | undefined): boolean {
  return (scope ?? 'private').toLowerCase() === 'private';
}

async function isStamped(peak: PeakClient, group: string, { id, latestRelease }: Reply.Spec): Promise<boolean> {
  if (!latestRelease) return false;
  const release = await peak.find(route`/v1/${group}/specs/${id}/releases/${latestRelease.version}`, Reply.AnyMap);
  return typeof release?.notes === 'string' && readNotes(release.notes).stamp !== undefined;
}

export async function listVersions(peak: PeakClient, { kind, id }: SpecRef): Promise<string[]> {
  const releases = await peak.list(
    route`/v1/${Reply.GROUPS[kind]}/specs/${id}/releases`,
    ['releases'],
    Reply.Versioned,
  );
  return releases.map(({ version }) => version);
}

export async function getBlockRelease(
  peak: PeakClient,
  id: string,
  version: string,
): Promise<BlockRelease | undefined> {
  const release = await peak.find(route`/v1/blocks/specs/${id}/releases/${version}`, Reply.BlockRelease);
  if (release === undefined) return undefined;
  const { stamp } = readNotes(release.notes);
  const parameters = release.parameters ?? undefined;
  return { version, config: release.config, parameters, specHash: stamp?.spec, contentHash: stamp?.content };
}

export async function getAppRelease(peak: PeakClient, id: string, version: string): Promise<AppRelease | undefined> {
  const release = await peak.find(route`/v1/apps/specs/${id}/releases/${version}`, Reply.AppRelease);
  if (release === undefined) return undefined;
  const blocks = release.config.map(({ id, release, autoRunOnDeploy }) => ({
    id,
    version: release.version,
    ...(typeof autoRunOnDeploy === 'boolean' && { autoRunOnDeploy }),
  }));
  return {
    version,
    blocks,
    parameters: release.parameters ?? undefined,
    specHash: readNotes(release.notes).stamp?.spec,
  };
}
