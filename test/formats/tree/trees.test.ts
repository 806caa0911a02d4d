import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathProblemError } from '../../../src/formats/tree/path-problems.js';
import { Scope } from '../../../src/formats/tree/scope.js';
import { walk } from '../../../src/formats/tree/walk.js';
import { judge, needs } from '../../support/judges.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { files, pick } from './picking.js';

const targets = ({ entries }) =>
  Object.fromEntries(entries.filter((one) => one.target).map((one) => [one.path, one.target]));
const codes = ({ problems }) => problems.map(({ code, message }) => `${code} ${/"(.*?)"/.exec(message)[1]}`);

test('entries are sorted by UTF-8 bytes, and hold every folder', async () => {
  const { paths } = await pick({ ...files('a/b', 'a-b', 'a.b', 'Z', '\u{1F600}', '\uFF5E'), 'empty/': '' });
  assert.deepEqual(paths, ['Z', 'a', 'a-b', 'a.b', 'a/b', 'empty', '\uFF5E', '\u{1F600}']);
});

test('a single file is packed under its name, whatever the rules say', async () => {
  const { entries } = await pick({ '.artifactignore': '*', 'my bin/tool': 'abc' }, { path: 'my bin\\tool' });
  assert.deepEqual(
    entries.map(({ path, size }) => [path, size]),
    [['tool', 3]],
  );
});

test('a missing path and an empty selection are errors, but can be explained', async () => {
  for (const path of ['dist', 'a/b']) await failsWith('PATH_NOT_FOUND', pick(files('a'), { path }));
  await failsWith('SELECTION_EMPTY', pick({ 'only/folders/': '' }));
  await failsWith('SELECTION_EMPTY', pick(files('a'), { exclude: ['a'] }));
  assert.match((await pick(files('a'), { exclude: ['a'], explain: true })).said.warn[0], /No file is selected/);
});

test('the output folder and marked folders are never packed', async () => {
  const folder = scratch(files('a', 'out/x', 'deep/releases/.waybill-folder.json', 'deep/releases/v1/y'));
  const { paths } = await pick(folder, {
    skip: [join(folder, 'out'), join(folder, 'absent')],
    exclude: ['!out', '!**/y'],
  });
  assert.deepEqual(paths, ['a', 'deep']);
});

test('execute bits are kept, and can be given', needs('posix'), async () => {
  const tree = { own: { content: '', mode: 0o700 }, ...files('bin/a', 'bin/b.md', 'c.sh', 'd') };
  const { entries, said } = await pick(tree, { executable: ['bin', '!*.md', '*.sh', 'typo'] });
  assert.deepEqual(
    entries.filter((one) => one.executable).map(({ path }) => path),
    ['bin/a', 'c.sh', 'own'],
  );
  assert.deepEqual(said.warn, ['"executable: typo" matches no file that is packed.']);
});

test('add brings files and folders to their places', async () => {
  const tree = {
    'docs/man/.artifactignore': '*.tmp',
    ...files('dist/man/own', 'LICENSE', 'a=b', 'docs/man/x.1', 'docs/man/y.tmp', 'docs/man/z.map', 'top/t'),
  };
  const add = ['LICENSE', 'LICENSE', 'LICENSE=share\\doc\\', 'LICENSE=COPYING', 'a=b', 'docs/man=man', 'top=.'];
  const { paths, decisions } = await pick(tree, {
    path: 'dist',
    add,
    exclude: ['man/*.map', 'LICENSE'],
    explain: true,
  });
  assert.deepEqual(paths, [
    'COPYING',
    'LICENSE',
    'a=b',
    'man',
    'man/own',
    'man/x.1',
    'share',
    'share/doc',
    'share/doc/LICENSE',
    't',
  ]);
  assert.equal(decisions.find(({ path }) => path === 'man/x.1').reason, 'add: docs/man=man');
});

test('every faulty item of add is reported at once', async () => {
  const add = ['absent', 'b=a', 'b=a/b', 'b=../b', 'b=/b', 'b=C:\\b', '=b'];
  const { problems } = await failsWith('ADD_INVALID', pick(files('dist/a', 'b'), { path: 'dist', add }));
  assert.equal(problems.length, add.length);
});

test('links stay links, with a warning for those that lead nowhere', needs('posix'), async () => {
  const links = { Current: 'A', Tool: 'Current/tool', 'A/up': '..', gone: 'nothing', x: 'y', y: 'x' };
  const picked = await pick({
    'A/tool': '',
    ...Object.fromEntries(Object.entries(links).map(([path, link]) => [path, { link }])),
  });
  assert.deepEqual(targets(picked), links);
  assert.deepEqual(picked.said.warn, ['Some links lead to nothing that is packed: "gone", "x", "y".']);
});

test('a link that leads outside is refused, through other links too', needs('posix'), async () => {
  const folder = scratch({
    other: '',
    'd/a': '',
    'd/up': { link: '../other' },
    'd/self': { link: '.' },
    'd/sly': { link: 'self/../other' },
  });
  symlinkSync(join(folder, 'other'), join(folder, 'd/absolute'));
  const error = await failsWith('LINK_OUTSIDE', pick(folder, { path: 'd' }));
  assert.deepEqual(codes(error), ['LINK_OUTSIDE absolute', 'LINK_OUTSIDE sly', 'LINK_OUTSIDE up']);
  assert.deepEqual((await pick(folder, { path: 'd', include: ['a', 'self'] })).packed, ['a', 'self']);
});

test('a link that comes back in from outside is made relative', needs('posix'), async () => {
  const folder = scratch({ 'd/a': '', 'd/sub/round': { link: '../../d/a' }, alias: { link: 'd' } });
  symlinkSync(join(folder, 'alias/a'), join(folder, 'd/sub/absolute'));
  const picked = await pick(folder, { path: 'alias' });
  assert.deepEqual(targets(picked), { 'sub/absolute': '../a', 'sub/round': '../a' });
  assert.equal(picked.said.notice.length, 1);
});

test('follow-symlinks packs contents, and refuses broken links and loops unless excluded', needs('posix'), async () => {
  const folder = scratch({
    'lib/f': 'abc',
    'out/o': '',
    'd/lib': { link: '../lib' },
    'd/f': { link: 'lib/f' },
    'd/o': { link: '../out' },
  });
  const request = { path: 'd', followSymlinks: true, skip: [join(folder, 'out')] };
  assert.deepEqual(
    (await pick(folder, request)).entries.map(({ path, size }) => [path, size]),
    [
      ['f', 3],
      ['lib', undefined],
      ['lib/f', 3],
    ],
  );
  writeTree(folder, { 'd/gone': { link: 'x' }, 'd/me': { link: 'me' }, 'lib/back': { link: '../d' } });
  const error = await failsWith('LINK_BROKEN', pick(folder, request));
  assert.deepEqual(codes(error), ['LINK_BROKEN gone', 'LINK_LOOP lib/back', 'LINK_LOOP me']);
  assert.deepEqual((await pick(folder, { ...request, exclude: ['gone', 'me', 'back/'] })).packed, ['f', 'lib/f']);
});

test('pipes and devices are left out with a notice, and never opened', needs('posix', 'mkfifo'), async () => {
  const folder = scratch({ a: '', device: { link: '/dev/null' } });
  judge('mkfifo', ['.artifactignore', 'key.pem'], { cwd: folder });
  const { packed, said } = await pick(folder, { followSymlinks: true });
  assert.deepEqual(packed, ['a']);
  assert.deepEqual(said.notice, ['Left out pipes, sockets or devices: "device", "key.pem".']);
  await failsWith('PATH_NOT_FOUND', pick(folder, { path: 'key.pem' }));
});

test('all that cannot be read is named, unless it is excluded', needs('posix'), async () => {
  const folder = scratch({ a: '', closed: { content: '', mode: 0 } });
  mkdirSync(join(folder, 'locked'), 0);
  // Root reads everything, so it steps down for the while.
  const isRoot = process.geteuid() === 0;
  for (const path of [dirname(folder), folder]) chmodSync(path, 0o755);
  if (isRoot) process.seteuid(65534);
  try {
    assert.deepEqual(codes(await failsWith('TREE_UNREADABLE', pick(folder))), [
      'TREE_UNREADABLE closed',
      'TREE_UNREADABLE locked',
    ]);
    assert.deepEqual((await pick(folder, { exclude: ['closed', 'locked'] })).paths, ['a']);
  } finally {
    if (isRoot) process.seteuid(0);
    chmodSync(join(folder, 'locked'), 0o755);
  }
});

test('a file that vanishes during the walk is an error', async () => {
  const root = scratch(files('a', 'b'));
  const { pathProblems } = await walk({ root, scope: new Scope([], []), rulesIn: () => rmSync(join(root, 'b')) });
  assert.deepEqual(
    pathProblems.map(pathProblemError).map(({ code, exitCode }) => [code, exitCode]),
    [['TREE_CHANGED', 3]],
  );
});

test('a name or target that is not UTF-8 is refused, unless it is excluded', needs('linux'), async () => {
  const folder = scratch(files('real\uFFFD'));
  writeFileSync(Buffer.from(`${folder}/caf\xe9`, 'latin1'), '');
  symlinkSync(Buffer.from([0xff]), join(folder, 'link'));
  assert.deepEqual(codes(await failsWith('NAME_NOT_UTF8', pick(folder))), [
    'NAME_NOT_UTF8 caf\uFFFD',
    'NAME_NOT_UTF8 link',
  ]);
  assert.deepEqual((await pick(folder, { exclude: ['caf?', 'link'] })).packed, ['real\uFFFD']);
});

test('names that other systems cannot hold are packed as they are, with a warning', needs('linux'), async () => {
  const names = ['Read', 'a\nb', 'a\\b', 'aux.c', 'c:d', 'console', 'dot.', 'e\u0301', 'read', '\u00e9'];
  const { packed, said } = await pick(files(...names));
  assert.deepEqual(packed, names);
  assert.match(said.warn[0], /collide .*: "Read", "read", "e\u0301", "\u00e9"\.$/);
  assert.equal(said.warn[1], 'Windows cannot hold some names: "a\\nb", "a\\b", "aux.c", "c:d", "dot.".');
});

test('the rules above a folder apply however a link spells the way to it', needs('posix'), async () => {
  const top = scratch({
    ...files('real/dist/a', 'real/dist/private'),
    'real/.artifactignore': 'dist/private',
    way: { link: 'real' },
  });
  for (const ignoreFile of [[], ['.artifactignore']]) {
    assert.deepEqual((await pick(join(top, 'real'), { path: join(top, 'way/dist'), ignoreFile })).packed, ['a']);
  }
});

test('a link that installers would refuse gets a warning', needs('posix'), async () => {
  const { said } = await pick({
    ...files('usr/lib/a', 'usr/share/f'),
    lib: { link: 'usr/lib' },
    f: { link: 'lib/../share/f' },
  });
  assert.match(said.warn.join(), /Installers refuse .*: "f"\./);
});
