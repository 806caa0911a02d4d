import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { parseDeploymentFile } from '../../src/apps/files/deployment-file.js';
import { parsePatchFile } from '../../src/apps/files/patch-file.js';
import { parseSpecFile } from '../../src/apps/files/spec-file.js';
import { startReading } from '../../src/apps/reading.js';
import { ReleaseFinder } from '../../src/apps/release-finder.js';
import { resolveDeployment } from '../../src/apps/resolve-deployment.js';
import { LIMITS } from '../../src/support/limits.js';
import { scratch } from '../support/scratch.js';
import { failsWith, testContext } from '../support/waybill.js';
import { app, block, deployment, is, needed, oneBlock, param, planRefusal, shop, workspace } from './workspace.js';

test('one run reports the problems of every file, each at its line', async () => {
  const { release, ...rest } = block('web').body;
  const space = workspace({
    'app.yml': app(['web', 'job', 'broken', 'template', 'absent', {}], { version: 'v1' }),
    'web.yml': { body: { ...rest, relaese: release } },
    'job.yml': block('job', { run: [param('region')], artifact: { path: 'nowhere' } }),
    'broken.yml': 'body:\n  kind: @workflow\n',
    'template.yml': 'a: {{ one }}\nb: {{ two }}\n',
    'deploy.yml': deployment({ spec: { id: 'other' }, parameters: { job: { run: { regoin: 'eu' }, size: 1 } } }),
  });
  const { places, hints, error } = await planRefusal(space);
  assert.deepEqual(places, [
    'SPEC_INVALID app.yml: version: v1',
    'SPEC_INVALID app.yml: - {}',
    'SPEC_INVALID web.yml: relaese:',
    'SPEC_INVALID job.yml: path: nowhere',
    'YAML_INVALID broken.yml: kind: @workflow',
    'TEMPLATE_UNDEFINED template.yml: a: {{ one }}',
    'TEMPLATE_UNDEFINED template.yml: b: {{ two }}',
    'SPEC_NOT_FOUND app.yml: - file: absent.yml',
    'SPEC_NOT_FOUND deploy.yml: id: other',
    'SPEC_INVALID deploy.yml: size: 1',
    'PARAMETER_UNKNOWN deploy.yml: regoin: eu',
  ]);
  assert.deepEqual([hints[2], hints.at(-1), error.exitCode], ['Did you mean "release"?', 'Did you mean "region"?', 2]);
});

test('an empty spec is told what a spec needs', async () => {
  const { error } = await planRefusal(workspace({ 'app.yml': '# later\n', 'deploy.yml': deployment({}) }));
  assert.match(`${error.message} ${error.hint}`, /spec is empty.*kind, metadata, release and config/s);
});

test('a key that Waybill does not know is only a warning', async () => {
  const space = oneBlock({ novelty: true, auto_run_on_deploy: true });
  await space.plan();
  assert.deepEqual(space.said.warn, ['The file has the unknown key "novelty".']);
});

test('values beside body, or for no block, are never passed over', async () => {
  const space = oneBlock({ run: [param('a')] });
  space.write({
    'deploy.yml': { ...deployment({ parameters: { wbe: {} } }), parameters: { web: { run: { a: 'x' } } }, anchors: 1 },
  });
  const { places, hints } = await planRefusal(space);
  assert.deepEqual(places, ['SPEC_INVALID deploy.yml: parameters:', 'BLOCK_CHOICE_INVALID deploy.yml: wbe: {}']);
  assert.equal(hints[1], 'Did you mean "web"?');
  assert.match(space.said.warn.join(), /"anchors" stands beside "body"/);
});

test('an empty value gives the default, with a warning', async () => {
  const space = oneBlock({ run: [param('a', 'number', { defaultValue: 1 })] }, { build: null, run: { a: null } });
  assert.deepEqual((await space.plan()).blocks.web.run, { a: 1 });
  assert.deepEqual(space.said.warn, ['"a" is empty, so it is ignored.']);
});

test('a file of the wrong kind is named as that', async () => {
  const space = workspace({ ...shop(), 'empty.yml': '# Nothing yet\n', 'nested.yml': app(['app', 'web', 'web']) });
  const said = async (options) => (await planRefusal(space, options)).problems.map(({ message }) => message);
  assert.deepEqual(await said({ spec: 'deploy.yml' }), ['This is a deployment, not a spec.']);
  assert.deepEqual(await said({ deployment: 'web.yml' }), ['This is the spec of a block or an app, not a deployment.']);
  assert.deepEqual(await said({ spec: 'empty.yml' }), ['The spec is empty.']);
  assert.deepEqual(await said({ spec: 'nested.yml', deployment: undefined }), [
    '"app.yml" is an app, not a block.',
    'The block "web" is named twice.',
  ]);
});

test('templates take the values file, param and the environment, and 1.10 stays 1.10', async () => {
  const text = stringify(block('web', { version: 'V', run: [param('a', 'string', { defaultValue: 'D' })] }))
    .replace(': V', ': {{ version }}')
    .replace(': D', ': {{ first }}-{{ second }}-{{ os_env.THIRD }}');
  const space = workspace({ 'web.yml': text, 'values.yml': 'version: 1.10\nfirst: a\nsecond: x' }, { THIRD: 'c' });
  const { version, blocks } = await space.plan({ spec: 'web.yml', values: 'values.yml', param: { second: 'b=' } });
  assert.deepEqual([version, blocks.web.run], ['1.10', { a: 'a-b=-c' }]);
});

test('every way of saving specs, includes and values gives the same plan', async () => {
  const windows = (text) => `# Title\r\n\r\n${text.trimEnd().replaceAll('\n', '\r\n')}`;
  const forms = [
    (text) => text,
    (text) => `\uFEFF---\n${text}...\n`,
    (text) => Buffer.from(`\uFEFF${windows(text)}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
    (text) => Buffer.from(windows(text), 'latin1'),
  ];
  for (const form of forms) {
    const space = workspace({
      'app.yml': form(JSON.stringify(app(['web']), null, '\t').concat('\n')),
      'web.yml': form(stringify(block('web', { run: [needed('café'), needed('part')] }))),
      'deploy.yml': form(
        'spec: {id: shop}\nmetadata: {name: live}\nparameters:\n  web:\n    run:\n      café: {{ drink }}\n      {% include "part" %}\n',
      ),
      part: form === forms[1] ? '\uFEFFpart: thé' : form('part: thé\n'),
      'values.yml': form('drink: crème\n'),
    });
    assert.deepEqual((await space.plan({ values: 'values.yml' })).blocks.web.run, { café: 'crème', part: 'thé' });
  }
});

test('a spec or values file past the size limit, or not text, is refused', async () => {
  const space = workspace({
    ...shop(),
    large: Buffer.alloc(LIMITS.spec.max + 1, '#'),
    binary: 'PK\x03\x04\0\0\0\0 a zip',
  });
  for (const option of ['spec', 'deployment', 'values']) {
    await failsWith('FILE_TOO_LARGE', space.plan({ [option]: 'large' }));
    await failsWith('FILE_NOT_TEXT', space.plan({ [option]: 'binary' }));
  }
});

/** The paths to every part of a value. */
function pathsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [[key], ...pathsIn(item).map((path) => [key, ...path])]);
}

test('whatever stands anywhere in a spec, deployment or patch, nothing throws', async () => {
  const table = param('table', 'object_array', { defaultValue: [{}], properties: [param('a', 'number')] });
  const mode = param('mode', 'string', { options: [{ title: 'A', value: 'a' }], hideValue: true });
  const late = param('late', 'string', { conditions: [{ conditionType: 'OR', conditions: [is('mode', 'a')] }] });
  const values = { table: [{ a: 1 }], mode: 'a' };
  const files = JSON.stringify({
    block: block('web', { config: { a: ['@param:size'] }, build: [param('size')], run: [table, mode, late] }),
    app: app([{ id: 'web', release: { version: '1.0.0' } }], { run: [table, mode] }),
    deployment: deployment({
      spec: { includes: [{ id: 'web' }], excludes: [{ id: 'job' }] },
      appParameters: { run: values },
      parameters: { web: { run: values } },
    }),
    patch: { body: { appParameters: values, parameters: { web: values } } },
  });
  const context = testContext(scratch());
  const odd = fc.constantFrom(null, '', 'mode', 'app', 0, true, [], [null], [[]], {}, [{}], { name: 'a' });
  const change = fc.tuple(
    fc.constantFrom(...pathsIn(JSON.parse(files))),
    fc.oneof(odd, odd, fc.jsonValue({ maxDepth: 2 })),
  );
  const answers = async (changes) => {
    const documents = JSON.parse(files);
    for (const [path, value] of changes) {
      const holder = path.slice(0, -1).reduce((part, key) => part?.[key], documents);
      if (typeof holder === 'object' && holder !== null) holder[path.at(-1)] = structuredClone(value);
    }
    const reading = await startReading({ param: {} }, context);
    const { faults } = reading;
    const file = (name) => ({ file: name, value: documents[name], locate: () => ({}) });
    const [member, top] = ['block', 'app'].map((name) => parseSpecFile(file(name), faults)?.spec);
    const deploying = parseDeploymentFile(file('deployment'), faults);
    if (member === undefined || top === undefined) return assert.ok(reading.problems.any);
    const members = [{ id: 'web', spec: member, where: member.where }];
    for (const spec of [top, member]) {
      await resolveDeployment(
        { spec, members, complete: true },
        deploying,
        new ReleaseFinder({ local: [member] }, faults),
        reading,
      );
      parsePatchFile(file('patch'), spec === top ? top : undefined, [member], faults);
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 2 }), answers), {
    seed: 6,
    numRuns: 250,
  });
});
