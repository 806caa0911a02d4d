import type { Digest } from '../../support/files.js';
import { type Job, type Outcome, runJob } from './job.js';
import { Output } from './output.js';

/** What a thread is asked to do. All tasks of one output go to the same thread, since a hash cannot be split. */
export type Task =
  | { readonly kind: 'job'; readonly job: Job }
  | { readonly kind: 'open'; readonly output: number; readonly paths: readonly string[] }
  | { readonly kind: 'write'; readonly output: number; readonly bytes: Uint8Array }
  | { readonly kind: 'finish'; readonly output: number };

export type TaskResult = Outcome | Digest | undefined;

/** Carries out the tasks of one thread, and holds its open outputs. */
export class TaskRunner {
  readonly #outputs = new Map<number, Output>();

  run(task: Task): TaskResult {
    if (task.kind === 'job') return runJob(task.job);
    const output = this.#outputs.get(task.output) ?? new Output();
    this.#outputs.set(task.output, output);
    if (task.kind === 'finish') return output.finish();
    if (task.kind === 'write') output.write(task.bytes);
    else for (const path of task.paths) output.open(path);
    return undefined;
  }

  close(): void {
    for (const output of this.#outputs.values()) output.close();
  }
}
