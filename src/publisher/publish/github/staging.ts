import { isGone, isRefusal } from '../../../services/github/refusals.js';
import { publicRelease } from '../../../services/github/releases.js';
import type { Release } from '../../../services/github/replies.js';
import { WaybillError } from '../../../support/errors.js';
import type { Staging } from '../destination.js';
import { fail } from '../errors.js';
import { markedBuild } from '../notes/draft-marker.js';
import type { Publication } from '../result.js';
import { type CurrentState, readState } from './current-state.js';
import { recordDeployment } from './deployment.js';
import { confirmDraft, describeDraft, discardDraft, fillDraft, openDraft } from './draft.js';
import { publishDraft } from './go-live.js';
import type { Job } from './job.js';
import { removeLateUploads } from './late-uploads.js';
import { isOutdated } from './outdated.js';
import { publicationOf, wouldChange } from './publication.js';
import { updatePublic } from './update-public.js';

const STEPS = ['open', 'upload', 'confirm', 'goLive'] as const;
type Step = (typeof STEPS)[number];

const MOST_READS = 8;

/**
 * Takes a release through the steps. Whenever GitHub turns out not to be as it was read, it reads it again and repeats the
 * steps so far, which then skip all that is done. So a race is handled as a rerun after a kill is.
 */
export class GitHubStaging implements Staging {
  readonly #job: Job;
  #stored: CurrentState;
  #reads = 1;
  #done = 0;
  /** The draft that this run works on, and in the end the release. */
  #release: Release | undefined;
  #changed = false;
  #lastRefusal: string | undefined;
  /** Earlier states of the same release: they tell what this run did to files that a later one finds in place. */
  readonly #history: CurrentState[] = [];

  constructor(job: Job, first: CurrentState) {
    this.#job = job;
    this.#stored = first;
  }

  open(): Promise<void> {
    return this.#reach('open');
  }

  upload(): Promise<void> {
    return this.#reach('upload');
  }

  async confirm(): Promise<void> {
    await this.#reach('confirm');
    const { api, release } = this.#job;
    if (!release.keyless?.provenance) return;
    const { storeProvenance } = await import('./provenance.js');
    await storeProvenance(api, release, this.#stored.steps);
  }

  async goLive(): Promise<Publication> {
    await this.#reach('goLive');
    return publicationOf(this.#job, this.#stored, this.#changed, this.#release, this.#history);
  }

  async recordDeployment(succeeded: boolean): Promise<void> {
    const { environment } = this.#job.options;
    if (environment === undefined || this.#release === undefined) return;
    await recordDeployment(this.#job, environment, succeeded, this.#release.html_url);
  }

  async #reach(goal: Step): Promise<void> {
    for (let current = true; this.#done <= STEPS.indexOf(goal); ) {
      try {
        if (!current) await this.#readStateAgain();
        current = true;
        await this.#take(STEPS[this.#done] as Step);
        this.#done++;
      } catch (error) {
        if (!this.#mayHaveMoved(error) || this.#reads++ >= MOST_READS) throw this.#naming(error);
        this.#job.api.context.reporter.info(`${(error as Error).message} Looking at the release again.`);
        current = false;
      }
    }
  }

  async #take(step: Step): Promise<void> {
    const job = this.#job;
    const found = this.#stored;
    if (found.existing?.draft === false) {
      if (step !== 'goLive') return;
      this.#changed ||= await wouldChange(job, found);
      this.#release = await updatePublic(job, found, found.existing);
    } else if (this.#release === undefined || step === 'open') {
      this.#changed ||= await wouldChange(job, found);
      this.#release = await openDraft(job, found);
    } else if (step === 'upload') await fillDraft(job, found, this.#release);
    else if (step === 'confirm') this.#release = await confirmDraft(job, found, this.#release);
    else if (job.options.draft) this.#release = await describeDraft(job, found, this.#release);
    else this.#release = await publishDraft(job, found, this.#release);
  }

  async #readStateAgain(): Promise<void> {
    const job = this.#job;
    const held = this.#release;
    const winner = held?.draft ? await publicRelease(job.api, job.tag) : undefined;
    if (held !== undefined && winner !== undefined) {
      this.#release = undefined;
      await (winner.id === held.id ? removeLateUploads(job, winner) : discardDraft(job, held));
    }
    const next = await readState(job, this.#release?.id);
    const { existing } = next;
    if (existing?.draft && existing.id === held?.id && (markedBuild(existing) ?? job.build) !== job.build) {
      await removeLateUploads(job, existing);
      const hint = 'Let that run finish. Give the workflow a concurrency group, so that one job at a time publishes.';
      throw fail(
        'RELEASE_RACED',
        `Another run with different files has taken over the draft ${existing.html_url}.`,
        hint,
      );
    }
    if (existing !== undefined && existing.id === (held ?? this.#stored.existing)?.id) this.#history.push(this.#stored);
    else this.#history.length = 0;
    this.#changed &&= this.#history.length > 0;
    this.#stored = next;
    this.#release = existing?.id === held?.id ? existing : undefined;
    this.#done = 0;
  }

  // A draft that is deleted or published meanwhile shows as 404, or as immutable. So do lasting faults, hence once.
  #mayHaveMoved(error: unknown): boolean {
    if (isOutdated(error)) return true;
    const ambiguous = isGone(error) || isRefusal(error, 422, /immutable|already.exists/i);
    const repeated = ambiguous && (error as Error).message === this.#lastRefusal;
    if (ambiguous) this.#lastRefusal = (error as Error).message;
    return ambiguous && !repeated;
  }

  #naming(error: unknown): unknown {
    const draft = this.#release ?? (this.#reads === 1 ? this.#stored.existing : undefined);
    if (!(error instanceof WaybillError) || !draft?.draft || error.message.includes(draft.html_url)) return error;
    const [first, ...others] = error.problems;
    const message = `${first.message} The draft is kept for the next run: ${draft.html_url}`;
    return new WaybillError([{ ...first, message }, ...others], error.exitCode, { cause: error.cause });
  }
}
