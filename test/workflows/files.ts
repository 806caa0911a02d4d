import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { PROJECT } from '../support/waybill.js';

export const REUSABLE = '.github/workflows/release.yml';

export const WORKFLOWS = ['.github/workflows', 'examples/workflows'].flatMap((folder) =>
  readdirSync(join(PROJECT, folder))
    .filter((name) => /\.ya?ml$/.test(name))
    .map((name) => `${folder}/${name}`),
);

export function textOf(file) {
  return readFileSync(join(PROJECT, file), 'utf8').replaceAll('\r\n', '\n');
}

const parsed = new Map();

export function yamlOf(file) {
  if (!parsed.has(file)) parsed.set(file, parse(textOf(file)));
  return structuredClone(parsed.get(file));
}

/** The inputs that the reusable workflow sees for a caller's `with`. */
export function inputsFor(given = {}) {
  const declared = yamlOf(REUSABLE).on.workflow_call.inputs;
  for (const name of Object.keys(given)) assert.ok(name in declared, `the workflow has no input ${name}`);
  const typed = (name, { type, default: fallback }) =>
    type === 'string' ? String(given[name] ?? fallback ?? '') : (given[name] ?? fallback ?? false);
  return Object.fromEntries(Object.entries(declared).map(([name, input]) => [name, typed(name, input)]));
}

/** The file in this repository that a step's `uses` names; undefined for someone else's action. */
export function actionFileOf(uses = '') {
  if (uses === '$/action') return 'action/action.yml';
  return uses === './' || /^OWNER\/waybill@/.test(uses) ? 'action.yml' : undefined;
}
