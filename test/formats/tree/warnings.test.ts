import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ls } from '../../../src/index.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

const files = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
const TREE = files('a.js', 'a.js.map', 'x.log', 'README.md', '.github/ci.yml');

async function warningsOf(tree, options = {}) {
  const context = testContext(scratch(tree));
  await ls({ path: '.', ...options }, context);
  return context.said.warn;
}

for (const [pattern, advice] of [
  ['.github README.md', '".github", "README.md"'],
  ['*.map,*.log', '"*.map", "*.log"'],
  ['["*.map", "*.log"]', '"*.map", "*.log"'],
  ['"*.map"', 'Write "*.map"'],
  ['- *.map', 'Write "*.map"'],
  ['*.{map,log}', '"*.map", "*.log"'],
  ['*.map|*.log', '"*.map", "*.log"'],
  ['*.(map|log)', '"*.map", "*.log"'],
  ['.*\\.map$', 'Write "*.map"'],
  ['*.map,', 'Write "*.map"'],
  ['*.map # source maps', 'Write "*.map"'],
]) {
  test(`${pattern} leaves nothing out, and is quoted with what was meant`, async () => {
    const inFile = await warningsOf({ ...TREE, '.artifactignore': `${pattern}\n` });
    for (const warnings of [inFile, await warningsOf(TREE, { exclude: pattern })]) {
      assert.equal(warnings.length, 1);
      assert.ok(warnings[0].includes(`${pattern}" leaves nothing out`) && warnings[0].includes(advice), warnings[0]);
    }
  });
}

test('patterns with spaces and commas that are meant as they stand get no warning', async () => {
  const rules = 'Network Trash Folder\n*,cover\n* [Bb]ackup.rdl\nmy notes.txt\n';
  assert.deepEqual(await warningsOf({ ...TREE, 'my notes.txt': '', '.artifactignore': rules }), []);
  assert.deepEqual(await warningsOf({ ...TREE, 'a b,c': '' }, { exclude: 'a b,c' }), []);
});

test('a ** inside a name gets a warning where crossing folders would match more', async () => {
  const flat = { '.artifactignore': '**/*\n!bin/Release/**.*\n', ...files('bin/Release/a.exe', 'src/a.cs') };
  assert.deepEqual(await warningsOf(flat), []);
  assert.match(
    (await warningsOf({ ...flat, ...files('bin/Release/net8.0/b.exe') })).join(),
    /"!bin\/Release\/\*\*"\.$/,
  );
  const deep = files('lib/a.js', 'lib/a.map', 'lib/x/b.js', 'lib/x/b.map');
  assert.match((await warningsOf(deep, { exclude: 'lib/**.map' })).join(), /Write "lib\/\*\*\/\*\.map"/);
  assert.match((await warningsOf(deep, { include: 'lib/**.js' })).join(), /Write "lib\/\*\*\/\*\.js"/);
  assert.deepEqual(await warningsOf(deep, { exclude: '**.map' }), []);
});

test('LFS pointers, empty submodules and files of macOS each get one warning', async () => {
  const pointer = (size) => `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d'.repeat(32)}\nsize ${size}\n`;
  const warnings = await warningsOf({
    'logo.png': pointer(1),
    'model.js': pointer(12345678901).replaceAll('\n', '\r\n'),
    'about-lfs.md': `${pointer(1)}is one`,
    '.gitmodules': '[submodule "a"]\n\tpath = third_party/lib\n[submodule "b"]\n\tpath = third_party/full\n',
    'third_party/lib/': '',
    'empty/': '',
    ...files('third_party/full/a.c', '.DS_Store', 'a/._b', '__MACOSX/._c'),
  });
  assert.equal(warnings.length, 3);
  assert.match(warnings[0], /: "logo.png", "model.js"\. .*lfs: true/);
  assert.match(warnings[1], /: "third_party\/lib"\. .*submodules: true/);
  assert.match(warnings[2], /: ".DS_Store", "__MACOSX", "a\/._b"\./);
});
