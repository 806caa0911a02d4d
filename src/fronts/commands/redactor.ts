import type { Problem } from '../../support/errors.js';
import { Secrets } from '../../support/secrets.js';
import type { Block, Outcome } from './command.js';

/** Keeps secrets out of what an interface prints. */
export class Redactor extends Secrets {
  problems({ error }: Outcome): Problem[] {
    return (error?.problems ?? []).map((problem) => this.problem(problem));
  }

  /** The stack trace of a bug, and of nothing else. */
  stack({ error }: Outcome): string | undefined {
    if (error?.code !== 'BUG') return undefined;
    return this.text((error.cause instanceof Error ? error.cause : error).stack ?? '');
  }

  view({ view }: Outcome): Block[] {
    const all = (texts: readonly string[]): string[] => texts.map((text) => this.text(text));
    return view.map((block) => {
      if (block.kind === 'text') return { ...block, text: this.text(block.text) };
      if (block.kind === 'table') return { ...block, rows: block.rows.map(all) };
      // Data goes to a pipe, where a path that happens to contain the passphrase must stay whole.
      return block.kind === 'code' ? { ...block, lines: all(block.lines) } : block;
    });
  }
}
