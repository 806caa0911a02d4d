import { compareVersions } from '../formats/release/version.js';
import { mapInPool } from '../support/pool.js';
import { quote, suggest } from '../support/wording.js';
import type { Json } from '../support/yaml/json.js';
import { storedDefinitions } from './files/schemas.js';
import { readScopes } from './files/scopes.js';
import { checkShape, withoutNulls } from './files/shape.js';
import { type Faults, nowhere, type Where } from './model/faults.js';
import type { Spec } from './model/scope.js';
import type { BlockReference, Member } from './model/selection.js';
import type { BlockPin, Platform, SpecRef } from './platform.js';

const LOOKUPS_AT_ONCE = 4;

/** A spec with its blocks. A lone block has none. */
export interface SpecWithBlocks {
  readonly spec: Spec;
  readonly members: readonly Member[];
  /** False if a block could not be found or read. */
  readonly complete: boolean;
}

export interface ReleaseSources {
  readonly platform?: Platform | undefined;
  /** Blocks from files, which are looked at first. */
  readonly local?: readonly Spec[];
  /** Blocks from files that may stand for ids which nothing here can look up. */
  readonly spare?: readonly Spec[];
}

/** Whether this is an id such as Peak gives out, and not a name. */
export function looksLikeId(text: string): boolean {
  return /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}

/** Finds the releases that ids and names stand for. What it does not find, it reports. */
export class ReleaseFinder {
  readonly #platform: Platform | undefined;
  /** By name, the highest version first. */
  readonly #local = new Map<string, Spec[]>();
  readonly #spare: Spec[];
  readonly #faults: Faults;

  constructor({ platform, local = [], spare = [] }: ReleaseSources, faults: Faults) {
    this.#platform = platform;
    for (const spec of [...local, ...spare].sort((a, b) => compareVersions(b.version, a.version))) {
      this.#local.set(spec.name, [...(this.#local.get(spec.name) ?? []), spec]);
    }
    this.#spare = [...spare];
    this.#faults = faults;
  }

  /** In the order given, with undefined for each that is not found. */
  blocks(references: readonly BlockReference[]): Promise<(Member | undefined)[]> {
    const named = new Set(references.map(({ id }) => id));
    return mapInPool(references, LOOKUPS_AT_ONCE, async (reference) => {
      const spec = this.#fromFiles(reference, named) ?? (await this.#fromPlatform(reference));
      return spec && { ...reference, spec };
    });
  }

  /** The mentions with names in place of the platform's ids, for members that the app names by file or by name. */
  byName(references: readonly BlockReference[], members: readonly Member[]): Promise<BlockReference[]> {
    const ids = new Set(members.map(({ id }) => id));
    return mapInPool(references, LOOKUPS_AT_ONCE, async (reference) => {
      const { id } = reference;
      const ref = looksLikeId(id) && !ids.has(id) ? await this.#platform?.findSpec('block', id) : undefined;
      return { ...reference, id: ref?.name ?? id };
    });
  }

  /** A release on the platform, by default the latest, with its blocks. */
  async withBlocks(ref: SpecRef, version: string | undefined, where: Where): Promise<SpecWithBlocks | undefined> {
    const found = await this.release(ref, version, where);
    if (found === undefined) return undefined;
    const members = await this.blocks(found.pins.map((pin) => ({ id: pin.id, version: pin.version, where })));
    return { spec: found.spec, members: members.filter((one) => one !== undefined), complete: members.every(Boolean) };
  }

  async release(
    ref: SpecRef,
    wanted: string | undefined,
    where: Where,
  ): Promise<{ spec: Spec; pins: readonly BlockPin[] } | undefined> {
    const platform = this.#platform as Platform;
    const versions = async (): Promise<string[]> => (await platform.listVersions(ref)).sort(compareVersions);
    const version = wanted ?? (await versions()).at(-1);
    const release =
      version &&
      (await (ref.kind === 'app' ? platform.getAppRelease(ref, version) : platform.getBlockRelease(ref, version)));
    if (!release) {
      const message = `The ${ref.kind} ${quote(ref.name)} has no release${version ? ` ${quote(version)}` : ''}.`;
      const newest = (await versions()).slice(-5).join(', ') || 'none';
      this.#faults.add('SPEC_NOT_FOUND', message, `Release it with "app release". Its newest are: ${newest}.`, where());
      return undefined;
    }
    // A platform may add keys of its own, which are no concern of the user's.
    const faults: Faults = {
      warn: () => undefined,
      add: (code, message, hint) => {
        if (!message.includes('unknown key'))
          this.#faults.add(
            code,
            `In ${quote(ref.name)} ${release.version} on ${platform.label}: ${message}`,
            hint,
            where(),
          );
      },
    };
    const document = withoutNulls({ parameters: (release.parameters ?? null) as Json }, true);
    const scopes = readScopes(document, checkShape(storedDefinitions, document, nowhere, faults), nowhere, faults);
    const config = 'config' in release ? release.config : {};
    return {
      spec: { ...ref, version: release.version, scopes, config, where: nowhere },
      pins: 'blocks' in release ? release.blocks : [],
    };
  }

  #fromFiles({ id, version }: BlockReference, named: ReadonlySet<string>): Spec | undefined {
    const fits = (spec: Spec): boolean => (version ?? spec.version) === spec.version;
    const spec = looksLikeId(id)
      ? this.#spare.find((one) => fits(one) && !named.has(one.name))
      : this.#local.get(id)?.find(fits);
    if (spec === undefined) return undefined;
    if (this.#spare.includes(spec)) this.#spare.splice(this.#spare.indexOf(spec), 1);
    return spec;
  }

  async #fromPlatform({ id, version, where }: BlockReference): Promise<Spec | undefined> {
    const ref = await this.#platform?.findSpec('block', id);
    if (ref !== undefined) return (await this.release(ref, version, where))?.spec;
    const other = this.#local.get(id)?.[0];
    const otherwise =
      'Release it first, or name its spec with "file:" in the app. "app plan" also takes it as "block".';
    const hint = other ? `Its file has the version ${other.version}.` : suggest(id, this.#local.keys(), otherwise);
    const place = this.#platform ? ` on ${quote(this.#platform.label)}` : '';
    const message = `There is no block ${quote(id)}${version ? ` of version ${quote(version)}` : ''}${place}.`;
    this.#faults.add('SPEC_NOT_FOUND', message, hint, where());
    return undefined;
  }
}
