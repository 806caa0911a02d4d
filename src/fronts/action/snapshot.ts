import { basename, join } from 'node:path';
import { findManifests } from '../../formats/release/find-manifests.js';
import type { Manifest } from '../../formats/release/manifest.js';
import { isSnapshotVersion } from '../../formats/release/version.js';
import { packCommand } from '../../publisher/pack/options.js';
import { signingOptions } from '../../publisher/pack/signing-options.js';
import type { Context, Environment } from '../../support/context.js';
import { readBytes } from '../../support/files.js';
import { parseOptions } from '../../support/options/parse.js';
import type { Given } from './inputs.js';

/**
 * Why this run packs a snapshot and not a release, as a clause; undefined if it is a release. Every commit has a
 * version in its `version-file`, so that makes a release only beside `snapshot: false`.
 */
export function whySnapshot(given: Given, env: Environment): string | undefined {
  const { snapshot } = parseOptions(packCommand, { snapshot: given.snapshot }, {});
  const named = given.snapshot ?? given.version ?? given.tag ?? env.GITHUB_REF?.startsWith('refs/tags/');
  if (snapshot) return 'snapshot is set';
  return whyUntrusted(env) ?? (named ? undefined : 'no tag is being built and no version was given');
}

/** The same for packs that exist already. */
export async function whyPackedSnapshot(folders: readonly string[], env: Environment): Promise<string | undefined> {
  for (const folder of folders) {
    for (const { version } of await manifestsIn(folder)) {
      const reason = whySnapshotVersion(version);
      if (reason !== undefined) return reason;
    }
  }
  return whyUntrusted(env);
}

export function whySnapshotVersion(version: string): string | undefined {
  return isSnapshotVersion(version) ? `${version} is a snapshot` : undefined;
}

/** The manifests of the pack in this folder, or of each pack in its subfolders. */
export async function manifestsIn(folder: string): Promise<Manifest[]> {
  const { packFolders } = await import('../../publisher/pack/merge.js');
  const { parseManifest } = await import('../../formats/release/read-manifest.js');
  const paths = packFolders(folder).flatMap((pack) => findManifests(pack).map((name) => join(pack, name)));
  return Promise.all(paths.map(async (path) => parseManifest(await readBytes(path, 'manifest'), basename(path))));
}

function whyUntrusted(env: Environment): string | undefined {
  return env.GITHUB_EVENT_NAME?.startsWith('pull_request') ? 'this is a pull request' : undefined;
}

/** A signature would vouch for code that nobody has released, so the key is withheld wherever it came from. */
export function withoutSigning(given: Given, context: Context): { given: Given; context: Context } {
  const unset = (names: readonly string[]): Record<string, undefined> =>
    Object.fromEntries(names.map((name) => [name, undefined]));
  const variables = [...signingOptions.signingKey.env, ...signingOptions.passphrase.env];
  return {
    given: { ...given, ...unset(Object.keys(signingOptions)) },
    context: { ...context, env: { ...context.env, ...unset(variables) } },
  };
}
