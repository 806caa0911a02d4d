import { createHash } from 'node:crypto';
import { mapInPool } from '../../support/pool.js';
import { canonicalJson, mapValues, own } from '../../support/yaml/json.js';
import type { Definition, Definitions, GivenValues, PhaseValues } from '../model/types.js';
import type { BlockPin, SpecRef } from '../platform.js';
import type { PeakClient } from './client.js';
import type { Stamp } from './notes.js';
import { getAppRelease, getBlockRelease } from './specs.js';

/** What a revision deploys. */
export interface Content {
  readonly spec: SpecRef;
  readonly version: string;
  readonly includes: readonly BlockPin[];
  readonly excludes: readonly BlockPin[];
  readonly given: GivenValues;
}

/** The values, as the calls for a deployment and for a revision both take them. */
export function valueFields({ spec, given }: Content): object {
  const filled = (values: PhaseValues | undefined): PhaseValues => ({ build: values?.build, run: values?.run });
  if (spec.kind === 'block') return { parameters: filled(own(given.parameters, spec.name)) };
  return { appParameters: filled(given.appParameters), parameters: mapValues(given.parameters, filled) };
}

/** Undefined where the app's own blocks are deployed as they are. */
export function blockChoice({ includes, excludes }: Content): object | undefined {
  const entries = (pins: readonly BlockPin[]): object[] | undefined =>
    pins.length === 0 ? undefined : pins.map(({ id, version }) => ({ id, releaseVersion: version }));
  return includes.length + excludes.length === 0
    ? undefined
    : { includes: entries(includes), excludes: entries(excludes) };
}

export function revisionBody(content: Content, notes: string): { revision: { notes: string } } {
  const rest = { release: { version: content.version }, blocksConfig: blockChoice(content), ...valueFields(content) };
  return { ...rest, revision: { notes } };
}

/**
 * Names a revision's content, and records its choice of blocks, which Peak does not give back. Anyone on the tenant
 * can read notes, and could test guesses at a hidden value against a plain hash: then the token is the hash's key.
 */
export async function stampOf(peak: PeakClient, content: Content): Promise<Stamp> {
  const hash = (await definesHidden(peak, content)) ? peak.keyedHash() : createHash('sha256');
  const text = canonicalJson([content.spec.id, revisionBody(content, '')]);
  const pins = (list: readonly BlockPin[]): string => list.map(({ id, version }) => `${id}@${version}`).join(',');
  return {
    request: hash.update(text).digest('hex'),
    includes: pins(content.includes),
    excludes: pins(content.excludes),
  };
}

export function readPins(text: string | undefined): BlockPin[] {
  return [...(text ?? '').matchAll(/([^@,]+)@([^@,]+)/g)].map(([, id = '', version = '']) => ({ id, version }));
}

export function isHidden({ hideValue, properties = [] }: Definition): boolean {
  return hideValue === true || properties.some(isHidden);
}

async function definesHidden(peak: PeakClient, { spec, version, includes }: Content): Promise<boolean> {
  const app = spec.kind === 'app' ? await getAppRelease(peak, spec.id, version) : undefined;
  const pins = spec.kind === 'app' ? [...(app?.blocks ?? []), ...includes] : [{ id: spec.id, version }];
  const blocks = await mapInPool(pins, 4, (pin) => getBlockRelease(peak, pin.id, pin.version));
  const hides = ({ build = [], run = [] }: Definitions = {}): boolean => [...build, ...run].some(isHidden);
  return [app, ...blocks].some((release) => hides(release?.parameters));
}
