import { Worker } from 'node:worker_threads';
import { WaybillError } from '../../support/errors.js';
import type { Reply } from './archive-worker.js';
import type { Job, Outcome } from './job.js';

export interface Task {
  readonly job: Job;
  outcome?: Outcome;
}

interface PoolWorker {
  readonly worker: Worker;
  readonly tasks: Task[];
}

/** Worker threads that run jobs and fill in their outcomes. */
export class WorkerPool {
  readonly #workers: PoolWorker[];
  #failure: unknown;
  #wake = (): void => {};

  constructor(size: number) {
    this.#workers = Array.from({ length: size }, () => this.#start());
  }

  /** Gives the next task to the least busy worker, unless each has `depth` tasks already. */
  trySubmit(depth: number, take: () => Task): boolean {
    const [member] = this.#workers.toSorted((a, b) => a.tasks.length - b.tasks.length);
    if (member === undefined || member.tasks.length >= depth) return false;
    const task = take();
    member.tasks.push(task);
    member.worker.postMessage(task.job);
    return true;
  }

  throwIfFailed(): void {
    if (this.#failure !== undefined) throw this.#failure;
  }

  /** Resolves when a worker next answers or fails. */
  nextReply(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  async terminate(): Promise<void> {
    await Promise.all(this.#workers.map(({ worker }) => worker.terminate()));
  }

  #start(): PoolWorker {
    const member: PoolWorker = { worker: startWorker(), tasks: [] };
    const failed = (error: unknown): void => {
      this.#failure ??= error;
      this.#wake();
    };
    member.worker.on('error', failed);
    member.worker.on('exit', (code) => failed(new Error(`A compression thread ended early, with code ${code}.`)));
    member.worker.on('message', (reply: Reply) => {
      const task = member.tasks.shift() as Task;
      if ('outcome' in reply) task.outcome = reply.outcome;
      else this.#failure ??= new WaybillError(reply.problems, reply.exitCode);
      this.#wake();
    });
    return member;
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
