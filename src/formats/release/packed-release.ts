import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { type Digest, digestFile, readBytes, sha256, unlessMissing } from '../../support/files.js';
import { displayPath } from '../../support/paths.js';
import { mapInPool } from '../../support/pool.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { bundlesIn } from '../sigstore/file-names.js';
import { checkAssetNames } from './asset-names.js';
import { fail } from './errors.js';
import { findManifests } from './find-manifests.js';
import { parseManifest } from './read-manifest.js';
import {
  DEFAULT_MANIFEST_NAME,
  type NamedFile,
  namesOf,
  type OptionalFiles,
  optionalFilesOf,
  type PackedRelease,
  type ReleaseFile,
} from './release-files.js';
import { checksumTexts } from './write-manifest.js';

const FILES_AT_ONCE = 4;
const REPACK = 'Pack the release again, or get a whole copy of it.';

export interface Lookup {
  readonly manifestName?: string | undefined;
}

/** A packed release, with every file checked against the manifest and every signature against the key beside it. */
export async function readPackedRelease(folder: string, lookup: Lookup, context: Context): Promise<PackedRelease> {
  const release = await withSignatures(await readUnsigned(folder, lookup, context), context);
  if (bundlesIn(folder, release.manifest, release.manifestName).length === 0) return release;
  return (await import('./packed-bundles.js')).withPackedBundles(release);
}

async function withSignatures(release: PackedRelease, context: Context): Promise<PackedRelease> {
  const { folder } = release;
  const signing = namesOf(release.manifest, release.manifestName, optionalFilesIn(release)).slice(release.files.length);
  if (signing.length === 0) return release;
  const files = [...release.files, ...(await checkFiles(folder, signing, new Map(), context))];
  const { checkPackedSignatures } = await import('./packed-signatures.js');
  return { ...release, files, signers: await checkPackedSignatures(folder, signing, context) };
}

/** The same without its signatures and key, which are neither checked nor listed. */
export async function readUnsigned(folder: string, lookup: Lookup, context: Context): Promise<PackedRelease> {
  const manifestName = locateManifest(folder, lookup, context);
  const bytes = await readBytes(join(folder, manifestName), 'manifest');
  const manifest = parseManifest(bytes, displayPath(context.cwd, join(folder, manifestName)));
  const optional = optionalFilesIn({ folder, manifest, manifestName });
  checkAssetNames(namesOf(manifest, manifestName, { ...optional, signed: true }).map(({ name }) => name));
  const expected = new Map([
    ...manifest.assets.map((asset) => [asset.name, asset.sha256] as const),
    ...[...checksumTexts(manifest, manifestName, bytes)].map(([name, text]) => [name, sha256(text)] as const),
    [manifestName, sha256(bytes)],
  ]);
  const files = await checkFiles(
    folder,
    namesOf(manifest, manifestName, { ...optional, signed: false }),
    expected,
    context,
  );
  return { folder, manifest, manifestName, files, signers: [] };
}

export function optionalFilesIn({
  folder,
  manifest,
  manifestName,
}: Pick<PackedRelease, 'folder' | 'manifest' | 'manifestName'>): Required<OptionalFiles> {
  return optionalFilesOf(manifest, manifestName, (name) => existsSync(join(folder, name)));
}

function locateManifest(folder: string, { manifestName }: Lookup, { cwd }: Context): string {
  const shown = quote(displayPath(cwd, folder));
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw fail('NOT_A_PACKED_RELEASE', `There is no folder ${shown}.`, 'Name the folder that "waybill pack" wrote.');
  }
  const name = manifestName ?? DEFAULT_MANIFEST_NAME;
  if (existsSync(join(folder, name))) return name;
  const [only, ...more] = findManifests(folder);
  if (manifestName === undefined && only !== undefined && more.length === 0) return only;
  const hint =
    only === undefined
      ? 'Run "waybill pack" first, or "waybill release" to pack and publish at once.'
      : `Set manifest-name to ${[only, ...more].map(quote).join(' or ')}.`;
  throw fail('NOT_A_PACKED_RELEASE', `${shown} holds no ${quote(name)}.`, hint);
}

async function checkFiles(
  folder: string,
  files: readonly NamedFile[],
  expected: ReadonlyMap<string, string>,
  { cwd, reporter }: Context,
): Promise<ReleaseFile[]> {
  const digests = await mapInPool(files, FILES_AT_ONCE, ({ name }) => {
    const path = join(folder, name);
    const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
    return unlessMissing(digestFile(path, (done) => reporter.progress(`Checking ${name}`, done, size)));
  });
  const problems = new Problems();
  const checked = files.map((file, index): ReleaseFile => {
    const path = join(folder, file.name);
    const shown = quote(displayPath(cwd, path));
    const digest = digests[index];
    if (digest === undefined) problems.add(fail('PACKED_FILE_MISSING', `${shown} is missing.`, REPACK));
    else if (digest.sha256 !== (expected.get(file.name) ?? digest.sha256)) {
      const message = `${shown} does not agree with the manifest: one of them changed after packing.`;
      problems.add(fail('PACKED_FILE_CHANGED', message, REPACK));
    }
    return { ...file, path, ...(digest as Digest) };
  });
  problems.throwIfAny();
  return checked;
}
