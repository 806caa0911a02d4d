import assert from 'node:assert/strict';
import { chmodSync, cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { hashEntries } from '../../../src/formats/archive/hash-entries.js';
import { buildCatalog } from '../../../src/formats/catalog/catalog.js';
import { compareWithCatalog } from '../../../src/formats/catalog/compare.js';
import { files, pick } from '../../formats/tree/picking.js';
import { judge, needs } from '../../support/judges.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { differences, runCatalog, runCheck, SAME } from './running.js';

const NAME = 'waybill-catalog.json';
const remove = (folder, ...paths) => {
  for (const path of paths) rmSync(join(folder, path), { recursive: true });
};

async function recorded(tree, options) {
  const folder = scratch(tree);
  await runCatalog(folder, options);
  return folder;
}

test('check reports changed, missing and extra files, and fail-on picks which fail', async () => {
  const folder = await recorded({ ...files('same', 'edit', 'grow', 'gone/a', 'gone/sub/b', 'kind'), 'empty/': '' });
  assert.equal((await runCheck(folder)).files, 6);
  remove(folder, 'gone', 'empty', 'kind');
  writeTree(folder, { edit: 'EDIT', grow: 'grown', 'kind/x': '', 'new/file': '', 'new/empty/': '' });
  const error = await failsWith('TREE_DIFFERS', runCheck(folder));
  assert.equal(error.exitCode, 1);
  assert.match(error.message, /3 changed, 3 missing, 2 extra/);
  assert.deepEqual(error.result.reasons, { edit: 'other contents', grow: 'other contents', kind: 'no longer a file' });
  assert.deepEqual(error.result.missing, ['empty/', 'gone/a', 'gone/sub/b']);
  assert.deepEqual(error.result.extra, ['kind/x', 'new/file']);

  const grown = writeTree(await recorded(files('a')), files('b'));
  assert.deepEqual((await runCheck(grown, { failOn: 'changed,missing' })).extra, ['b']);
  await failsWith('TREE_DIFFERS', runCheck(grown, { failOn: 'extra' }));
});

test('links, execute bits and special files are compared', needs('posix', 'mkfifo'), async () => {
  const folder = await recorded({
    ...files('a', 'd/f', 'e/f', 'pipe'),
    run: { content: '', mode: 0o755 },
    link: { link: 'a' },
    out: { link: '/absent' },
  });
  assert.deepEqual(await differences(folder), SAME);
  remove(folder, 'link', 'pipe', 'd');
  writeTree(folder, { link: { link: 'run' }, d: { link: 'e' } });
  chmodSync(join(folder, 'run'), 0o644);
  chmodSync(join(folder, 'a'), 0o755);
  judge('mkfifo', ['pipe', 'other'], { cwd: folder });
  const { reasons, missing, extra, said } = await runCheck(folder, { failOn: 'none' });
  assert.deepEqual(reasons, {
    a: 'gained the execute bit',
    d: 'no longer a folder',
    link: 'points to "run", not "a"',
    pipe: 'no longer a file',
    run: 'lost the execute bit',
  });
  assert.deepEqual([missing, extra], [['d/f'], []]);
  assert.match(said.notice.join(), /do not count as extra: .*"other"/);
});

test('follow-symlinks is remembered', needs('posix'), async () => {
  const folder = await recorded({ lib: 'one', 'd/f': { link: '../lib' } }, { path: 'd', followSymlinks: true });
  assert.deepEqual(await differences(folder, { path: 'd' }), SAME);
  writeTree(folder, { lib: 'two' });
  assert.deepEqual((await differences(folder, { path: 'd' })).changed, ['f']);
});

test('the rules travel with the catalog, and ignore files on disk have no say', async () => {
  const tree = {
    '.artifactignore': '/site/cache/',
    'site/sub/.artifactignore': '*.log',
    ...files('site/a.js', 'site/sub/b.js'),
  };
  const folder = await recorded(tree, { path: 'site', exclude: '*.tmp.js', include: ['*.js', '*.log'] });
  const moved = scratch();
  cpSync(join(folder, 'site'), moved, { recursive: true });
  remove(moved, 'sub/.artifactignore');
  writeTree(moved, files('cache/x.js', 'sub/y.log', 'z.tmp.js', 'notes.md', '.git/x.js', '.waybill-install.json'));
  assert.deepEqual(await differences(moved), SAME);
  writeTree(moved, {
    '.artifactignore': '*',
    'top.log': '',
    'planted.js': '',
    'sub/b.js': 'x',
  });
  assert.deepEqual(await differences(moved), { changed: ['sub/b.js'], missing: [], extra: ['planted.js', 'top.log'] });
  assert.deepEqual(await differences(moved, { exclude: ['*.js'] }), {
    changed: ['sub/b.js'],
    missing: [],
    extra: ['top.log'],
  });
});

test('a marked folder is passed over only if the catalog found it so, and a later marker hides nothing', async () => {
  const folder = await recorded(files('.waybill-folder.json', 'lib/a', 'rel[s]/.waybill-folder.json', 'rel[s]/x'));
  const { extra, said } = await runCheck(writeTree(folder, files('rel[s]/y')), { exclude: '*.log' });
  assert.deepEqual(extra, []);
  assert.match(said.notice[0], /"rel\[s\]"/);
  const planted = ['lib/.waybill-folder.json', 'lib/b', 'rels/.waybill-folder.json', 'rels/c'];
  assert.deepEqual(await differences(writeTree(folder, files(...planted))), { ...SAME, extra: planted });
});

test('a catalog without rules allows nothing else in the folder', async () => {
  const folder = scratch(files('a'));
  const context = testContext(folder);
  const { entries } = await pick(folder);
  const catalog = buildCatalog({ entries, hashes: await hashEntries(entries, context) });
  writeTree(folder, files('.git/HEAD', 'own', 'x/.waybill-folder.json'));
  const { extra } = await compareWithCatalog(folder, catalog, context, [join(folder, 'own')]);
  assert.deepEqual(extra, ['.git/HEAD', 'x/.waybill-folder.json']);
});

test('a name whose accents were stored the other way is the same file', needs('linux'), async () => {
  const folder = await recorded(files('caf\u00e9/a'));
  renameSync(join(folder, 'caf\u00e9'), join(folder, 'cafe\u0301'));
  assert.deepEqual(await differences(folder), SAME);
  writeTree(folder, files('caf\u00e9/a'));
  assert.deepEqual(await differences(folder), { ...SAME, extra: ['cafe\u0301/a'] });
});

test('one tree gives the same catalog wherever it stands, secrets and all', async () => {
  const tree = { '.artifactignore': '*.log', ...files('.env', 'a', 'b.log') };
  const [one, two] = [scratch(tree), scratch({ ...tree, '.waybill-install.json': '{}' })];
  await runCatalog(one, { meta: ['b=2', 'a=1'] });
  await runCatalog(one, { meta: ['b=2', 'a=1'] });
  await runCatalog(scratch(), { path: two, meta: ['a=1', 'b=2'] });
  const text = readFileSync(join(one, NAME), 'utf8');
  assert.equal(readFileSync(join(two, NAME), 'utf8'), text);
  assert.deepEqual(
    JSON.parse(text).entries.map(({ path }) => path),
    ['.env', 'a'],
  );
  await runCatalog(one, { stamp: true });
  assert.ok(JSON.parse(readFileSync(join(one, NAME), 'utf8')).meta.host);
});

test('output puts the catalog elsewhere, and replaces only a catalog', async () => {
  const folder = scratch(files('a', 'mine'));
  assert.equal((await runCatalog(folder, { output: 'records/one', dryRun: true })).files, 2);
  assert.equal(existsSync(join(folder, 'records')), false);
  for (const _again of [1, 2]) await runCatalog(folder, { output: 'records/one' });
  assert.deepEqual(await differences(folder, { against: 'records/one' }), SAME);
  await failsWith('CATALOG_PLACE_TAKEN', runCatalog(folder, { output: 'mine' }));
  await failsWith('CATALOG_PLACE_TAKEN', runCatalog(folder, { output: 'records', overwrite: true }));
  assert.equal(readFileSync(join(folder, 'mine'), 'utf8'), 'mine');
  await runCatalog(folder, { output: 'mine', overwrite: true });
  assert.equal((await runCheck(folder, { against: 'mine' })).format, 'catalog');
});

test('with nothing to check by, the check fails', async () => {
  const folder = await recorded(files('a'));
  const catalog = JSON.parse(readFileSync(join(folder, NAME), 'utf8'));
  writeFileSync(join(folder, NAME), JSON.stringify({ ...catalog, entries: [] }));
  assert.equal((await failsWith('CATALOG_INVALID', runCheck(folder, { failOn: 'none' }))).exitCode, 1);
  writeFileSync(join(folder, NAME), JSON.stringify(buildCatalog({ entries: [], hashes: new Map() })));
  assert.equal((await failsWith('RECORD_INVALID', runCheck(folder, { failOn: 'none' }))).exitCode, 1);
  assert.equal((await failsWith('RECORD_NOT_FOUND', runCheck(scratch()))).exitCode, 1);
  await failsWith('FILE_NOT_FOUND', runCheck(folder, { against: 'absent' }));
  await failsWith('NOT_A_FOLDER', runCheck(folder, { path: 'a' }));
  await failsWith('PATH_NOT_FOUND', runCheck(folder, { path: 'absent' }));
  await failsWith('SELECTION_EMPTY', runCatalog(scratch()));
});

test("a folder named like Waybill's own notes hides nothing", async () => {
  const cwd = scratch({ 'tree/a': 'a' });
  await runCatalog(cwd, { path: 'tree', output: 'catalog.json' });
  const planted = { '.waybill-install.json/e.py': 'x', 'waybill-catalog.json/e.py': 'x' };
  writeTree(join(cwd, 'tree'), planted);
  assert.deepEqual((await differences(cwd, { path: 'tree', against: 'catalog.json' })).extra, Object.keys(planted));
});
