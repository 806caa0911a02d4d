import assert from 'node:assert/strict';
import { test } from 'node:test';
import { needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { files, kept, pick } from './picking.js';

const BUILD = ['a.txt', 'build/keep.txt', 'build/o.bin', 'build/sub/d.txt', 'src/build/keep.txt'];

for (const [lines, expected] of [
  [
    ['build/', '!build/keep.txt'],
    ['a.txt', 'build/keep.txt'],
  ],
  [
    ['build/', '!build/sub/d.txt'],
    ['a.txt', 'build/sub/d.txt'],
  ],
  [
    ['build/', '!build/sub/'],
    ['a.txt', 'build/sub/d.txt'],
  ],
  [
    ['build/', '!build/**/*.txt'],
    ['a.txt', 'build/keep.txt', 'build/sub/d.txt'],
  ],
  [
    ['build/', '!**/build/keep.txt'],
    ['a.txt', 'build/keep.txt', 'src/build/keep.txt'],
  ],
  [
    ['build/', 'sub/', '!build/**/*.txt'],
    ['a.txt', 'build/keep.txt'],
  ],
  [['build/', '!build/*.txt', 'keep.txt'], ['a.txt']],
  [['!build/keep.txt', 'build/'], ['a.txt']],
  [['build/', '!keep.txt'], ['a.txt']],
  [['build/', '!**/keep.txt'], ['a.txt']],
  [['build/', '!*/keep.txt'], ['a.txt']],
  [['*', '!*.txt'], ['a.txt']],
  [['build/', '*', '!**/*.txt'], ['a.txt']],
  [['*', '!**/*.txt', '*.txt', '!d.txt'], ['build/sub/d.txt']],
  ...['*', '**', '**/*', '/*'].map((all) => [[all, '!**/*.txt'], BUILD.filter((path) => path.endsWith('.txt'))]),
  [['**/*', '!src/build/**.*'], ['src/build/keep.txt']],
  [['build\\**', 'src\\build\\'], ['a.txt']],
  [['BUILD', 'A.txt'], BUILD],
]) {
  test(`the lines ${lines.join('  ')} keep ${expected.length} of 5`, async () => {
    assert.deepEqual(await kept(lines, BUILD), expected);
  });
}

test('a backslash escapes only a space, #, !, [ and ]', async () => {
  const paths = ['!a', '#b', '[c]', 'c', 'd e', 'f/g', 'fg'];
  assert.deepEqual(await kept(['\\!a', '\\#b', '\\[c\\]', 'd\\ e', 'f\\g'], paths), ['c', 'fg']);
});

test('.git and .artifactignore are left out at any depth unless a ! line names them', async () => {
  const paths = ['.git/HEAD', '.git/config', '.hidden', 'sub/.git'];
  assert.deepEqual(await kept([], paths), ['.hidden']);
  assert.deepEqual(await kept(['*', '!**/*', '!.*'], paths), ['.hidden']);
  assert.deepEqual(await kept(['!.git/HEAD', '!.artifactignore'], paths), ['.artifactignore', '.git/HEAD', '.hidden']);
  assert.deepEqual(await kept(['!.git'], paths), paths);
});

test('ignore files apply from the working directory down, and the deepest has the last word', async () => {
  const tree = {
    '.artifactignore': 'dist\n*.log\n/out/dist/top.txt\n/other.txt',
    'out/.artifactignore': '*.map',
    'out/dist/sub/.artifactignore': '!*.log\n/here',
    ...files(
      ...['a.log', 'a.map', 'here', 'other.txt', 'sub/b.log', 'sub/here', 'top.txt'].map((path) => `out/dist/${path}`),
    ),
  };
  const folder = scratch(tree);
  assert.deepEqual((await pick(folder, { path: 'out/dist/' })).packed, ['here', 'other.txt', 'sub/b.log']);
  const fromBelow = await pick(`${folder}/out`, { path: 'dist' });
  assert.deepEqual(fromBelow.packed, ['a.log', 'here', 'other.txt', 'sub/b.log', 'top.txt']);
  assert.equal((await pick(scratch(), { path: `${folder}/out/dist` })).packed.length, 6);
});

test('an ignore file in a folder that a ! line reaches into still leaves files out', async () => {
  const tree = { '.artifactignore': '*\n!**/*.txt', 'a/.artifactignore': 'own.txt', ...files('a/own.txt', 'a/b.txt') };
  assert.deepEqual((await pick(tree)).packed, ['a/b.txt']);
});

test('ignore-file replaces .artifactignore, is looked for in the folder first, and the last decides', async () => {
  const folder = scratch({
    'dist/.artifactignore': '*',
    'dist/one': '*.log\none',
    one: '*',
    two: '!b.log\n/c',
    '.gitignore': '/dist/a.log\n/c',
    ...files('dist/a.log', 'dist/b.log', 'dist/c'),
  });
  const using = async (...ignoreFile) => (await pick(folder, { path: 'dist', ignoreFile, explain: true })).packed;
  assert.deepEqual(await using('one', 'two'), ['b.log']);
  assert.deepEqual(await using('two', 'one'), []);
  assert.deepEqual(await using('.gitignore'), ['b.log', 'c', 'one']);
  const error = await failsWith('IGNORE_FILE_NOT_FOUND', using('three', 'one/x'));
  assert.equal(error.problems.length, 2);
});

test('exclude comes after all files, and takes paths as they are typed', async () => {
  const tree = { 'sub/.artifactignore': '!a.map', ...files('#x', 'a', 'sub/a', 'sub/a.map', 'sub/b.map', 'win/x') };
  const exclude = ['*.map', '!b.map', './a', '.\\win\\', '#x'];
  assert.deepEqual((await pick(tree, { exclude })).packed, ['sub/a', 'sub/b.map']);
});

test('include keeps only what matches, and brings back nothing that is ignored', async () => {
  const tree = {
    '.artifactignore': 'no.js',
    'empty/': '',
    'lib/empty/': '',
    ...files('a.js', 'no.js', 'lib/b.md', 'lib/c.map', 'x/y.js', 'z/q'),
  };
  const { paths, said } = await pick(tree, { include: ['*.js', '/lib', '!*.map', 'typo'] });
  assert.deepEqual(paths, ['a.js', 'lib', 'lib/b.md', 'lib/empty', 'x', 'x/y.js']);
  assert.deepEqual(said.warn, ['"include: typo" matches nothing that could be packed.']);
});

test('an exclude that starts at the working directory gets a warning, if it was meant for a packed file', async () => {
  const request = { path: './dist/', exclude: ['dist/*.map', './dist/test/', 'dist/*.log', 'dist/', '*.tmp'] };
  const tree = files('dist/a.js', 'dist/a.map', 'dist/test/b');
  assert.deepEqual((await pick(tree, request)).said.warn, [
    '"exclude: dist/*.map" leaves nothing out: patterns start inside "dist/". Write "/*.map".',
    '"exclude: ./dist/test/" leaves nothing out: patterns start inside "dist/". Write "/test/".',
  ]);
  assert.deepEqual((await pick({ ...tree, 'dist/dist/c.map': '' }, request)).said.warn, []);
});

test('composed and decomposed accents match each other, and names stay as they are', async () => {
  const [one, two] = ['caf\u00e9', 'cafe\u0301'];
  for (const [name, pattern] of [
    [one, two],
    [two, one],
    [two, 'caf?'],
    [two, 'caf[e\u0301]'],
  ]) {
    const tree = files(`${name}/a`, `${name}/b`);
    assert.deepEqual(await kept([`${pattern}/a`], Object.keys(tree)), [`${name}/b`]);
    assert.deepEqual((await pick(tree, { include: [`${pattern}/a`] })).packed, [`${name}/a`]);
    const docker = { ...tree, '.dockerignore': `${pattern}/a\n.*` };
    assert.deepEqual((await pick(docker, { ignoreFile: ['.dockerignore'] })).packed, [`${name}/b`]);
  }
});

test('an ignore file is read in any form that it is saved in', async () => {
  const text = '*.log\r\n\r\n# note\r\nété';
  const utf16 = Buffer.from(`\uFEFF${text}`, 'utf16le');
  for (const saved of [`\uFEFF${text}`, utf16, Buffer.from(utf16).swap16(), Buffer.from(text, 'latin1')]) {
    assert.deepEqual((await pick({ '.artifactignore': saved, ...files('a.log', 'été', 'b') })).packed, ['b']);
  }
  // In Windows-1251, which nothing tells from Windows-1252.
  const guessed = await pick({ '.artifactignore': Buffer.from('f2e0e9ede0', 'hex'), ...files('тайна') });
  assert.match(guessed.said.warn.join('\n'), /^This file is not UTF-8.*$/);
  await failsWith('FILE_NOT_TEXT', pick({ '.artifactignore': Buffer.from([1, 2, 3, 4, 0, 0, 5, 6]) }));
  await failsWith('FILE_TOO_LARGE', pick({ '.artifactignore': 'a\n'.repeat(600_000) }));
});

test('explanations name the rule behind each path, and an excluded folder is not entered', async () => {
  const tree = {
    '.artifactignore': '# top\nbuild/\n!build/keep.txt\nvendor',
    ...files('a', 'b.map', 'build/keep.txt', 'build/o', 'vendor/x'),
  };
  const { decisions } = await pick(tree, { explain: true, exclude: ['*.map'] });
  assert.deepEqual(decisions.map(Object.values), [
    ['.artifactignore', 'file', false, '.artifactignore is left out by default'],
    ['a', 'file', true, 'no rule leaves it out'],
    ['b.map', 'file', false, 'exclude: *.map'],
    ['build', 'folder', true, 'something in it is packed'],
    ['build/keep.txt', 'file', true, '.artifactignore:3: !build/keep.txt'],
    ['build/o', 'file', false, '.artifactignore:2: build/'],
    ['vendor', 'folder', false, '.artifactignore:4: vendor'],
  ]);
});

for (const [lines, warning] of [
  [['node_modules/', '!.env.example'], /^\.artifactignore:2: !\.env\.example brings nothing back: no rule before it/],
  [['!keep.log', '*.log'], /no rule before it/],
  [['*.log', '!keep.log', 'k*'], /:3: k\* comes after it/],
  [['*', '!src/', '!a'], /:2: !src\/ .* end the line in "\/\*\*"/],
  [['*', '!src/', '!src/**']],
  [['*', '!*/', '!a']],
  [['*.log', '!absent.log']],
  [['tmp*', '!*.keep']],
  [['node_modules/', '!node_modules/absent']],
  [['!.git/HEAD']],
]) {
  test(`the lines ${lines.join('  ')} give ${warning ? 'a' : 'no'} warning`, async () => {
    const { said } = await pick({
      '.artifactignore': lines.join('\n'),
      ...files('a', 'node_modules/.env.example', 'src/b'),
    });
    assert.equal(said.warn.length, warning ? 1 : 0, said.warn.join());
    if (warning) assert.match(said.warn[0], warning);
  });
}

test('an .artifactignore may be a link, but not one that leads nowhere', needs('posix'), async () => {
  const tree = { 'd/.artifactignore': { link: '../rules' }, ...files('d/a', 'd/a.log') };
  assert.deepEqual((await pick({ ...tree, rules: '*.log' }, { path: 'd' })).packed, ['a']);
  await failsWith('IGNORE_FILE_NOT_FOUND', pick(tree, { path: 'd' }));
  const above = { '.artifactignore': { link: 'gone' }, ...files('d/a') };
  await failsWith('IGNORE_FILE_NOT_FOUND', pick(above, { path: 'd' }));
});

test('only a comment may be longer than a pattern', async () => {
  const long = `#${'a'.repeat(1024)}`;
  assert.deepEqual(await kept([long], ['a']), ['a']);
  await failsWith('PATTERN_INVALID', kept([], ['a'], { exclude: [long] }));
});
