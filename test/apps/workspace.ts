import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { appDeploy, appPlan, appRelease, appRollback, appSet, appStatus, WaybillError } from '../../src/index.js';
import { scratch, writeTree } from '../support/scratch.js';
import { testContext } from '../support/waybill.js';

export const param = (name, type = 'string', more = {}) => ({ name, type, required: false, ...more });
export const needed = (name, type = 'string', more = {}) => param(name, type, { required: true, ...more });
export const is = (dependsOn, value, operator = 'equals') => ({ dependsOn, operator, value });

function spec(kind, name, { version = '1.0.0', config, build, run, ...beside }) {
  const body = { version: 1, kind, metadata: { name, summary: name }, release: { version, notes: 'Notes' }, config };
  return { body, parameters: { build, run }, ...beside };
}

export const block = (name, parts = {}) => spec('workflow', name, { config: { steps: {} }, ...parts });

/** The app "shop". An entry that is text names a block's file. */
export function app(entries, parts = {}) {
  const config = entries.map((entry) => (typeof entry === 'string' ? { file: `${entry}.yml` } : entry));
  return spec('app', 'shop', { config, ...parts });
}

/** The deployment "live". */
export function deployment({ spec, ...values } = {}) {
  return { body: { metadata: { name: 'live', summary: 'Live' }, spec: { id: 'shop', ...spec }, ...values } };
}

/** A working directory with the app commands bound to it. What stands under a `.yml` name is written as YAML. */
export function workspace(files, env = {}, cwd = scratch()) {
  const context = testContext(cwd, env);
  const write = (tree) => {
    const entries = Object.entries(tree).map(([name, value]) => [
      name,
      name.endsWith('.yml') && value.constructor === Object
        ? stringify(value, { version: '1.1', aliasDuplicateObjects: false })
        : value,
    ]);
    writeTree(cwd, Object.fromEntries(entries));
  };
  write(files);
  const platform = env.WAYBILL_PEAK_URL ? 'peak' : 'platform';
  const bound = (call, usual) => (options) => call({ platform, ...usual, ...options }, context);
  const set = bound(appSet, { deployment: 'live', patch: 'patch.yml' });
  return {
    cwd,
    said: context.said,
    write,
    plan: bound(appPlan, { spec: 'app.yml', deployment: files['deploy.yml'] && 'deploy.yml' }),
    release: bound(appRelease, { spec: 'app.yml' }),
    deploy: bound(appDeploy, { deployment: 'deploy.yml' }),
    status: bound(appStatus, { deployment: 'live' }),
    rollback: bound(appRollback, { deployment: 'live' }),
    set: (body, options) => {
      write({ 'patch.yml': { body } });
      return set(options);
    },
    /** Each problem of the work as `CODE file: the line that it points at`, and the problems themselves. */
    async refusal(work) {
      const error = await work.then(
        () => assert.fail('it succeeded'),
        (thrown) => thrown,
      );
      assert.ok(error instanceof WaybillError && error.code !== 'BUG', error.cause?.stack ?? error.stack);
      const places = error.problems.map(({ code, file, line }) =>
        line === undefined
          ? code
          : `${code} ${file}: ${readFileSync(join(cwd, file), 'utf8').split('\n')[line - 1].trim()}`,
      );
      return { places, problems: error.problems, hints: error.problems.map(({ hint }) => hint), error };
    },
  };
}

/** An app of the one block "web", with a deployment that gives it these values. */
export function oneBlock(parts, values = {}) {
  return workspace({
    'app.yml': app(['web']),
    'web.yml': block('web', parts),
    'deploy.yml': deployment({ parameters: { web: values } }),
  });
}

export const planRefusal = (space, options?) => space.refusal(space.plan(options));

/** Two blocks with artifacts, and an inherited, a conditional and two hidden parameters. */
export function shop(version = '1.0.0', values = {}) {
  const region = needed('region');
  return {
    'app.yml': app(['web', 'job'], { version, run: [region] }),
    'web.yml': block('web', {
      version,
      config: { instances: '@param:size' },
      build: [param('size', 'number', { defaultValue: 1 })],
      run: [region],
      artifact: { path: 'web' },
    }),
    'job.yml': block('job', {
      version,
      config: { key: '@param:key' },
      build: [param('key', 'string', { hideValue: true })],
      run: [
        region,
        param('post', 'boolean', { defaultValue: false }),
        needed('url', 'string', { hideValue: true, conditions: [is('post', true)] }),
      ],
      artifact: { path: 'job' },
    }),
    'web/lib/index.js': `web ${version}`,
    'job/run.sh': { content: 'job', mode: 0o755 },
    'deploy.yml': deployment({ appParameters: { run: { region: 'eu' } }, ...values }),
  };
}

/** Releases and deploys a version of `shop`. */
export async function ship(space, version, values?, options?) {
  space.write(shop(version, values));
  await space.release();
  return space.deploy(options);
}

export const statuses = ({ revisions }) => revisions.map(({ status }) => status);
