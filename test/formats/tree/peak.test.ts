import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs } from '../../support/judges.js';
import { failsWith } from '../../support/waybill.js';
import { files, pick } from './picking.js';

const peak = (tree, ...ignoreFile) => pick(tree, { dialect: 'peak', ignoreFile });

const [PYTHON, TEXT] = ['main.py', 'file.txt'].map((name) => [`dir1/${name}`, `dir2/${name}`]);
const IMAGE = { '.gitignore': '*\n!**/*.txt', ...files('Dockerfile', ...PYTHON, ...TEXT) };

test('the last file decides, and .dockerignore is the default', async () => {
  const tree = { ...IMAGE, '.dockerignore': '*\n!Dockerfile\n!**/*.py' };
  assert.deepEqual((await peak(tree, '.gitignore')).packed, TEXT);
  assert.deepEqual((await peak(tree)).packed, ['Dockerfile', ...PYTHON]);
  assert.deepEqual((await peak(tree, '.gitignore', '.dockerignore')).packed, ['Dockerfile', ...PYTHON]);
  assert.deepEqual((await peak(tree, '.dockerignore', '.gitignore')).packed, TEXT);
  assert.deepEqual((await peak(IMAGE)).packed, Object.keys(IMAGE).sort());
});

const BUILD = ['build/keep.txt', 'build/o.bin', 'build/sub/d.bin'];
const SOURCE = ['src/a.py', 'src/b.log', 'src/build/x'];
const ALL = ['.git/HEAD', '.ig', 'a.log', ...BUILD, ...SOURCE];

for (const [text, dropped] of [
  ['build/\n!build/keep.txt', ['build/o.bin', 'build/sub/d.bin', 'src/build/x']],
  ['build', [...BUILD, 'src/build/x']],
  ...['/build', 'build/*', 'build/**'].map((line) => [line, BUILD]),
  ['build/*\n!build/sub', ['build/keep.txt', 'build/o.bin']],
  ['*.log', ['a.log', 'src/b.log']],
  ...['*\n!src', '*\n!src/'].map((lines) => [lines, ['.git/HEAD', '.ig', 'a.log', ...BUILD]]),
  ['*\n!*/\n!*.py', ['.ig', 'a.log']],
  ['*.log\n!src', ['a.log']],
  ['  a.log  ', ['a.log']],
  ...['./build', 'A.LOG', 'a.log # c', '!'].map((line) => [line, []]),
]) {
  test(`${JSON.stringify(text)} drops ${dropped.length}`, async () => {
    const { packed } = await peak({ ...files(...ALL), '.ig': text }, '.ig');
    assert.deepEqual(
      ALL.filter((path) => !packed.includes(path)),
      dropped,
    );
  });
}

test('an ignore file must stand at the top and be well-formed', async () => {
  await failsWith('IGNORE_FILE_NOT_FOUND', peak(files('a'), '.ig'));
  await failsWith('IGNORE_FILE_NOT_FOUND', peak(files('sub/.ig'), 'sub/.ig'));
  await failsWith('PATTERN_INVALID', peak({ '.ig': 'a\\ ' }, '.ig'));
});

test('links are followed, broken ones and empty folders dropped, and loops refused', needs('posix'), async () => {
  const tree = { ...files('d/f'), 'empty/': '', file: { link: 'd/f' }, folder: { link: 'd' }, gone: { link: 'x' } };
  const { entries } = await peak(tree);
  assert.deepEqual(
    entries.map(({ kind, path }) => `${kind} ${path}`),
    ['folder d', 'file d/f', 'file file', 'folder folder', 'file folder/f'],
  );
  await failsWith('LINK_LOOP', peak({ ...tree, 'd/up': { link: '..' } }));
});

test('an .artifactignore stands in where no file is named, and nested ones are otherwise plain files', async () => {
  const tree = { '.artifactignore': 'a', '.dockerignore': 'b', ...files('.git/HEAD', 'a', 'b') };
  assert.deepEqual((await peak(tree)).packed, ['.dockerignore', 'b']);
  assert.deepEqual((await peak({ 'sub/.artifactignore': '*', 'sub/a': '' })).packed, ['sub/.artifactignore', 'sub/a']);
  await failsWith('LIKELY_SECRET', peak(files('.env')));
});
