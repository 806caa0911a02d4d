import { parseManifest } from '../../formats/release/read-manifest.js';
import {
  namesOf,
  type PackedRelease,
  type ReleaseFile,
  releaseFileNames,
} from '../../formats/release/release-files.js';
import { WaybillError } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { type FileStep, isSigning, type StoredFile } from './stored-file.js';

/**
 * How free Waybill is with what is stored. In its `own` draft it replaces what differs and removes all else. With
 * `overwrite` it replaces what differs and removes what the stored manifest names. Where `protected`, it only adds.
 */
export type Permission = 'own' | 'overwrite' | 'protected';

export interface Decision {
  /** One for each file of the release, in its order: each after those that it vouches for. */
  readonly steps: readonly FileStep[];
  /** Stored files to take away. Remove them before replacing the manifest, which is what names them. */
  readonly stale: readonly string[];
}

/** Compares a release with what a destination holds, and throws every conflict at once. `place` is for messages. */
export async function decideFiles(
  release: PackedRelease,
  storedFiles: readonly StoredFile[],
  permission: Permission,
  place: string,
): Promise<Decision> {
  const stored = new Map(storedFiles.map((file) => [file.name, file]));
  let steps: FileStep[] = [];
  for (const file of release.files) steps.push(await compareBytes(file, stored.get(file.name)));
  if (steps.some((step) => isSigning(step) && step.action === 'replace')) {
    const { reconcileSignatures } = await import('./stored-signatures.js');
    steps = await reconcileSignatures(steps, stored, release.signers);
  }

  const problems = new Problems();
  for (const { name, action } of permission === 'protected' ? steps : []) {
    if (action !== 'replace') continue;
    const hint = 'Release a new version, or set overwrite to replace what is there.';
    problems.add(fail('RELEASE_CONFLICT', `${place} holds ${quote(name)} already, with other bytes.`, hint));
  }
  problems.throwIfAny();
  return { steps, stale: await staleNames(release, steps, stored, permission) };
}

/** Whether carrying out the decision writes anything. */
export function changesFiles({ steps, stale }: Decision): boolean {
  return stale.length > 0 || steps.some(({ action }) => action !== 'keep');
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
  permission: Permission,
): Promise<string[]> {
  if (permission === 'protected') return [];
  const { manifest, manifestName } = release;
  // While the manifest stands, signatures over it hold, even if this run has no key.
  const rebuilt = steps.some(({ role, action }) => role === 'manifest' && action !== 'keep');
  const layout = { assets: [], manifestName, checksums: manifest.checksums, signed: !rebuilt };
  const wanted = new Set([...steps, ...releaseFileNames(layout)].map(({ name }) => name));
  const others = [...stored.keys()].filter((name) => !wanted.has(name));
  if (permission === 'own' || others.length === 0) return others;
  const earlier = await namesInManifest(stored.get(manifestName));
  return others.filter((name) => earlier.has(name));
}

/** Every name that a release with this manifest may hold. */
export async function namesInManifest(file: StoredFile | undefined): Promise<Set<string>> {
  if (file === undefined || file.size > LIMITS.manifest.max) return new Set();
  const bytes = await file.read();
  try {
    return new Set(namesOf(parseManifest(bytes, file.name), file.name, true).map(({ name }) => name));
  } catch (error) {
    // Not a manifest of ours, so nothing there is known to be ours.
    if (error instanceof WaybillError) return new Set();
    throw error;
  }
}
