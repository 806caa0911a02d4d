import type { Manifest } from '../../formats/release/manifest.js';
import { parseManifest } from '../../formats/release/read-manifest.js';
import { type PackedRelease, possibleNames, type ReleaseFile } from '../../formats/release/release-files.js';
import { WaybillError } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';
import { conflictError } from './conflict.js';
import { type FileStep, isSigning, type StoredFile } from './stored-file.js';

/**
 * How free Waybill is with what is stored. In its `own` draft it replaces what differs and removes all else. With
 * `overwrite` it replaces what differs and removes what the stored manifest names. Where `protected`, it only adds.
 */
export type Permission = 'own' | 'overwrite' | 'protected';

export interface Decision {
  /** One for each file of the release, in its order: a file comes before any that holds its hash or signature. */
  readonly steps: readonly FileStep[];
  /** Stored files to take away. Remove them before replacing the manifest, which is what names them. */
  readonly stale: readonly string[];
}

/** Compares a release with what a destination holds, and throws if they conflict. `place` is for messages. */
export async function decideFiles(
  release: PackedRelease,
  storedFiles: readonly StoredFile[],
  permission: Permission,
  place: string,
): Promise<Decision> {
  const stored = new Map(storedFiles.map((file) => [file.name, file]));
  let steps: FileStep[] = [];
  for (const file of release.files) steps.push(await compareBytes(file, stored.get(file.name)));
  if (release.keyless !== undefined) {
    const { keepStoredBundles } = await import('./stored-bundles.js');
    steps = await keepStoredBundles(steps, stored, release);
  }
  if (steps.some((step) => isSigning(step) && step.role !== 'bundle' && step.action === 'replace')) {
    const { reconcileSignatures } = await import('./stored-signatures.js');
    steps = await reconcileSignatures(steps, stored, release.signers);
  }

  if (permission !== 'protected') return { steps, stale: await staleNames(release, steps, stored, permission) };
  const replaced = steps.filter(({ action }) => action === 'replace').map(({ name }) => name);
  if (replaced.length === 0) return { steps, stale: [] };
  throw conflictError({
    place,
    ours: release.manifest,
    stored: await storedManifest(stored.get(release.manifestName)),
    replaced,
    removed: await staleNames(release, steps, stored, 'overwrite'),
  });
}

/** Whether carrying out the decision writes anything. */
export function changesFiles({ steps, stale }: Decision): boolean {
  return stale.length > 0 || steps.some(({ action }) => action !== 'keep');
}

/** What a run set out to do, with the digests that it found at the end: another run's signature may have been kept. */
export function withOutcome(planned: Decision, final: Decision): Decision {
  const actions = new Map(planned.steps.map(({ name, action }) => [name, action]));
  return { ...planned, steps: final.steps.map((step) => ({ ...step, action: actions.get(step.name) ?? step.action })) };
}

async function compareBytes(file: ReleaseFile, stored: StoredFile | undefined): Promise<FileStep> {
  if (stored === undefined) return { ...file, action: 'add' };
  const same = stored.size === file.size && (await stored.sha256()) === file.sha256;
  return { ...file, action: same ? 'keep' : 'replace' };
}

async function staleNames(
  release: PackedRelease,
  steps: readonly FileStep[],
  stored: ReadonlyMap<string, StoredFile>,
  permission: Exclude<Permission, 'protected'>,
): Promise<string[]> {
  const { manifest, manifestName } = release;
  // While the manifest stands, signatures over it hold, even if this run has no key.
  const rebuilt = steps.some(({ role, action }) => role === 'manifest' && action !== 'keep');
  const wanted = new Set([...steps.map(({ name }) => name), ...(rebuilt ? [] : possibleNames(manifest, manifestName))]);
  const others = [...stored.keys()].filter((name) => !wanted.has(name));
  if (permission === 'own' || others.length === 0) return others;
  const earlier = await namesInManifest(stored.get(manifestName));
  return others.filter((name) => earlier.has(name));
}

/** Every name that a release with this manifest may hold. */
export async function namesInManifest(file: StoredFile | undefined): Promise<Set<string>> {
  const manifest = await storedManifest(file);
  return file && manifest ? possibleNames(manifest, file.name) : new Set();
}

async function storedManifest(file: StoredFile | undefined): Promise<Manifest | undefined> {
  if (file === undefined || file.size > LIMITS.manifest.max) return undefined;
  const bytes = await file.read();
  try {
    return parseManifest(bytes, file.name);
  } catch (error) {
    // Not a manifest of ours, so nothing there is known to be ours.
    if (error instanceof WaybillError) return undefined;
    throw error;
  }
}
