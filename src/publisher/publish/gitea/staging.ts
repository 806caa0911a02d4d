import { uploadTooLarge } from '../../../services/gitea/api.js';
import type { GiteaAsset, GiteaRelease } from '../../../services/gitea/replies.js';
import { WaybillError } from '../../../support/errors.js';
import { fileBody } from '../../../support/http/messages.js';
import { mapInPool } from '../../../support/pool.js';
import { quote } from '../../../support/wording.js';
import { changesFiles, withOutcome } from '../decide.js';
import type { Staging } from '../destination.js';
import { fail } from '../errors.js';
import type { Publication } from '../result.js';
import { type FileStep, uploadProgress } from '../stored-file.js';
import { readRelease, settle, submitClaim } from './claims.js';
import { type CurrentState, findWaiting, isWaiting, publicationOf, readState, waitingName } from './current-state.js';
import { newDraftFields } from './fields.js';
import { ASSETS_AT_ONCE, type Job } from './job.js';
import { waitForPush } from './tag.js';

const MOST_UPLOADS = 3;
const MOST_ROUNDS = 8;

/** The steps of one run on Gitea. Another run may go live meanwhile, so each step starts by looking again. */
export class GiteaStaging implements Staging {
  readonly #job: Job;
  #state: CurrentState;
  /** The first state in which there was something to do, or else the planned one. */
  #reported: CurrentState;

  constructor(job: Job, planned: CurrentState) {
    this.#job = job;
    this.#state = planned;
    this.#reported = planned;
  }

  async upload(): Promise<void> {
    if (this.#state.release === undefined) await this.#createDraft();
    const release = await this.#refresh();
    const { missing } = this.#state;
    const progress = uploadProgress(missing, this.#job.context.reporter);
    await mapInPool(missing, ASSETS_AT_ONCE, (step) => this.#store(release, step, progress()));
  }

  async confirm(): Promise<void> {
    for (let round = 1; ; round++) {
      await this.#refresh();
      if (this.#state.missing.length === 0) return;
      if (round === MOST_ROUNDS) throw this.#unsettled();
      await this.upload();
    }
  }

  async goLive(): Promise<Publication> {
    const job = this.#job;
    for (let round = 1; ; round++) {
      await this.confirm();
      const { release, claim, decision } = this.#state;
      if (release === undefined || round > MOST_ROUNDS) throw this.#unsettled();
      // The server may tidy a title or cut the notes, and sending them again would not help.
      const done = round > 1 && !changesFiles(decision) && claim?.remove.length === 0 && claim.update?.draft !== false;
      if (claim === undefined || done) return this.#describe(release);
      if (this.#reported.release !== undefined && this.#reported.claim === undefined) this.#reported = this.#state;
      await submitClaim(job, release, claim);
    }
  }

  #describe(release: GiteaRelease): Publication {
    const { assets, context, tagState, tag } = this.#job;
    if (assets.refused) {
      const remedy = "For a full check, set GITEA_TOKEN to a user's token.";
      context.reporter.warn(`The job's token cannot download the files, so only their sizes were confirmed. ${remedy}`);
    }
    if (release.draft && !tagState.exists) {
      context.reporter.warn(`The tag ${quote(tag)} does not exist yet. Pushing it will publish the draft.`);
    }
    const decision = withOutcome(this.#reported.decision, this.#state.decision);
    return publicationOf(this.#job, { ...this.#reported, decision }, release);
  }

  async #createDraft(): Promise<void> {
    const { api, tag, tagState, context } = this.#job;
    if (tagState.exists) await waitForPush(api, tag, context.env);
    // A tag has one release at most, so a second request is harmless.
    await api.http.retry(() => api.createDraft(tag, newDraftFields(this.#job)));
  }

  async #refresh(): Promise<GiteaRelease> {
    const release = await settle(this.#job);
    if (release === undefined) {
      const message = `The release ${quote(this.#job.tag)} was deleted while Waybill worked on it.`;
      throw fail('RELEASE_UNSETTLED', message, "Check the repository's releases, and run again.");
    }
    try {
      this.#state = await readState(this.#job, release);
    } catch (error) {
      if (error instanceof WaybillError && error.code === 'RELEASE_CONFLICT') await this.#withdraw(release);
      throw error;
    }
    return release;
  }

  /** After a lost race, takes this run's uploads out of the winner's release. */
  async #withdraw({ id, assets }: GiteaRelease): Promise<void> {
    const ours = assets.filter((asset) => isWaiting(asset) && this.#job.assets.wasSent(asset));
    for (const asset of ours) await this.#job.api.deleteAsset(id, asset.id);
  }

  async #store(release: GiteaRelease, step: FileStep, onProgress: (sent: number) => void): Promise<void> {
    const { api, assets } = this.#job;
    for (let uploads = 1; uploads <= MOST_UPLOADS; uploads++) {
      const asset = await this.#send(release, step, onProgress);
      assets.noteSent(asset, step.sha256);
      await readRelease(this.#job);
      // An asset that is gone was cleared by a run that went live, which the next look will show.
      if (asset.size === step.size && ((await assets.digest(release, asset)) ?? step.sha256) === step.sha256) return;
      await api.deleteAsset(release.id, asset.id);
    }
    const message = `What ${api.repository.server} stores for ${quote(step.name)} does not match its checksum.`;
    throw fail('UPLOAD_CORRUPT', message, 'Nothing was published. Check any proxy on the way, and run again.');
  }

  async #send({ id }: GiteaRelease, step: FileStep, onProgress: (sent: number) => void): Promise<GiteaAsset> {
    const { api, tag } = this.#job;
    const body = step.content ?? fileBody(step.path, step.size);
    try {
      return await api.http.retry(async (attempt) => {
        const now = attempt > 1 ? await api.release(tag) : undefined;
        const arrived = now && (await findWaiting(this.#job, now, step));
        return arrived ?? api.upload(id, waitingName(step.name), { body, onProgress }, step.name);
      });
    } catch (error) {
      // A server that will not take a file may hang up before its answer can be read.
      const hungUp = error instanceof WaybillError && error.code === 'NETWORK_FAILED';
      const limit = hungUp ? await api.attachmentLimit().catch(() => undefined) : undefined;
      throw limit !== undefined && step.size > limit ? uploadTooLarge(api.repository, step.name) : error;
    }
  }

  #unsettled(): WaybillError {
    const message = `The release ${quote(this.#job.tag)} on ${this.#job.api.repository.server} kept changing.`;
    return fail('RELEASE_UNSETTLED', message, 'Let the other runs for this tag end, and run again.');
  }
}
