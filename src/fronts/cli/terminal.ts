import type { Location, Reporter } from '../../support/context.js';
import { formatBytes, printable, quote } from '../../support/wording.js';
import type { Outcome } from '../commands/command.js';
import { blockLines, inert } from '../commands/plain-text.js';
import { Redactor } from '../commands/redactor.js';

const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;

/** Logs and progress go to standard error; standard output holds the result alone. */
export class Terminal implements Reporter {
  readonly #redactor = new Redactor();
  #barShown = false;
  #nextDraw = Date.now() + QUIET_MS;

  stage(title: string): void {
    this.#log(`> ${title}`);
  }

  info(message: string): void {
    this.#log(`  ${message}`);
  }

  notice(message: string): void {
    this.#log(`note: ${message}`);
  }

  warn(message: string, location: Location = {}): void {
    this.#log(`warning: ${place(location, message)}${message}`);
  }

  mask(secret: string): void {
    this.#redactor.learn(secret);
  }

  progress(label: string, done: number, total: number): void {
    if (Date.now() < this.#nextDraw || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
    this.#nextDraw = Date.now() + REDRAW_MS;
    const filled = Math.round(Math.min(done / total, 1) * BAR_WIDTH);
    const amount =
      total > 0
        ? `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${formatBytes(done)} of ${formatBytes(total)}`
        : formatBytes(done);
    const line = `  ${amount}  ${printable(this.#redactor.text(label))}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.#barShown = true;
  }

  report(outcome: Outcome): void {
    this.#clearBar();
    const blocks = this.#redactor.view(outcome).map((block) => {
      const text = blockLines(block).join('\n');
      // Data stays exact for pipes, except where a runner reads it and would obey a name.
      return block.kind === 'data' && process.env.GITHUB_ACTIONS !== 'true' ? text : inert(text);
    });
    const text = blocks.filter(Boolean).join('\n\n');
    if (text !== '') process.stdout.write(`${text}\n`);
    this.#logFailure(outcome);
  }

  reportJson(outcome: Outcome): void {
    this.#clearBar();
    const verdict = outcome.error ? { ok: false, errors: this.#redactor.problems(outcome) } : { ok: true };
    // JSON leaves these as they are, yet a terminal or a runner's log would act on them.
    const json = JSON.stringify({ ...verdict, ...outcome.result }, null, 2)
      .replace(/[\x7f-\x9f\u2028\u2029\u202A-\u202E\u2066-\u2069]/g, printable)
      .replaceAll('##[', '##\\u005b');
    process.stdout.write(`${json}\n`);
    this.#logFailure(outcome);
  }

  #logFailure(outcome: Outcome): void {
    for (const problem of outcome.error?.problems ?? []) {
      this.#log(
        `error: ${place(problem, problem.message)}${problem.message} [${problem.code}]\n  hint: ${problem.hint}`,
      );
    }
    const stack = this.#redactor.stack(outcome);
    if (stack !== undefined) this.#log(stack);
  }

  #log(text: string): void {
    this.#clearBar();
    process.stderr.write(`${inert(this.#redactor.text(text))}\n`);
  }

  #clearBar(): void {
    if (this.#barShown) process.stderr.write('\r\x1b[K');
    this.#barShown = false;
  }
}

function place({ file, line }: Location, message: string): string {
  if (file === undefined || (line === undefined && message.includes(quote(file)))) return '';
  const where = `${printable(file)}${line === undefined ? '' : `:${line}`}: `;
  return message.startsWith(where) ? '' : where;
}
