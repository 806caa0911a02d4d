import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import { readTemplate } from '../../src/apps/templates/read.js';
import { appDeploy, appPlan, appRelease, appSet, appStatus } from '../../src/index.js';
import { needsTestData, testData } from '../support/judges.js';
import { scratch } from '../support/scratch.js';
import { failsWith, PROJECT, testContext } from '../support/waybill.js';

const documented = (folder) => testContext(testData('app-examples', folder));
const valuesOf = ({ blocks }) =>
  Object.fromEntries(Object.entries(blocks).map(([name, { build, run }]) => [name, { build, run }]));

test('Peak’s documented examples give the documented values, planned and deployed', needsTestData, async () => {
  const expected = Object.entries(JSON.parse(readFileSync(testData('app-examples', 'expected.json'), 'utf8')));
  assert.equal(expected.length, 4);
  for (const [path, blocks] of expected) {
    const [folder, deployment] = path.split('/');
    const [context, platform] = [documented(folder), scratch()];
    assert.deepEqual(valuesOf(await appPlan({ spec: 'app-spec.yml', deployment }, context)), blocks, path);
    await appRelease({ spec: 'app-spec.yml', platform }, context);
    const live = { deployment: (await appDeploy({ deployment, platform }, context)).deployment, platform };
    assert.deepEqual(valuesOf(await appStatus(live, context)), blocks, path);
    assert.deepEqual(context.said.warn, []);
    if (folder !== 'inherited') continue;
    await appSet({ ...live, patch: 'params.yml' }, context);
    const patched = Object.values((await appStatus(live, context)).blocks);
    assert.deepEqual(
      patched.map(({ run }) => run.table.columns.length),
      [2, 2],
    );
  }
});

test('the example as Peak prints it has four faults, and one run names them', needsTestData, async () => {
  const plan = appPlan({ spec: 'app-spec.yml', deployment: 'deploy.yml' }, documented('as-documented'));
  const { problems } = await failsWith('SPEC_INVALID', plan);
  assert.deepEqual(
    problems.map(({ code, file, line, message }) => `${file}:${line} ${code} ${message.split('"')[1]}`),
    [
      'block-2.yml:44 SPEC_INVALID parameters.build[3]',
      'app-spec.yml:28 PARAMETER_MISMATCH table_suffix',
      'app-spec.yml:62 PARAMETER_MISMATCH table.columns.default',
      'deploy.yml:30 PARAMETER_VALUE table.columns[0].default',
    ],
  );
});

const ajv = new Ajv({ allowUnionTypes: true });
const SCHEMAS = Object.fromEntries(
  ['app', 'block', 'deployment', 'revision', 'patch'].map((kind) => [
    kind,
    ajv.compile(JSON.parse(readFileSync(join(PROJECT, 'schemas', `${kind}.schema.json`), 'utf8'))),
  ]),
);

/** The schemas that accept a file. Any map is a patch, so that one is named only if no other fits. */
async function kindsOf(folder, file) {
  const { value } = await readTemplate(
    join(folder, file),
    new Map(),
    testContext(folder, { REPORT_URL: 'http://127.0.0.1:1' }),
  );
  const kinds = Object.keys(SCHEMAS).filter((kind) => SCHEMAS[kind](value));
  return kinds.filter((kind) => kind !== 'patch' || kinds.length === 1).join();
}

test('the JSON Schemas accept the example app, each file as its own kind', async () => {
  const kinds = { app: 'app', web: 'block', report: 'block', deploy: 'deployment', patch: 'patch' };
  for (const [name, kind] of Object.entries(kinds)) {
    assert.equal(await kindsOf(join(PROJECT, 'examples/app'), `${name}.yml`), kind);
  }
  const revision = 'body: {release: {version: 1.1.0}, blocksConfig: {excludes: [{id: report}]}}';
  assert.equal(await kindsOf(scratch({ revision }), 'revision'), 'revision');
});

test('the JSON Schemas accept Peak’s examples, but not the empty definition', needsTestData, async () => {
  const kinds = {
    'inherited/app-spec': 'app',
    'inherited/block-2': 'block',
    'inherited/deploy': 'deployment',
    'inherited/params': 'patch',
    'conditional/app-spec': 'app',
    'conditional/block-1': 'block',
    'conditional/deploy-date': 'deployment',
    'as-documented/block-2': '',
  };
  for (const [name, kind] of Object.entries(kinds))
    assert.equal(await kindsOf(testData('app-examples'), `${name}.yml`), kind);
});
