import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { COMMANDS } from '../../../src/fronts/commands/table.js';
import { pack, WaybillError } from '../../../src/index.js';
import { configKeys } from '../../../src/publisher/config/keys.js';
import { project } from '../../support/packing.js';

const SEED = Number(process.env.WAYBILL_SEED ?? 1);
// These two would ask a service for an identity.
const KEYS = [...configKeys(COMMANDS.map(({ spec }) => spec)).keys()].filter((key) => !/^(sigstore|attest)$/.test(key));
// None of these, taken as a path, leads out of the project.
// biome-ignore format: a list of samples
const WORDS = [
  '', 'null', 'true', 'no', '0', '-1', '1.10', '1e999', '.nan', '0x1f', 'none', 'auto', 'zip', 'deb', 'npm', 'linux-amd64',
  'demo', 'demo/a.txt', 'demo/a.txt/x', 'demo/{target}', 'demo/a.txt/{os}', '{target}', '{os}{os}{arch}', '{', '{hash}',
  '*', '**', '!', '!*', '[', '=', 'a=', '=a', 'a=../b', '__proto__', 'constructor', ',', ' ', 'demo\\lib', '\0', '\n', '\uD800',
  'é', '%', 'x'.repeat(300), `${'x'.repeat(300)}/{target}`, '*a', '&a', '<<', '|', '---',
];

const word = fc.constantFrom(...WORDS);
const scalar = fc.oneof(word, word.map(JSON.stringify), word.map(JSON.stringify));
const value = fc.oneof(
  { weight: 5, arbitrary: scalar },
  fc.array(scalar, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
  fc.tuple(scalar, scalar).map(([key, item]) => `\n  ${key}: ${item}`),
);
const key = fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...KEYS) }, fc.constant('path'), scalar);
const file = fc.array(fc.tuple(key, value), { minLength: 1, maxLength: 2 }).map((pairs) => {
  const lines = new Map([['path', 'demo'], ['version', '1.0.0'], ...pairs]);
  return [...lines].map((pair) => `${pair.join(': ')}\n`).join('');
});

test('any waybill.yml gives a plan, or exit 2 with a remedy', async () => {
  const { cwd, context } = project();
  const outcomes = new Set();
  for (const text of fc.sample(file, { seed: SEED, numRuns: 200 })) {
    writeFileSync(join(cwd, 'waybill.yml'), text);
    const error = await pack({ config: 'waybill.yml', dryRun: true }, context).then(
      () => undefined,
      (thrown) => thrown,
    );
    outcomes.add(error?.code);
    if (error === undefined) continue;
    const isClear = error instanceof WaybillError && error.exitCode === 2 && error.hint !== '';
    assert.ok(isClear, `${JSON.stringify(text)} gave ${error.code}: ${error.message}`);
  }
  assert.ok(outcomes.has(undefined) && outcomes.size > 10, 'the samples reach past the parser');
});
