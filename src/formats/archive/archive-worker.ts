import { measureMemory } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import { type Problem, systemCode, toWaybillError, WaybillError } from '../../support/errors.js';
import { type Task, type TaskResult, TaskRunner } from './task-runner.js';

export interface Request {
  readonly id: number;
  readonly task: Task;
}

/** An error loses its class on the way between threads, so one of ours travels as its fields. */
export type Reply =
  | { readonly id: number; readonly result: TaskResult }
  | { readonly problems: readonly [Problem, ...Problem[]]; readonly exitCode: number };

/** A spent deflater holds 32 KiB that V8 does not count, so on a huge file V8 would collect them too late. */
const JOBS_BETWEEN_COLLECTIONS = 128;

// Node closes the files of a worker when it ends.
const runner = new TaskRunner();
const jobs: Request[] = [];
let jobsDone = 0;

// Writes free slots for all threads, so they go first: the event loop delivers them between any two jobs.
parentPort?.on('message', (request: Request) => {
  if (request.task.kind !== 'job') parentPort?.postMessage(answer(request));
  else if (jobs.push(request) === 1) setImmediate(runNextJob);
});

function runNextJob(): void {
  parentPort?.postMessage(answer(jobs.shift() as Request));
  // Measuring is the one way to start a collection without a flag for the whole process.
  if (++jobsDone % JOBS_BETWEEN_COLLECTIONS === 0) measureMemory({ execution: 'eager' }).catch(() => {});
  if (jobs.length > 0) setImmediate(runNextJob);
}

function answer({ id, task }: Request): Reply {
  try {
    return { id, result: runner.run(task) };
  } catch (error) {
    if (!(error instanceof WaybillError) && systemCode(error) === undefined) throw error;
    const { problems, exitCode } = toWaybillError(error);
    return { problems, exitCode };
  }
}
