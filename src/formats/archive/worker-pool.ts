import { Worker } from 'node:worker_threads';
import { WaybillError } from '../../support/errors.js';
import type { Reply } from './archive-worker.js';
import type { Job, Outcome } from './job.js';

export interface Task {
  readonly job: Job;
  outcome?: Outcome;
}

interface Hand {
  readonly worker: Worker;
  readonly tasks: Task[];
}

/** Worker threads that run jobs and fill in their outcomes. */
export class Crew {
  readonly #hands: Hand[];
  #failure: unknown;
  #wake = (): void => {};

  constructor(size: number) {
    this.#hands = Array.from({ length: size }, () => this.#hire());
  }

  /** Gives the next task to the least busy worker, unless each has `depth` tasks already. */
  offer(depth: number, take: () => Task): boolean {
    const [hand] = this.#hands.toSorted((a, b) => a.tasks.length - b.tasks.length);
    if (hand === undefined || hand.tasks.length >= depth) return false;
    const task = take();
    hand.tasks.push(task);
    hand.worker.postMessage(task.job);
    return true;
  }

  throwIfFailed(): void {
    if (this.#failure !== undefined) throw this.#failure;
  }

  /** Resolves when a worker next answers or fails. */
  news(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.#hands.map(({ worker }) => worker.terminate()));
  }

  #hire(): Hand {
    const hand: Hand = { worker: startWorker(), tasks: [] };
    const failed = (error: unknown): void => {
      this.#failure ??= error;
      this.#wake();
    };
    hand.worker.on('error', failed);
    hand.worker.on('exit', (code) => failed(new Error(`A compression thread ended early, with code ${code}.`)));
    hand.worker.on('message', (reply: Reply) => {
      const task = hand.tasks.shift() as Task;
      if ('outcome' in reply) task.outcome = reply.outcome;
      else this.#failure ??= new WaybillError(reply.problems, reply.exitCode);
      this.#wake();
    });
    return hand;
  }
}

function startWorker(): Worker {
  // A small young generation has a worker collect its spent buffers early. The host's flags are not meant for it.
  const options = { execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 2 } };
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('./archive-worker.js', import.meta.url), options);
  // Run from source. On Node 20 a worker does not inherit the TypeScript loader.
  const [loader, entry] = [import.meta.resolve('tsx/esm/api'), import.meta.resolve('./archive-worker.ts')];
  const script = `import(${JSON.stringify(loader)}).then((tsx) => (tsx.register(), import(${JSON.stringify(entry)})))`;
  return new Worker(script, { execArgv: [], eval: true });
}
