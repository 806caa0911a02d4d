import assert from 'node:assert/strict';
import { test } from 'node:test';
import { app, block, deployment, is, needed, oneBlock, param, planRefusal, workspace } from './workspace.js';

const SAMPLES = {
  boolean: false,
  string: '',
  string_array: ['a'],
  number: 0,
  number_array: [1.5],
  object: { a: 1 },
  object_array: [{ a: 1 }],
};
const ALL_TYPES = Object.keys(SAMPLES).map((type) => needed(type, type));
const choices = (...values) => values.map((value) => ({ title: 'A choice', value }));

test('each of the seven types takes its own values, falsy ones too, and no other type’s', async () => {
  const { blocks } = await oneBlock({ build: ALL_TYPES, run: ALL_TYPES }, { build: SAMPLES, run: SAMPLES }).plan();
  assert.deepEqual([blocks.web.build, blocks.web.run], [SAMPLES, SAMPLES]);
  for (const [type, value] of Object.entries(SAMPLES)) {
    const run = Object.fromEntries(ALL_TYPES.map(({ name }) => [name, value]));
    const { problems } = await planRefusal(oneBlock({ run: ALL_TYPES }, { run }));
    const refused = problems.map(({ code, message }) => `${code} ${/\w+/.exec(message)[0]}`);
    const others = Object.keys(SAMPLES).filter((name) => name !== type);
    assert.deepEqual(
      refused,
      others.map((name) => `PARAMETER_VALUE ${name}`),
    );
  }
});

test('a default satisfies required, and a required value is missed only once there is a deployment', async () => {
  const space = oneBlock({ run: [needed('a', 'number', { defaultValue: 1 }), needed('b'), param('c')] });
  assert.deepEqual((await space.plan({ deployment: undefined })).blocks.web.run, { a: 1 });
  const { places, problems } = await planRefusal(space);
  assert.deepEqual(places, ['PARAMETER_MISSING deploy.yml: web: {}']);
  assert.match(problems[0].message, /^"b" is required by the block "web"/);
});

test('properties are checked and given their defaults at any depth', async () => {
  const columns = param('columns', 'object_array', {
    properties: [needed('title'), param('width', 'number', { defaultValue: 8 })],
  });
  const run = [needed('table', 'object', { properties: [columns] })];
  const good = await oneBlock(
    { run },
    { run: { table: { columns: [{ title: 'a' }, { title: 'b', width: 1 }] } } },
  ).plan();
  assert.deepEqual(
    good.blocks.web.run.table.columns.map(({ width }) => width),
    [8, 1],
  );
  const bad = await planRefusal(oneBlock({ run }, { run: { table: { columns: [{ title: 7 }, { widht: 1 }] } } }));
  assert.deepEqual(bad.places, [
    'PARAMETER_VALUE deploy.yml: - title: 7',
    'PARAMETER_UNKNOWN deploy.yml: - widht: 1',
    'PARAMETER_MISSING deploy.yml: - widht: 1',
  ]);
  assert.match(bad.problems[2].message, /"table.columns\[1\].title"/);
  assert.equal(bad.hints[1], 'Did you mean "width"?');
});

test('options bound a value, or each item of a list', async () => {
  const run = [
    param('size', 'string', { options: choices('small', 'large') }),
    param('ports', 'number_array', { options: choices(80, 443) }),
  ];
  const values = { size: 'large', ports: [443, 80] };
  assert.deepEqual((await oneBlock({ run }, { run: values }).plan()).blocks.web.run, values);
  const { places, hints } = await planRefusal(oneBlock({ run }, { run: { size: 'larg', ports: [80, 22] } }));
  assert.deepEqual(places, ['PARAMETER_VALUE deploy.yml: size: larg', 'PARAMETER_VALUE deploy.yml: - 22']);
  assert.deepEqual(hints, ['Did you mean "large"?', 'Give one of: 80, 443.']);
});

test('faulty definitions are all named', async () => {
  const run = [
    param('twin'),
    param('twin'),
    param('a', 'integer'),
    param('b', 'number', { hideValue: true }),
    param('c', 'string', { properties: [] }),
    param('d', 'number', { defaultValue: 'one' }),
    param('e', 'string', { options: choices(5) }),
    param('f', 'string', { options: [] }),
  ];
  assert.deepEqual((await planRefusal(oneBlock({ run }, { run: { a: 1 } }))).places.sort(), [
    'PARAMETER_DEFINITION web.yml: - name: twin',
    'PARAMETER_DEFINITION web.yml: hideValue: true',
    'PARAMETER_DEFINITION web.yml: properties: []',
    'PARAMETER_VALUE web.yml: defaultValue: one',
    'PARAMETER_VALUE web.yml: value: 5',
    'SPEC_INVALID web.yml: options: []',
    'SPEC_INVALID web.yml: type: integer',
  ]);
});

test('defaults that multiply without bound are refused', async () => {
  let nested = param('leaf');
  for (let depth = 0; depth < 40; depth++) {
    nested = param(`p${depth}`, 'object_array', { defaultValue: [{}, {}], properties: [nested] });
  }
  assert.deepEqual((await planRefusal(oneBlock({ run: [nested] }))).places, [
    'PARAMETER_DEFINITION web.yml: - name: p39',
  ]);
});

test('@param: names a build parameter, and only a plain value can stand inside a text', async () => {
  const parts = {
    config: { a: '@param:sizee', b: '@param:late', c: 'x-@param:list', d: 'x-@param:size' },
    build: [param('size', 'number'), param('list', 'string_array')],
    run: [param('late')],
  };
  const { places, hints } = await planRefusal(oneBlock(parts, { build: { list: [] } }));
  assert.deepEqual(places, [
    'PARAMETER_UNKNOWN web.yml: a: "@param:sizee"',
    'PARAMETER_UNKNOWN web.yml: b: "@param:late"',
    'PARAMETER_VALUE web.yml: c: x-@param:list',
    'PARAMETER_MISSING web.yml: d: x-@param:size',
  ]);
  assert.equal(hints[0], 'Did you mean "size"?');
});

test('names that JavaScript objects have are names like any other', async () => {
  const run = ['constructor', '__proto__', 'toString'].map((name) => param(name));
  const given = JSON.parse('{"__proto__": "x"}');
  assert.equal(JSON.stringify((await oneBlock({ run }, { run: given }).plan()).blocks.web.run), '{"__proto__":"x"}');
});

test('the order is the block’s value, the app’s, the app’s default, the block’s default', async () => {
  const run = [...'abcd'].map((name) => param(name, 'string', { defaultValue: 'block default' }));
  const ofApp = [...'abc'].map((name) => param(name, 'string', { defaultValue: 'app default' }));
  const { blocks } = await workspace({
    'app.yml': app(['web', 'job'], { run: [...ofApp, param('d')] }),
    'web.yml': block('web', { run }),
    'job.yml': block('job', { run: [param('a')], build: [param('b')] }),
    'deploy.yml': deployment({
      appParameters: { run: { a: 'app', b: 'app' } },
      parameters: { web: { run: { a: 'own' } } },
    }),
  }).plan();
  assert.deepEqual(blocks.web.run, { a: 'own', b: 'app', c: 'app default', d: 'block default' });
  assert.deepEqual(blocks.web.origins.run, { a: 'block', b: 'app', c: 'app default', d: 'default' });
  assert.deepEqual([blocks.job.run, blocks.job.build], [{ a: 'app' }, {}]);
});

test('an app parameter is in a block, of its type, required if there, and with the same properties', async () => {
  const object = (...properties) => param('table', 'object', { properties });
  const { problems } = await planRefusal(
    workspace({
      'app.yml': app(['web'], {
        run: [
          param('regoin'),
          param('size', 'number'),
          param('key'),
          object(
            needed('a'),
            param('b'),
            param('d', 'number', { defaultValue: 1 }),
            param('e', 'string', { title: 'E' }),
          ),
        ],
      }),
      'web.yml': block('web', {
        run: [
          param('region'),
          param('size'),
          needed('key'),
          object(param('a'), param('c'), param('d', 'number', { defaultValue: 2 }), param('e')),
        ],
      }),
    }),
  );
  assert.ok(problems.every(({ code, file }) => code === 'PARAMETER_MISMATCH' && file === 'app.yml'));
  assert.deepEqual(
    problems.map(({ message }) => message),
    [
      'No block defines the app\'s run parameter "regoin".',
      '"size" is number in the app but string in "web".',
      '"key" is optional in the app but required in "web".',
      '"table.a" is required in the app but optional in "web".',
      '"table" has the property "b" in the app but not in "web".',
      '"table.d" differs in defaultValue between the app and "web".',
      '"table" lacks the property "c" in the app but not in "web".',
    ],
  );
  assert.equal(problems[0].hint, 'Did you mean "region"?');
});

test('an app’s value must be among the options of each block that takes it', async () => {
  const space = workspace({
    'app.yml': app(['web'], { run: [param('size')] }),
    'web.yml': block('web', { run: [param('size', 'string', { options: choices('small') })] }),
    'deploy.yml': deployment({ appParameters: { run: { size: 'huge' } } }),
  });
  assert.deepEqual((await planRefusal(space)).places, ['PARAMETER_VALUE deploy.yml: size: huge']);
});

test('hidden values are masked wherever they come from, and in every block once one hides them', async () => {
  const hidden = { hideValue: true };
  const logins = param('logins', 'object_array', { properties: [param('user'), param('password', 'string', hidden)] });
  const space = workspace({
    'app.yml': app(['web', 'job'], { run: [param('shared')] }),
    'web.yml': block('web', {
      build: [param('preset', 'string', { ...hidden, defaultValue: 'secret-1' })],
      run: [
        param('shared', 'string', hidden),
        logins,
        param('unused', 'string', { ...hidden, conditions: [is('preset', 'secret-5')] }),
      ],
    }),
    'job.yml': block('job', { run: [param('shared')] }),
    'deploy.yml': deployment({
      appParameters: { run: { shared: 'secret-2' } },
      parameters: { web: { run: { logins: [{ user: 'admin', password: 'secret-3' }], unused: 'secret-4' } } },
    }),
  });
  const plan = await space.plan();
  assert.doesNotMatch(JSON.stringify(plan), /secret-/);
  assert.deepEqual(plan.blocks.web.run, { shared: '***', logins: [{ user: 'admin', password: '***' }] });
  assert.deepEqual(space.said.mask.sort(), ['secret-1', 'secret-2', 'secret-3', 'secret-4']);
});

test('no refusal repeats a hidden value or its options', async () => {
  const run = [
    param('a', 'string', { hideValue: true, options: choices('secret-1') }),
    param('b', 'string', { hideValue: true }),
  ];
  const { problems } = await planRefusal(oneBlock({ run }, { run: { a: 'secret-2', b: 777123, c: 'secret-3' } }));
  assert.equal(problems.length, 3);
  assert.doesNotMatch(JSON.stringify(problems), /secret-|777123/);
});
