import { messageOf } from '../../../support/errors.js';
import { Problems } from '../../../support/problems.js';
import { quote, suggest } from '../../../support/wording.js';
import { fail } from './errors.js';

const TEXT_KEYS = [
  'target',
  'setup',
  'build',
  'from-artifact',
  'path',
  'formats',
  'assets',
  'add',
  'executable',
] as const;
const KEYS: readonly string[] = [...TEXT_KEYS, 'runs-on'];

/** One object of the input `targets`. */
export type TargetEntry = { readonly [Key in (typeof TEXT_KEYS)[number]]?: string } & { readonly 'runs-on'?: unknown };

/** A job's `runs-on`: a label, several labels, or a group. */
export type Runner = string | object;

export function readTargets(text: string): TargetEntry[] {
  const problems = new Problems();
  const entries = parseEntries(text);
  for (const entry of entries) {
    const where = `The target ${quote(String(entry.target))}`;
    for (const [key, value] of Object.entries(entry)) {
      if (!KEYS.includes(key)) {
        const hint = suggest(key, KEYS, `Use only ${KEYS.join(', ')}.`);
        problems.add(fail('WORKFLOW_INPUT_INVALID', `${where} has the key ${quote(key)}.`, hint));
      } else if (key !== 'runs-on' && typeof value !== 'string') {
        const hint = 'Put the value in quotes, with \\n between the items of a list.';
        problems.add(fail('WORKFLOW_INPUT_INVALID', `${where} needs a string as ${key}.`, hint));
      }
    }
  }
  problems.throwIfAny();
  return entries;
}

function parseEntries(text: string): TargetEntry[] {
  const refuse = (reason: string): Error => {
    const hint =
      'Write it like [{"target": "linux-amd64", "runs-on": "ubuntu-latest"}]. For one job that builds all targets, list them in waybill.yml.';
    return fail('WORKFLOW_INPUT_INVALID', `The input targets must be a JSON array of objects, but: ${reason}.`, hint);
  };
  const list = parseJson(text, refuse);
  if (!Array.isArray(list) || list.length === 0) throw refuse('it lists nothing');
  if (!list.every((entry) => entry?.target)) throw refuse('an entry has no target');
  return list;
}

/** An input can only be a string, so several labels or a group come as JSON. `what` names the input in an error. */
export function readRunner(given: unknown, what: string): Runner {
  const refuse = (reason: string): Error => {
    const hint = 'Give one label, or JSON such as ["self-hosted", "linux"] or {"group": "large"}.';
    return fail('WORKFLOW_INPUT_INVALID', `${what} names no runner: ${reason}.`, hint);
  };
  const runner = typeof given === 'string' && /^\s*[[{]/.test(given) ? parseJson(given, refuse) : given;
  if (typeof runner === 'string' && /[,\n]/.test(runner.trim())) throw refuse('it would be taken as one label');
  if (isLabels(runner)) return runner;
  if (typeof runner === 'object' && runner !== null && Object.keys(runner).length > 0) {
    if (Object.entries(runner).every(([key, value]) => /^(group|labels)$/.test(key) && isLabels(value))) return runner;
  }
  throw refuse('it has neither labels nor a group');
}

function isLabels(value: unknown): value is string | string[] {
  const labels = [value].flat();
  return labels.length > 0 && labels.every((label) => typeof label === 'string' && label.trim() !== '');
}

function parseJson(text: string, refuse: (reason: string) => Error): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw refuse(messageOf(error).replace(/\s+/g, ' '));
  }
}
