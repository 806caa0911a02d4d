import type { Worker } from 'node:worker_threads';
import { WaybillError } from '../../support/errors.js';
import type { Digest } from '../../support/files.js';
import type { Reply, Request } from './archive-worker.js';
import type { Job, Outcome } from './job.js';
import { type Task, type TaskResult, TaskRunner } from './task-runner.js';

/** A job that has been started. Whoever runs it fills in the outcome. */
export interface StartedJob {
  readonly job: Job;
  outcome?: Outcome;
}

interface PoolWorker {
  readonly worker: Worker;
  jobs: number;
}

interface Unanswered {
  readonly task: Task;
  readonly done: ((result: TaskResult) => void) | undefined;
}

/** Worker threads that run jobs, and hash and write outputs. Without any, this thread writes. */
export class WorkerPool {
  readonly #workers: PoolWorker[];
  readonly #local = new TaskRunner();
  readonly #unanswered = new Map<number, Unanswered>();
  #requests = 0;
  #outputs = 0;
  #failure: unknown;
  #wake = (): void => {};

  constructor(size: number) {
    this.#workers = Array.from({ length: size }, () => this.#start());
  }

  get size(): number {
    return this.#workers.length;
  }

  /** Gives the next job to the least busy worker, unless each has `depth` jobs already. */
  trySubmit(depth: number, take: () => StartedJob): boolean {
    const [member] = this.#workers.toSorted((a, b) => a.jobs - b.jobs);
    if (member === undefined || member.jobs >= depth) return false;
    const started = take();
    member.jobs++;
    this.#send(member, { kind: 'job', job: started.job }, (outcome) => {
      member.jobs--;
      started.outcome = outcome as Outcome;
    });
    return true;
  }

  /** Returns the number of a new output. The workers take outputs in turn. */
  open(paths: readonly string[]): number {
    const output = this.#outputs++;
    this.#send(this.#writerOf(output), { kind: 'open', output, paths });
    return output;
  }

  /** `bytes` lie in shared memory, and must stay as they are while the pool `isWritingFrom` it. */
  write(output: number, bytes: Uint8Array): void {
    this.#send(this.#writerOf(output), { kind: 'write', output, bytes });
  }

  /** Stays pending if the pool fails, so call `drain` before waiting for it. */
  finish(output: number): Promise<Digest> {
    return new Promise((resolve) =>
      this.#send(this.#writerOf(output), { kind: 'finish', output }, (digest) => resolve(digest as Digest)),
    );
  }

  isWritingFrom(memory: ArrayBufferLike | undefined): boolean {
    return [...this.#unanswered.values()].some(({ task }) => task.kind === 'write' && task.bytes.buffer === memory);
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

  /** Waits until every task is done, and throws if one failed. */
  async drain(): Promise<void> {
    while (this.#unanswered.size > 0 && this.#failure === undefined) await this.nextReply();
    this.throwIfFailed();
  }

  /** Ends the workers, and closes the files of all outputs. */
  async close(): Promise<void> {
    await Promise.all(this.#workers.map(({ worker }) => worker.terminate()));
    this.#local.close();
  }

  #writerOf(output: number): PoolWorker | undefined {
    return this.#workers[output % Math.max(this.size, 1)];
  }

  #send(member: PoolWorker | undefined, task: Task, done?: Unanswered['done']): void {
    if (member === undefined) {
      try {
        const result = this.#local.run(task);
        done?.(result);
      } catch (error) {
        // As from a worker, so that callers meet a failure in one place.
        this.#failure ??= error;
      }
    } else {
      const request: Request = { id: this.#requests++, task };
      this.#unanswered.set(request.id, { task, done });
      member.worker.postMessage(request);
    }
  }

  #start(): PoolWorker {
    const worker = startWorker();
    const failed = (error: unknown): void => {
      this.#failure ??= error;
      this.#wake();
    };
    worker.on('error', failed);
    worker.on('exit', (code) => failed(new Error(`A compression thread ended early, with code ${code}.`)));
    worker.on('message', (reply: Reply) => {
      if ('problems' in reply) return failed(new WaybillError(reply.problems, reply.exitCode));
      this.#unanswered.get(reply.id)?.done?.(reply.result);
      this.#unanswered.delete(reply.id);
      this.#wake();
    });
    return { worker, jobs: 0 };
  }
}

function startWorker(): Worker {
  // Loaded here, since a small pack starts no thread.
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  // A small young generation has a worker collect its spent buffers early. The host's flags are not meant for it.
  // Node would warn that measureMemory is experimental.
  const execArgv = ['--no-warnings'];
  const options = { execArgv, env: {}, resourceLimits: { maxYoungGenerationSizeMb: 2 } };
  if (!import.meta.url.endsWith('.ts')) return new Worker(new URL('./archive-worker.js', import.meta.url), options);
  // Run from source. On Node 20 a worker does not inherit the TypeScript loader.
  const [loader, entry] = [import.meta.resolve('tsx/esm/api'), import.meta.resolve('./archive-worker.ts')];
  const script = `import(${JSON.stringify(loader)}).then((tsx) => (tsx.register(), import(${JSON.stringify(entry)})))`;
  return new Worker(script, { execArgv, eval: true });
}
