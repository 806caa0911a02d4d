import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSigner } from '../../../../src/formats/pgp/signer.js';
import { readPackedRelease } from '../../../../src/formats/release/packed-release.js';
import { versionOfTag } from '../../../../src/formats/release/tag.js';
import { buildManifest, writeManifestAndChecksums } from '../../../../src/formats/release/write-manifest.js';
import { folderDestination } from '../../../../src/publisher/publish/folder/destination.js';
import { sha256 } from '../../../../src/support/files.js';
import { beforeEachWrite } from '../../../support/disk-steps.js';
import { readTree, scratch } from '../../../support/scratch.js';
import { testContext } from '../../../support/waybill.js';

export const context = testContext(scratch());

/** A packed release whose assets are `files`, signed if there is a `key`. */
export async function packed(tag, { files = { 'demo.bin': `bytes of ${tag}` }, version, key, target } = {}) {
  const folder = scratch(files);
  const assets = Object.entries(files).map(([name, bytes]) => ({
    name,
    ...(target === undefined ? { kind: 'file' } : { kind: 'archive', format: 'zip', target }),
    size: Buffer.byteLength(bytes),
    sha256: sha256(bytes),
  }));
  const head = {
    name: 'demo',
    version: version ?? versionOfTag(tag),
    tag,
    source: {},
    meta: {},
    checksums: ['SHA256SUMS'],
  };
  const signer = key && (await loadSigner({ signingKey: key.privateKey }, context));
  await writeManifestAndChecksums(folder, buildManifest(head, assets), 'release-manifest.json', { signer });
  return readPackedRelease(folder, {}, context);
}

export function newRoot() {
  return join(scratch(), 'releases');
}

export function destination(root, options = {}) {
  return folderDestination(root, { draft: false, overwrite: false, ...options }, context);
}

export async function publishTo(root, release, options = {}) {
  const folder = destination(root, options);
  await folder.plan(release);
  const staging = await folder.stage(release);
  try {
    await staging.upload();
    await staging.confirm();
    return await staging.goLive();
  } finally {
    await staging.close?.();
  }
}

/** Runs `work` on a disk where any write is a failure of the test. */
export function withoutWrites(work) {
  return beforeEachWrite((operation, path) => {
    throw new Error(`unexpected ${operation} of ${path}`);
  }, work);
}

/** What a web server that hides dotfiles would serve. */
export function inSight(root) {
  if (!existsSync(root)) return {};
  return Object.fromEntries(
    Object.entries(readTree(root)).filter(([path]) => !path.startsWith('.') && !path.endsWith('/')),
  );
}

export function latestOf(root) {
  return existsSync(join(root, 'latest')) ? readFileSync(join(root, 'latest'), 'utf8') : undefined;
}
