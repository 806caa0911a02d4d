import { appDeploy, appRelease, appRollback, appSet, appStatus } from '../../../src/index.js';
import { startPeak } from '../../fakes/peak.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

export const PARAMETERS = {
  build: [{ name: 'size', type: 'number', required: false, defaultValue: 1 }],
  run: [
    { name: 'region', type: 'string', required: false },
    { name: 'key', type: 'string', required: false, hideValue: true },
  ],
};

function spec(kind, name, version, config, beside) {
  const body = { version: 1, kind, metadata: { name, summary: name }, release: { version, notes: 'Notes' }, config };
  return JSON.stringify({ body, ...beside });
}

export function block(name, version, beside = {}) {
  const config = { minInstances: '@param:size' };
  return spec('service', name, version, config, { parameters: PARAMETERS, artifact: { path: 'code' }, ...beside });
}

export function app(version, beside = {}) {
  const parameters = { run: PARAMETERS.run.slice(0, 1) };
  return spec('app', 'shop', version, [{ file: 'web.json' }], { parameters, ...beside });
}

/** A fake tenant, and a working directory with the app `shop` and its block `web`, both at 1.0.0. */
export async function tenant(t, settings) {
  const peak = await startPeak(t, settings);
  const cwd = scratch({ 'code/lib/main.js': 'start()', 'web.json': block('web', '1.0.0'), 'app.json': app('1.0.0') });
  const context = testContext(cwd, { ...peak.env, WAYBILL_HTTP_DELAY_MS: '1' });
  const call = (command, options) => command({ platform: 'peak', ...options }, context);
  const write = (tree) => writeTree(cwd, tree);
  return {
    peak,
    context,
    write,
    release: (spec = 'app.json', options = {}) => call(appRelease, { spec, ...options }),
    deploy: (body = {}, options = {}) => {
      write({ 'deploy.json': JSON.stringify({ body: { metadata: { name: 'live' }, spec: { id: 'shop' }, ...body } }) });
      return call(appDeploy, { deployment: 'deploy.json', ...options });
    },
    set: (body) => {
      write({ 'patch.json': JSON.stringify({ body }) });
      return call(appSet, { deployment: 'live', patch: 'patch.json' });
    },
    status: (deployment = 'live') => call(appStatus, { deployment }),
    rollback: (options = {}) => call(appRollback, { deployment: 'live', ...options }),
  };
}

/** A tenant that has the app's first release. */
export async function released(t, settings) {
  const made = await tenant(t, settings);
  await made.release();
  return made;
}

export function inRegion(region) {
  return { appParameters: { run: { region } } };
}

/** The body of the last request that matches: JSON parsed, or a form as a list of names and values. */
export async function sent(peak, pattern) {
  const { headers, body } = peak.received.findLast(({ line }) => pattern.test(line));
  const type = headers['content-type'];
  if (type === 'application/json') return JSON.parse(body);
  return [...(await new Response(body, { headers: { 'content-type': type } }).formData())];
}
