import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { quote } from '../../../support/wording.js';
import { fail } from './errors.js';

const REMOTE_ACTION = /^\w[\w-]*\/[\w./-]+@[\w./-]+$/;
const LOCAL_PATH = /^\.[\w./-]*\/[\w./-]+$/;
const ACTION_FILES = ['action.yml', 'action.yaml'];

export interface Setup {
  /** The text of a composite action that calls the caller's. */
  readonly setupAction?: string;
  readonly setupIsCommands?: true;
}

/** Tells an action from commands. This checkout has no submodules, so with `submodules` a path may be missing in it. */
export function readSetup(typed: string | undefined, checkout: string, submodules: boolean): Setup {
  const setup = typed?.trim();
  if (!setup) return {};
  if (REMOTE_ACTION.test(setup)) return calling(setup);
  if (/^(- +)?(uses|run|name):\s/.test(setup)) {
    const hint = 'Put the steps in a composite action, and give its folder, such as ./.github/actions/setup.';
    throw fail('WORKFLOW_INPUT_INVALID', 'The input setup holds the steps of a workflow.', hint);
  }
  if (!LOCAL_PATH.test(setup)) return { setupIsCommands: true };
  const path = setup.replace(/^\.\/|\/(action\.ya?ml)?$/g, '');
  const found = statSync(join(checkout, path), { throwIfNoEntry: false });
  if (found?.isFile()) return { setupIsCommands: true };
  const isAction = ACTION_FILES.some((name) => existsSync(join(checkout, path, name)));
  if (isAction || submodules) return calling(`./${path}`);
  const hint = 'Give the folder that holds action.yml, from the root of the repository.';
  throw fail('WORKFLOW_INPUT_INVALID', `The setup ${quote(setup)} is neither an action nor a script.`, hint);
}

function calling(uses: string): Setup {
  const runs = { using: 'composite', steps: [{ uses }] };
  return { setupAction: JSON.stringify({ name: 'Setup', description: "Calls the workflow's setup.", runs }) };
}
