import type { Context } from '../../support/context.js';
import { mapProblems, type Problem } from '../../support/errors.js';
import type { Outcome } from '../commands/command.js';

/** One outcome for two commands that ran in turn. */
export function joinOutcomes(first: Outcome, second: Outcome): Outcome {
  return { ...second, view: [...first.view, ...second.view], outputs: { ...first.outputs, ...second.outputs } };
}

/** The same outcome, with its problems put in the terms of a workflow. */
export function reworded(outcome: Outcome, reword: (problem: Problem) => Problem): Outcome {
  return outcome.error === undefined ? outcome : { ...outcome, error: mapProblems(outcome.error, reword) };
}

export function publishedNothing(reason: string, { reporter }: Context, outcome: Outcome): Outcome {
  const text = `Published nothing, because ${reason}.`;
  reporter.notice(text);
  return {
    ...outcome,
    view: [...outcome.view, { kind: 'text', text }],
    outputs: { ...outcome.outputs, published: 'false' },
  };
}
