import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { renderTemplate } from '../../../src/apps/templates/render.js';
import { readVariables } from '../../../src/apps/templates/variables.js';
import { WaybillError } from '../../../src/support/errors.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { PROJECT, testContext } from '../../support/waybill.js';
import { FILES, illTyped, ORDINARY, VALUES, wellTyped } from './samples.js';

// A package manager's Jinja may belong to a Python that is not the first on the PATH.
const python = ['python3', '/usr/bin/python3'].find((one) => spawnSync(one, ['-c', 'import jinja2']).status === 0);
const seed = Number(process.env.WAYBILL_TEST_SEED ?? 19);
const numRuns = Number(process.env.WAYBILL_TEST_RUNS ?? 700);

test(
  'templates give Jinja’s text, or an error with file and line',
  python ? {} : needs('python3-jinja2'),
  async (t) => {
    const env = { HOST: 'example.org' };
    const context = testContext(scratch({ ...FILES, 'values.json': VALUES }), env);
    const variables = await readVariables({ values: 'values.json' }, context);
    const groups = [
      { name: 'written', sources: ORDINARY, share: 1 },
      { name: 'well typed', sources: fc.sample(wellTyped, { seed, numRuns }), share: 0.97 },
      { name: 'ill typed', sources: fc.sample(illTyped, { seed, numRuns }), share: 0.6 },
    ];
    const input = JSON.stringify({
      sources: groups.flatMap(({ sources }) => sources),
      values: VALUES,
      files: FILES,
      env,
    });
    const answers = JSON.parse(judge(python, [join(PROJECT, 'test/apps/templates/jinja.py')], { input }));
    const render = (source) => {
      try {
        return { text: renderTemplate({ path: join(context.cwd, 'a.yml'), source }, variables, context).text };
      } catch (error) {
        assert.ok(error instanceof WaybillError, `${source}\n${error.stack}`);
        assert.ok(
          error.problems.every(({ file, line }) => file && line >= 1),
          source,
        );
        return { refusal: error.message };
      }
    };
    for (const { name, sources, share } of groups) {
      const results = sources.map((source) => ({ source, jinja: answers.shift(), ...render(source) }));
      const valid = results.filter(({ jinja }) => jinja !== null);
      const refused = valid.filter(({ refusal }) => refusal);
      await t.test(name, (t) => {
        t.diagnostic(
          `Jinja renders ${valid.length} of ${sources.length}, and Waybill refuses ${refused.length} of those.`,
        );
        assert.deepEqual(results.filter(({ text, jinja }) => text !== undefined && text !== jinja).slice(0, 20), []);
        assert.ok(valid.length - refused.length >= share * valid.length, JSON.stringify(refused.slice(0, 10), null, 1));
        assert.ok(valid.length >= sources.length * (share === 1 ? 1 : 0.3));
      });
    }
  },
);
