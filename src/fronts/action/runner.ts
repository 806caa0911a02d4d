import { appendFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { addPath, endGroup, error, info, notice, setOutput, setSecret, startGroup, warning } from '@actions/core';
import type { Location, Reporter } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { formatBytes, printable } from '../../support/wording.js';
import type { Outcome } from '../commands/command.js';
import { blockLines, inert } from '../commands/plain-text.js';
import { Redactor } from '../commands/redactor.js';
import { jobSummary } from './summary.js';

const PROGRESS_EVERY_MS = 10_000;

/** Speaks to the runner: log groups, annotations, masks, outputs and the job summary. */
export class Runner implements Reporter {
  readonly #redactor = new Redactor();
  #inGroup = false;
  #nextProgress = Date.now() + PROGRESS_EVERY_MS;

  stage(title: string): void {
    this.#closeGroup();
    startGroup(this.#clean(title));
    this.#inGroup = true;
  }

  info(message: string): void {
    info(this.#clean(message));
  }

  notice(message: string): void {
    notice(this.#clean(message));
  }

  warn(message: string, location: Location = {}): void {
    warning(this.#clean(message), annotationAt(location));
  }

  progress(label: string, done: number, total: number): void {
    if (Date.now() < this.#nextProgress) return;
    this.#nextProgress = Date.now() + PROGRESS_EVERY_MS;
    this.info(`${label}: ${formatBytes(done)}${total > 0 ? ` of ${formatBytes(total)}` : ''}`);
  }

  mask(secret: string): void {
    for (const form of this.#redactor.learn(secret)) setSecret(form);
  }

  report(outcome: Outcome, title: string): void {
    this.#closeGroup();
    const view = this.#redactor.view(outcome);
    const problems = this.#redactor.problems(outcome);
    for (const block of view) this.info(blockLines(block).join('\n'));
    for (const problem of problems) {
      error(inert(`${problem.message}\n${problem.hint}`), { title: problem.code, ...annotationAt(problem) });
    }
    const stack = this.#redactor.stack(outcome);
    if (stack !== undefined) this.info(stack);
    for (const [name, value] of Object.entries(outcome.outputs ?? {})) setOutput(name, value ?? '');
    if (outcome.addToPath !== undefined && outcome.error === undefined) addPath(outcome.addToPath);
    const summaryFile = process.env.GITHUB_STEP_SUMMARY;
    if (summaryFile) appendFileSync(summaryFile, jobSummary(title, view, problems, outcome.outputs ?? {}));
    process.exitCode = outcome.error?.exitCode ?? 0;
  }

  #clean(text: string): string {
    return inert(this.#redactor.text(text));
  }

  #closeGroup(): void {
    if (this.#inGroup) endGroup();
    this.#inGroup = false;
  }
}

function annotationAt({ file, line }: Location): { file?: string; startLine?: number } {
  if (file === undefined) return {};
  return { file: printable(isAbsolute(file) ? displayPath(process.cwd(), file) : file), startLine: line };
}
