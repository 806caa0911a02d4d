import assert from 'node:assert/strict';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { uninstallCommand } from '../../../src/consumer/install/options.js';
import { uninstall } from '../../../src/consumer/install/uninstall.js';
import { invoke } from '../../../src/support/options/invoke.js';
import { needs } from '../../support/judges.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { foreignRelease, RECORD, runInstall, tarOf } from './releases.js';

const tar = await tarOf([{ name: 'bin/app', mode: 0o755 }, '#!/bin/sh\n'], ['share/doc/notes', 'notes']);
const release = foreignRelease(scratch(), { 'app-1.0.tar': tar });
const EMPTY = { '.local/bin/': '', '.local/opt/': '' };

async function setUp() {
  const home = scratch();
  const { dir } = await runInstall(release, {}, home);
  const editRecord = (change) =>
    writeTree(dir, { [RECORD]: JSON.stringify(change(JSON.parse(readFileSync(join(dir, RECORD), 'utf8')))) });
  const run = (options) => invoke(uninstallCommand, options, testContext(home, { HOME: home }), uninstall);
  return { home, dir, editRecord, run };
}

test('removes the files and the links in every bin-dir, and a dry run removes nothing', needs('posix'), async () => {
  const { home, run } = await setUp();
  await runInstall(release, { binDir: 'more' }, home);
  const before = readTree(home);
  const plan = await run({ name: 'app', dryRun: true });
  assert.deepEqual([plan.version, plan.files, plan.links.length, readTree(home)], ['1.0', 2, 2, before]);
  assert.deepEqual(await run({ name: 'app' }), { ...plan, dryRun: false });
  assert.deepEqual(readTree(home), { ...EMPTY, 'more/': '' });
  await failsWith('INSTALL_NOT_FOUND', run({ name: 'app' }));
});

test("keeps the user's files, and a link that is no longer ours", needs('posix'), async () => {
  const { home, dir, run } = await setUp();
  rmSync(join(home, '.local/bin/app'));
  writeTree(home, { '.local/bin/app': { link: '/bin/sh' }, '.local/opt/app/share/mine': 'mine' });
  assert.deepEqual((await run({ dir })).kept, ['share/mine']);
  assert.deepEqual(readTree(home), { '.local/bin/app': { link: '/bin/sh' }, '.local/opt/app/share/mine': 'mine' });
});

test('neither an edited record nor a link leads it outside', needs('posix'), async () => {
  const { dir, editRecord, run } = await setUp();
  const outside = scratch({ 'doc/notes': 'mine' });
  const file = join(outside, 'doc/notes');
  rmSync(join(dir, 'share'), { recursive: true });
  symlinkSync(outside, join(dir, 'share'));
  editRecord((record) => ({ ...record, paths: [...record.paths, file, `../../../../..${file}`], links: [file] }));
  await run({ name: 'app' });
  assert.deepEqual(readTree(outside), { 'doc/notes': 'mine' });
});

test("finds the links of a record that lists none, and install.ps1's launchers", needs('posix'), async () => {
  const old = await setUp();
  old.editRecord(({ links: _, ...record }) => record);
  await old.run({ name: 'app' });
  assert.deepEqual(readTree(old.home), EMPTY);

  const { editRecord, run } = await setUp();
  const bin = scratch({ 'app.cmd': '@rem Installed by Waybill for app\r\n', 'mine.cmd': '@echo mine\r\n' });
  editRecord((record) => ({ ...record, links: [join(bin, 'app.cmd'), join(bin, 'mine.cmd')] }));
  await run({ name: 'app' });
  assert.deepEqual(Object.keys(readTree(bin)), ['mine.cmd']);
});

test('refuses a folder that is not ours, or holds another product', async () => {
  const { dir, run } = await setUp();
  await failsWith('INSTALL_DIR_FOREIGN', run({ dir: scratch({ mine: 'mine' }) }));
  await failsWith('INSTALL_DIR_FOREIGN', run({ dir, name: 'zebra' }));
  await failsWith('OPTION_INVALID', run({}));
});
