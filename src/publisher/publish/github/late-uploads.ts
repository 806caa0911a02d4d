import { BUNDLE_ENDING, PROVENANCE_NAME } from '../../../formats/sigstore/file-names.js';
import { listAssets } from '../../../services/github/releases.js';
import { type Asset, isWhole, type Release } from '../../../services/github/replies.js';
import { messageOf } from '../../../support/errors.js';
import { namesInManifest } from '../decide.js';
import { markedBuild } from '../notes/draft-marker.js';
import { isSigning } from '../stored-file.js';
import type { Job } from './job.js';

/**
 * Uploads go on for a while after another build has taken the draft over, and may land once that is public. This takes
 * back those of this run that the winner does not list. Failing to must not hide the lost race.
 */
export async function removeLateUploads(job: Job, release: Release): Promise<void> {
  try {
    for (const asset of await lateUploadsIn(job, release)) await job.store.remove(asset);
  } catch (error) {
    job.api.context.reporter.warn(`Files of this run are left in ${release.html_url}: ${messageOf(error)}`);
  }
}

async function lateUploadsIn({ api, store, build, release: ours }: Job, release: Release): Promise<Asset[]> {
  const winner = markedBuild(release) ?? build;
  if (winner === build) return [];
  const assets = (await listAssets(api, release)).filter(isWhole);
  const found = assets.find(({ name }) => name === ours.manifestName);
  const manifest = found && store.asStored(found, found.name);
  // A winner that has not got so far will remove them itself.
  if (manifest === undefined || !(await manifest.sha256()).startsWith(winner)) return [];
  const listed = await namesInManifest(manifest);
  const proofs = [`${ours.manifestName}.asc`, ours.manifestName + BUNDLE_ENDING, PROVENANCE_NAME];
  const isSigned = assets.some((asset) => proofs.includes(asset.name) && !store.sent(asset));
  const signing = new Set(ours.files.filter(isSigning).map(({ name }) => name));
  const belongs = (name: string): boolean => listed.has(name) && (isSigned || !signing.has(name));
  return assets.filter((asset) => store.sent(asset) && !belongs(asset.name));
}
