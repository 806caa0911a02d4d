import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needsAct, startRepository } from './act.js';
import { textOf } from './files.js';

const underAct = needsAct('npm');

const NODE_PROJECT = {
  'package.json': JSON.stringify({ name: 'demo', scripts: { build: 'mkdir dist && echo built > dist/index.js' } }),
  'package-lock.json': JSON.stringify({ name: 'demo', lockfileVersion: 3, packages: { '': { name: 'demo' } } }),
};

test('one folder is released on a tag, and a pull request gets a snapshot', underAct, async (t) => {
  const workflow = textOf('examples/workflows/single-folder.yml');
  const repository = await startRepository(t, { ...NODE_PROJECT, '.github/workflows/release.yml': workflow });
  const { github, artifacts } = repository;
  await repository.succeed({ event: 'pull_request' });
  assert.deepEqual(github.requests, []);
  assert.match(artifacts.artifacts.at(-1).name, /^demo-0\.0\.0-g[0-9a-f]{7}$/);

  artifacts.artifacts.length = 0;
  repository.tag('v1.2.3');
  await repository.succeed();
  assert.ok(github.repo.published('v1.2.3').assets.some(({ name }) => name === 'demo-1.2.3.tar.gz'));
});
