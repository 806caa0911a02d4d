import type { GiteaApi } from '../../../services/gitea/api.js';
import type { GiteaAsset, GiteaRelease } from '../../../services/gitea/replies.js';
import type { Reporter } from '../../../support/context.js';
import { readWhole, type StreamedReply } from '../../../support/http/messages.js';
import { quote } from '../../../support/wording.js';
import { digestOf } from '../stored-file.js';
import { fail } from './errors.js';

/** Reads a release's assets. Gitea gives no digests, so each is downloaded, once. */
export class StoredAssets {
  readonly #api: GiteaApi;
  readonly #reporter: Reporter;
  readonly #onRunner: boolean;
  readonly #digests = new Map<string, string>();
  /** What this run sent, by the asset's UUID. */
  readonly #sent = new Map<string, { readonly sha256: string; readonly bytes?: Buffer }>();
  #refused = false;

  /** A job's own token cannot download from a private repository. On a runner, that must not stop the release. */
  constructor(api: GiteaApi, onRunner: boolean, reporter: Reporter) {
    this.#api = api;
    this.#reporter = reporter;
    this.#onRunner = onRunner;
  }

  /** Whether downloads have been refused, so that only sizes and what this run sent are known. */
  get refused(): boolean {
    return this.#refused;
  }

  noteSent({ uuid }: GiteaAsset, sha256: string, bytes?: Buffer): void {
    this.#sent.set(uuid, { sha256, bytes });
  }

  wasSent({ uuid }: GiteaAsset): boolean {
    return this.#sent.has(uuid);
  }

  /** Undefined for an asset that has gone since it was listed, or that cannot be known. */
  async digest(release: GiteaRelease, asset: GiteaAsset): Promise<string | undefined> {
    const digest =
      this.#digests.get(asset.uuid) ?? (await this.#download(release, asset, ({ body }) => digestOf(body)));
    if (digest !== undefined) this.#digests.set(asset.uuid, digest);
    return digest ?? (this.#refused ? this.#sent.get(asset.uuid)?.sha256 : undefined);
  }

  async read(release: GiteaRelease, asset: GiteaAsset): Promise<Buffer | undefined> {
    const bytes = await this.#download(release, asset, async (reply) => (await readWhole(reply)).bytes);
    return bytes ?? (this.#refused ? this.#sent.get(asset.uuid)?.bytes : undefined);
  }

  async #download<T>(
    { id, draft }: GiteaRelease,
    asset: GiteaAsset,
    consume: (reply: StreamedReply) => Promise<T>,
  ): Promise<T | undefined> {
    if (this.#refused) return undefined;
    // Anyone who knows its UUID can download a draft's asset, and a message about a retry would show it.
    if (draft) this.#reporter.mask(asset.uuid);
    const value = await this.#api.download(asset, consume);
    // A refusal is a 404 too.
    if (value !== undefined || !(await this.#api.hasAsset(id, asset))) return value;
    if (!this.#onRunner) {
      const message = `${this.#api.repository.server} lists ${quote(asset.name)}, but does not let the token download it.`;
      throw fail(
        'GITEA_DOWNLOAD_REFUSED',
        message,
        "Set GITEA_TOKEN to a user's token with the scope write:repository.",
      );
    }
    this.#refused = true;
    return undefined;
  }
}
