import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { rulesOfFile } from '../../../src/formats/tree/rules.js';
import { liveRules, Scope } from '../../../src/formats/tree/scope.js';
import { needsTestData, testData } from '../../support/judges.js';
import { failsWith } from '../../support/waybill.js';
import { files, pick } from './picking.js';

async function docker(text, paths, request = {}) {
  const tree = {
    'app.dockerignore': text,
    '.gitignore': '*.md\nvendor/',
    ...files(...paths.map((path) => `app/${path}`)),
  };
  return (await pick(tree, { path: 'app', ignoreFile: ['app.dockerignore'], ...request })).packed;
}

function ignores(lines, path) {
  let scope = new Scope(liveRules(rulesOfFile({ name: 'case', syntax: 'dockerignore', lines })), []);
  const names = path.split('/').filter(Boolean);
  for (const name of names.slice(0, -1)) scope = scope?.enter(name, scope.judge(name, true));
  return scope?.judge(names.at(-1), false).packed !== true;
}

test("moby's own cases", needsTestData, () => {
  const { cases } = JSON.parse(readFileSync(testData('data', 'moby-patternmatcher', 'cases.json'), 'utf8'));
  // The root itself is never judged.
  const judged = cases.filter(({ path }) => path !== '/' && path !== '.');
  assert.ok(judged.length > 130);
  for (const { patterns, path, ignored, error } of judged) {
    if (error) assert.throws(() => ignores(patterns, path), { code: 'PATTERN_INVALID' }, patterns.join());
    else assert.equal(ignores(patterns, path), ignored, `${patterns} on ${path}`);
  }
});

test('patterns start at the top, are cleaned, and any ! line reaches into a folder', async () => {
  const paths = ['a.log', 'build/keep.txt', 'build/o', 'src/a.log', 'src/build/o'];
  assert.deepEqual(await docker('*.log\n ./x/../build/ \n! **/keep.txt', paths), [
    'build/keep.txt',
    'src/a.log',
    'src/build/o',
  ]);
  assert.deepEqual(await docker('*\n!src\n**.log', paths), ['src/build/o']);
  assert.deepEqual(await docker('**/uild\n(a+)+', paths), paths);
});

test('only its name brings back .git', async () => {
  assert.deepEqual(await docker('*\n!**', ['.git/HEAD', 'a']), ['a']);
  assert.deepEqual(await docker('!.git/HEAD', ['.git/HEAD', '.git/config']), ['.git/HEAD']);
});

test('among files of both syntaxes, the last that speaks of a path decides', async () => {
  const paths = ['a.md', 'b.md', 'c', 'vendor/b.md'];
  const text = 'c\n!**/b.md';
  assert.deepEqual(await docker(text, paths, { ignoreFile: ['.gitignore', 'app.dockerignore'] }), [
    'b.md',
    'vendor/b.md',
  ]);
  assert.deepEqual(await docker(text, paths, { ignoreFile: ['app.dockerignore', '.gitignore'], exclude: ['!c'] }), [
    'c',
  ]);
});

test('each malformed pattern is named with its line', async () => {
  const { problems } = await failsWith('PATTERN_INVALID', docker('a\n[b\n!', ['a']));
  assert.deepEqual(
    problems.map(({ file, line }) => `${file}:${line}`),
    ['app.dockerignore:2', 'app.dockerignore:3'],
  );
});

test('real .dockerignore files', needsTestData, async () => {
  const real = (name) => readFileSync(testData('data', 'ignore-files', 'dockerignore', name));
  const built = ['.build/darwin/x', '.build/linux-amd64/x', 'data/y', 'sub/data/y'];
  assert.deepEqual(await docker(real('node_exporter.txt'), built), ['.build/linux-amd64/x', 'sub/data/y']);
  const cart = ['.dockerignore', 'README.md', 'a/README.md', 'a/b.csproj.user', 'a/bin/Debug/c', 'a/obj/d'];
  assert.deepEqual(await docker(real('akka-sample.txt'), cart), ['a/README.md']);
  const toolkit = ['.pnp.cjs', '.yarn/cache/a', '.yarn/b', 'coverage/c', 'x/node_modules/d'];
  assert.deepEqual(await docker(real('actions-toolkit.txt'), toolkit), ['.yarn/b', 'x/node_modules/d']);
});
