import type { Location, Reporter } from '../../support/context.js';
import type { Problem } from '../../support/errors.js';
import type { CommandSpec } from '../../support/options/spec.js';
import { formatBytes, printable, quote } from '../../support/wording.js';
import type { Block, Outcome } from '../commands/command.js';
import { alignColumns, blockLines, inert } from '../commands/plain-text.js';
import { Redactor } from '../commands/redactor.js';
import { type Paint, painterFor } from './colour.js';
import { withFlagNames } from './flag-names.js';
import { stackLastColumn, widthOf, wrap } from './layout.js';

const QUIET_MS = 300;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;

/** Logs and progress go to standard error; standard output holds the result alone. */
export class Terminal implements Reporter {
  /** The command that is running, whose options the hints spell as flags. */
  command: CommandSpec | undefined;
  /** Undefined unless a person is there to answer. */
  readonly askSecret =
    process.stderr.isTTY && process.stdin.isTTY
      ? async (question: string): Promise<string> => (await import('./prompt.js')).askSecret(question)
      : undefined;
  readonly #redactor = new Redactor();
  readonly #paint = painterFor(process.stderr);
  #barShown = false;
  #nextDraw = Date.now() + QUIET_MS;

  stage(title: string): void {
    this.#log('>', 'cyan', title);
  }

  info(message: string): void {
    this.#log(' ', 'dim', message);
  }

  notice(message: string): void {
    this.#log('note:', 'bold', this.#withFlags(message));
  }

  warn(message: string, location: Location = {}): void {
    this.#log('warning:', 'yellow', place(location, message) + this.#withFlags(message));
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
      // Data stays exact for pipes, except where a runner reads it and would obey a name.
      if (block.kind === 'data' && process.env.GITHUB_ACTIONS !== 'true') return blockLines(block).join('\n');
      return emphasised(block, inert(fittedLines(this.#withAdvice(block)).join('\n')));
    });
    const text = blocks.filter(Boolean).join('\n\n');
    if (text !== '') process.stdout.write(`${text}\n`);
    this.#logFailure(outcome);
  }

  reportJson(outcome: Outcome): void {
    this.#clearBar();
    const errors = this.#redactor.problems(outcome).map((problem) => ({ ...problem, hint: this.#hintOf(problem) }));
    const verdict = outcome.error ? { ok: false, errors } : { ok: true };
    // JSON leaves these as they are, yet a terminal or a runner's log would act on them.
    const json = JSON.stringify({ ...verdict, ...outcome.result }, null, 2)
      .replace(/[\x7f-\x9f\u2028\u2029\u202A-\u202E\u2066-\u2069]/g, printable)
      .replaceAll('##[', '##\\u005b');
    process.stdout.write(`${json}\n`);
    this.#logFailure(outcome);
  }

  #logFailure(outcome: Outcome): void {
    for (const problem of outcome.error?.problems ?? []) {
      this.#log('error:', 'red', `${place(problem, problem.message)}${problem.message} [${problem.code}]`);
      this.#log('  hint:', 'cyan', this.#hintOf(problem));
    }
    const stack = this.#redactor.stack(outcome);
    if (stack !== undefined) process.stderr.write(`${inert(stack)}\n`);
  }

  /** What is wrong in a file is mended there, by its keys. */
  #hintOf({ hint, line }: Problem): string {
    return line === undefined ? this.#withFlags(hint) : hint;
  }

  /** A result may end in advice. The rest of it can be the user's own text, and stays as it is. */
  #withAdvice(block: Block): Block {
    if (block.kind !== 'text') return block;
    return { ...block, text: block.text.replace(/(?<=: )give [\w ,-]+\.$/, (advice) => this.#withFlags(advice)) };
  }

  #withFlags(text: string): string {
    return this.command === undefined ? text : withFlagNames(text, this.command);
  }

  #log(label: string, style: Parameters<Paint>[0], message: string): void {
    this.#clearBar();
    const lines = inert(`${label} ${this.#redactor.text(message)}`).split('\n');
    const fitted = process.stderr.isTTY ? lines.map((line) => wrap(line, widthOf(process.stderr), 4)) : lines;
    process.stderr.write(`${this.#paint(style, label)}${fitted.join('\n').slice(label.length)}\n`);
  }

  #clearBar(): void {
    if (this.#barShown) process.stderr.write('\r\x1b[K');
    this.#barShown = false;
  }
}

/** Only a terminal has a width. A pipe gets each row and sentence on one line. */
function fittedLines(block: Block): string[] {
  const lines = blockLines(block);
  const width = process.stdout.isTTY ? process.stdout.columns || widthOf(process.stdout) : Number.POSITIVE_INFINITY;
  if (lines.every((line) => line.length <= width)) return lines;
  if (block.kind === 'text') return lines.map((line) => wrap(line, width, 2));
  if (block.kind !== 'table' || block.head.length < 2) return lines;
  const rows = [block.head, ...block.rows].map((row) => row.map(printable));
  return stackLastColumn(rows, width, alignColumns);
}

/** The head of a table, and the titles of code and of the help's sections. */
function emphasised(block: Block, text: string): string {
  const paint = painterFor(process.stdout);
  return text.replace(block.kind === 'text' ? /^\w[\w ,]*:$/gm : /^.*/, (line) => paint('bold', line));
}

function place({ file, line }: Location, message: string): string {
  if (file === undefined || (line === undefined && message.includes(quote(file)))) return '';
  const where = `${printable(file)}${line === undefined ? '' : `:${line}`}: `;
  return message.startsWith(where) ? '' : where;
}
