import { parentPort } from 'node:worker_threads';
import { type Problem, WaybillError } from '../../support/errors.js';
import { type Job, type Outcome, runJob } from './job.js';

/** An error loses its class on the way between threads, so one of ours travels as its fields. */
export type Reply =
  { readonly outcome: Outcome } | { readonly problems: readonly [Problem, ...Problem[]]; readonly exitCode: number };

parentPort?.on('message', (job: Job) => parentPort?.postMessage(answer(job)));

function answer(job: Job): Reply {
  try {
    return { outcome: runJob(job) };
  } catch (error) {
    if (error instanceof WaybillError) return { problems: error.problems, exitCode: error.exitCode };
    throw error;
  }
}
