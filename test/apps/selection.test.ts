import assert from 'node:assert/strict';
import { test } from 'node:test';
import { app, block, deployment, needed, param, planRefusal, workspace } from './workspace.js';

const IDS = ['11111111-1111-4111-8111-111111111111', '22222222-2222-4222-8222-222222222222'];
const SPARE = { block: ['web-2.yml', 'extra-10.yml', 'extra-9.yml'] };

function choosing(file) {
  return workspace({
    'app.yml': app(['web', 'job'], { run: [param('region'), needed('queue')] }),
    'web.yml': block('web', { run: [param('region')] }),
    'job.yml': block('job', { run: [needed('queue'), needed('own')] }),
    'web-2.yml': block('web', { version: '2.0.0' }),
    'extra-9.yml': block('extra', { version: '1.9.0', run: [param('region', 'number')] }),
    'extra-10.yml': block('extra', { version: '1.10.0', run: [param('region')] }),
    'deploy.yml': file,
  });
}

const excludes = [{ id: 'job' }];
const versions = ({ blocks }) => Object.entries(blocks).map(([name, { version }]) => `${name} ${version}`);

test('an excluded block needs no values, and those given are ignored', async () => {
  const plan = await choosing(deployment({ spec: { excludes }, parameters: { job: { run: { absent: 1 } } } })).plan();
  assert.deepEqual([versions(plan), plan.excluded], [['web 1.0.0'], ['job']]);
});

test('an included block is by default the latest, and inherits the app’s values', async () => {
  const file = deployment({
    spec: { excludes, includes: [{ id: 'extra' }] },
    appParameters: { run: { region: 'eu' } },
  });
  const plan = await choosing(file).plan(SPARE);
  assert.deepEqual([versions(plan), plan.blocks.extra.run], [['web 1.0.0', 'extra 1.10.0'], { region: 'eu' }]);
});

test('a revision’s blocksConfig can try another version of the app’s own block', async () => {
  const blocksConfig = { excludes, includes: [{ id: 'web', releaseVersion: '2.0.0' }] };
  assert.deepEqual(versions(await choosing({ blocksConfig }).plan(SPARE)), ['web 2.0.0']);
});

test('an app value needs an included block, whether its own was excluded or replaced', async () => {
  const excluding = choosing(deployment({ spec: { excludes }, appParameters: { run: { queue: 'q' } } }));
  assert.deepEqual((await planRefusal(excluding)).places, ['PARAMETER_UNKNOWN deploy.yml: queue: q']);
  const replacing = choosing(
    deployment({
      spec: { includes: [{ id: 'web', releaseVersion: '2.0.0' }] },
      appParameters: { run: { queue: 'q', region: 'eu' } },
      parameters: { job: { run: { own: 'x' } } },
    }),
  );
  assert.deepEqual((await planRefusal(replacing, SPARE)).places, ['PARAMETER_UNKNOWN deploy.yml: region: eu']);
});

test('choices that make no sense are refused', async () => {
  const cases = [
    [{ excludes: [...excludes, { id: 'wbe' }] }, 'BLOCK_CHOICE_INVALID deploy.yml: - id: wbe'],
    [{ excludes: [{ id: 'job', releaseVersion: '3.0.0' }] }, 'BLOCK_CHOICE_INVALID deploy.yml: releaseVersion: 3.0.0'],
    [{ excludes: [...excludes, { id: 'web' }] }, 'BLOCK_CHOICE_INVALID deploy.yml: - id: web'],
    [{ excludes, includes: [{ id: 'extra' }, { id: 'extra' }] }, 'BLOCK_CHOICE_INVALID deploy.yml: - id: extra'],
    [
      { excludes: [...excludes, { id: 'web' }], includes: [{ id: 'web', releaseVersion: '1.0.0' }] },
      'BLOCK_CHOICE_INVALID deploy.yml: - id: web',
    ],
    [{ excludes, includes: [{ id: 'absent' }] }, 'SPEC_NOT_FOUND deploy.yml: - id: absent'],
    [{ excludes, includes: [{ id: 'extra', releaseVersion: '1.9.0' }] }, 'PARAMETER_MISMATCH app.yml: type: string'],
  ];
  for (const [spec, place] of cases) {
    assert.deepEqual((await planRefusal(choosing(deployment({ spec })), SPARE)).places, [place]);
  }
});

test('offline, block files stand for Peak’s ids in their order', async () => {
  const space = workspace({
    'app.yml': app(IDS.map((id) => ({ id, release: { version: '1.0.0' } }))),
    'web.yml': block('web'),
    'job.yml': block('job'),
    'deploy.yml': deployment({ spec: { id: IDS[0].replace('1', '3'), excludes: [{ id: IDS[1] }] } }),
  });
  assert.deepEqual(versions(await space.plan({ block: ['web.yml', 'job.yml'] })), ['web 1.0.0']);
  assert.deepEqual((await planRefusal(space, { block: ['web.yml'] })).places, [
    `SPEC_NOT_FOUND app.yml: - id: ${IDS[1]}`,
  ]);
});
