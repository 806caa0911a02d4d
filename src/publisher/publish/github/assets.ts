import * as z from 'zod/mini';
import type { GitHubApi } from '../../../services/github/api.js';
import { isRefusal, type Purpose, unlessGone } from '../../../services/github/refusals.js';
import { downloadAsset, listAssets } from '../../../services/github/releases.js';
import { type Asset, assetReply, isWhole, type Release } from '../../../services/github/replies.js';
import { fileBody, readWhole } from '../../../support/http/messages.js';
import { transient } from '../../../support/http/retry.js';
import { quote } from '../../../support/wording.js';
import { contentTypeOf } from '../content-type.js';
import { fail as failPublishing } from '../errors.js';
import { digestOf, type FileStep, type StoredFile } from '../stored-file.js';
import { fail } from './errors.js';
import { outdated } from './outdated.js';

const RENAME_REFUSALS = [404, 405, 422];

const writing = (to: string): Purpose => ({ to, needs: 'contents: write' });

/** Stores, checks and removes single assets. */
export class AssetStore {
  readonly #api: GitHubApi;
  // An asset's bytes never change under its id, so each is downloaded once at most.
  readonly #hashes = new Map<number, string>();
  readonly #sent = new Set<number>();

  constructor(api: GitHubApi) {
    this.#api = api;
  }

  /** Whether the asset holds the bytes that the step asks for. */
  async holds(asset: Asset, { size, sha256 }: FileStep): Promise<boolean> {
    return isWhole(asset) && asset.size === size && (await this.#sha256(asset)) === sha256;
  }

  /** Whether this run uploaded it. */
  sent({ id }: Asset): boolean {
    return this.#sent.has(id);
  }

  asStored(asset: Asset, name: string): StoredFile {
    const read = async (): Promise<Buffer> => (await downloadAsset(this.#api, asset, readWhole)).bytes;
    return { name, size: asset.size, sha256: () => this.#sha256(asset), read };
  }

  /** Uploads until GitHub holds the step's bytes under `name`. After an uncertain attempt it looks first. */
  put(release: Release, step: FileStep, name: string, onProgress?: (sent: number) => void): Promise<Asset> {
    return this.#api.http.retry(async (attempt) => {
      const found = attempt > 1 ? await this.#look(release, step, name) : undefined;
      if (found !== undefined) return found;
      const asset = await this.#send(release, step, name, onProgress);
      this.#sent.add(asset.id);
      if (await this.holds(asset, step)) return asset.name === name ? asset : this.#restoreName(asset, name);
      await this.remove(asset);
      const message = `GitHub stored contents for ${quote(name)} that do not match the release's checksums.`;
      const hint = 'Check that nothing changes the file while it is published, and run again.';
      throw transient(failPublishing('UPLOAD_CORRUPT', message, hint));
    });
  }

  rename(asset: Asset, name: string): Promise<Asset> {
    return this.#api.repeat(writing(`rename ${quote(asset.name)}`), assetReply, (rest, repo) =>
      rest.repos.updateReleaseAsset({ ...repo, asset_id: asset.id, name }),
    );
  }

  /** Gives an asset that waits its final name, which must be free. Where that is refused, the bytes are sent again. */
  async putInPlace(release: Release, step: FileStep, waiting: Asset): Promise<void> {
    if ((await this.#renameUnlessRefused(waiting, step.name)).name === step.name) return;
    await this.put(release, step, step.name);
    await this.remove(waiting);
  }

  async remove(asset: Asset): Promise<void> {
    await unlessGone(
      this.#api.call(writing(`delete ${quote(asset.name)}`), z.unknown(), (rest, repo) =>
        rest.repos.deleteReleaseAsset({ ...repo, asset_id: asset.id }),
      ),
    );
  }

  async #look(release: Release, step: FileStep, name: string): Promise<Asset | undefined> {
    const found = (await listAssets(this.#api, release)).find((asset) => asset.name === name);
    if (found === undefined || (await this.holds(found, step))) return found;
    // Whose it is and whether it may go is for the next read to decide.
    if (isWhole(found)) throw outdated(`The release gained a different ${quote(name)}`);
    await this.remove(found);
    return undefined;
  }

  async #send(release: Release, step: FileStep, name: string, onProgress?: (sent: number) => void): Promise<Asset> {
    const reply = await this.#api.http.request({
      method: 'POST',
      url: `${release.upload_url.replace(/\{.*/s, '')}?name=${encodeURIComponent(name)}`,
      headers: { ...this.#api.headers, 'content-type': contentType(step) },
      body: step.content ?? fileBody(step.path, step.size),
      onProgress,
    });
    try {
      return this.#api.read(writing(`upload ${quote(name)}`), assetReply, reply);
    } catch (error) {
      if (!isRefusal(error, 422, /already.exists/i)) throw error;
      throw transient(outdated(`The release holds ${quote(name)} already`));
    }
  }

  async #renameUnlessRefused(asset: Asset, name: string): Promise<Asset> {
    try {
      return await this.rename(asset, name);
    } catch (error) {
      if (RENAME_REFUSALS.some((status) => isRefusal(error, status))) return asset;
      throw error;
    }
  }

  async #restoreName(asset: Asset, name: string): Promise<Asset> {
    const renamed = await this.#renameUnlessRefused(asset, name);
    if (renamed.name === name) return renamed;
    await this.remove(asset);
    const message = `GitHub stores ${quote(name)} as ${quote(renamed.name)}, which the checksums do not name.`;
    throw fail('ASSET_RENAMED', message, 'Give the file a name that GitHub keeps, and pack again.');
  }

  async #sha256(asset: Asset): Promise<string> {
    const known = /^sha256:([0-9a-f]{64})$/.exec(asset.digest ?? '')?.[1] ?? this.#hashes.get(asset.id);
    if (known !== undefined) return known;
    const hex = await downloadAsset(this.#api, asset, ({ body }) => digestOf(body));
    this.#hashes.set(asset.id, hex);
    return hex;
  }
}

function contentType({ name, role }: FileStep): string {
  return role === 'public-key'
    ? 'application/pgp-keys'
    : contentTypeOf(name, role === 'sidecar' || role === 'checksums');
}
