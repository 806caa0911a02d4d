import { s3Label } from '../../../services/s3/address.js';
import { fileBody } from '../../../support/http/messages.js';
import { mapInPool } from '../../../support/pool.js';
import { quote } from '../../../support/wording.js';
import { changesFiles, withOutcome } from '../decide.js';
import type { Staging } from '../destination.js';
import { fail } from '../errors.js';
import { pauseForOtherRun } from '../pause.js';
import type { Publication } from '../result.js';
import { type FileStep, uploadProgress } from '../stored-file.js';
import { claim, clearFinished, finishOpenClaim, hasConditionalWrites } from './claims.js';
import { type CurrentState, DRAFT_FILE, publicationOf, readState } from './current-state.js';
import { type Job, OBJECTS_AT_ONCE } from './job.js';
import { moveLatest } from './latest.js';
import { stagingFolder } from './layout.js';

const MOST_UPLOADS = 3;
const MOST_CLAIMS = 10;

/** The steps of one run in a bucket. Another run may go live meanwhile, so each step starts by looking again. */
export class S3Staging implements Staging {
  readonly #job: Job;
  #state: CurrentState;
  /** The highest claim's number seen. What belongs to lower ones is of no more use. */
  #number: number;
  #conditional: boolean | undefined;

  constructor(job: Job, planned: CurrentState) {
    this.#job = job;
    this.#state = planned;
    this.#number = planned.number;
  }

  async upload(): Promise<void> {
    await this.#refresh();
    if (this.#state.change !== undefined && !this.#job.options.draft) await this.#isConditional();
    await this.#store(await this.#notStaged());
  }

  async confirm(): Promise<void> {
    for (let uploads = 1; ; uploads++) {
      const missing = await this.#notStaged();
      const [first] = missing;
      if (first === undefined) return;
      // A run that goes live clears the staging folder, with our files in it.
      const overtaken = await this.#refresh();
      if (overtaken) return this.upload().then(() => this.confirm());
      if (uploads < MOST_UPLOADS) await this.#store(missing);
      else {
        const message = `What ${s3Label(this.#job.bucket.address)} stores for ${quote(first.name)} does not match its checksum.`;
        throw fail('UPLOAD_CORRUPT', message, 'Nothing was published. Check any proxy on the way, and run again.');
      }
    }
  }

  async goLive(): Promise<Publication> {
    const job = this.#job;
    if (job.options.draft) return this.#leaveDraft();
    let reported = this.#state;
    for (let attempt = 1; this.#state.change !== undefined; attempt++) {
      if (attempt > MOST_CLAIMS) {
        const message = `The release in ${s3Label(job.bucket.address)} kept changing.`;
        throw fail('RELEASE_UNSETTLED', message, 'Let the other runs for this tag end, and run again.');
      }
      reported = this.#state;
      const won = await claim(job, reported.number, this.#state.change, await this.#isConditional());
      if (!won) await pauseForOtherRun(attempt, job.context.env);
      // This reads the release back, and throws if another build has won.
      await this.upload();
      await this.confirm();
    }
    // A claim moves `latest` itself. This is for a release that was there already.
    const { manifest, manifestName } = job.release;
    const movesLatest = await moveLatest(job, { ...manifest, manifestName }, true);
    const decision = withOutcome(reported.decision, this.#state.decision);
    return publicationOf(job, { ...reported, decision }, { movesLatest, done: true });
  }

  async close(): Promise<void> {
    if (this.#number > 1) await clearFinished(this.#job, this.#number);
  }

  async #leaveDraft(): Promise<Publication> {
    const { change, decision } = this.#state;
    if (change !== undefined && changesFiles(decision)) {
      await this.#job.bucket.put(this.#folder + DRAFT_FILE, JSON.stringify(change));
    }
    return publicationOf(this.#job, this.#state, { movesLatest: false, done: true });
  }

  get #folder(): string {
    return stagingFolder(this.#job.folders, this.#state.number);
  }

  async #isConditional(): Promise<boolean> {
    this.#conditional ??= await hasConditionalWrites(this.#job, this.#state.number);
    return this.#conditional;
  }

  /** Decides again if a claim has been finished since the last decision, and says whether one has. */
  async #refresh(): Promise<boolean> {
    this.#number = await finishOpenClaim(this.#job);
    if (this.#number === this.#state.number) return false;
    this.#state = await readState(this.#job, this.#number);
    return true;
  }

  async #notStaged(): Promise<FileStep[]> {
    const { objects } = this.#job;
    const steps = [...new Map(this.#state.steps.map((step) => [step.sha256, step])).values()];
    if (steps.length === 0) return [];
    const staged = await objects.list(this.#folder);
    const held = await mapInPool(steps, OBJECTS_AT_ONCE, (step) => objects.holds(staged.get(step.sha256), step));
    return steps.filter((_, index) => !held[index]);
  }

  async #store(steps: readonly FileStep[]): Promise<void> {
    const { bucket, context } = this.#job;
    const progress = uploadProgress(steps, context.reporter);
    await mapInPool(steps, OBJECTS_AT_ONCE, ({ path, size, sha256, content }) =>
      bucket.put(this.#folder + sha256, content ?? { ...fileBody(path, size), sha256 }, {}, progress()),
    );
  }
}
