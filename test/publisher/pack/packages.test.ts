import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkLinuxTree } from '../../../src/formats/packages/linux-package.js';
import { install, merge, pack } from '../../../src/index.js';
import { packTool, TOOL, under } from '../../formats/packages/products.js';
import { needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { manifestOf } from '../../support/packing.js';
import { elfProgram } from '../../support/programs.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

const POSIX = needs('posix');
const ALL = { name: 'tool', version: '1.2.3', formats: 'tar.gz,deb,rpm,npm', npmName: '@acme/tool' };
const TREES = {
  'linux-amd64': TOOL,
  'linux-amd64-musl': TOOL,
  'darwin-arm64': TOOL,
  'windows-amd64': { 'tool.exe': 'MZ' },
};

const matrix = () =>
  scratch(Object.assign({}, ...Object.entries(TREES).map(([target, tree]) => under(`dist/${target}`, tree))));

test('one run and a merge of unsigned packs give the same signed packages', POSIX, async () => {
  const { privateKey: signingKey } = await testKey();
  const context = testContext(matrix());
  const together = await pack({ ...ALL, path: 'dist/{target}', signingKey, out: 'together' }, context);
  for (const target of Object.keys(TREES)) {
    await pack({ ...ALL, path: `dist/${target}`, target, out: `packs/${target}` }, context);
  }
  const merged = await merge({ folders: ['packs'], signingKey, out: 'merged' }, context);
  assert.equal(readFileSync(merged.checksums, 'utf8'), readFileSync(together.checksums, 'utf8'));
  const unsigned = readFileSync(join(context.cwd, 'packs/linux-amd64/tool-1.2.3-linux-amd64.rpm'));
  assert.notDeepEqual(readFileSync(join(merged.out, 'tool-1.2.3-linux-amd64.rpm')), unsigned);

  const { assets, targets } = manifestOf(merged);
  assert.deepEqual(
    assets.filter(({ kind }) => kind === 'package').map(({ name, format, target }) => [name, format, target]),
    [
      ['tool-1.2.3-darwin-arm64.npm.tgz', 'npm', 'darwin-arm64'],
      ['tool-1.2.3-linux-amd64-musl.deb', 'deb', 'linux-amd64-musl'],
      ['tool-1.2.3-linux-amd64-musl.npm.tgz', 'npm', 'linux-amd64-musl'],
      ['tool-1.2.3-linux-amd64-musl.rpm', 'rpm', 'linux-amd64-musl'],
      ['tool-1.2.3-linux-amd64.deb', 'deb', 'linux-amd64'],
      ['tool-1.2.3-linux-amd64.npm.tgz', 'npm', 'linux-amd64'],
      ['tool-1.2.3-linux-amd64.rpm', 'rpm', 'linux-amd64'],
      ['tool-1.2.3-windows-amd64.npm.tgz', 'npm', 'windows-amd64'],
      ['tool-1.2.3.npm.tgz', 'npm', undefined],
    ],
  );
  assert.ok(Object.values(targets).every(({ asset }) => asset.name.endsWith('.tar.gz')));
  assert.deepEqual(readdirSync(merged.out).sort(), merged.files.map(({ name }) => name).sort());

  const again = await merge({ folders: ['merged'], signingKey, out: 'again' }, context);
  assert.equal(readFileSync(again.checksums, 'utf8'), readFileSync(merged.checksums, 'utf8'));
});

test('a dry run names the packages and writes nothing', POSIX, async () => {
  const { assets, out } = await packTool({ ...ALL, formats: 'deb,rpm,npm', target: 'linux-arm64', dryRun: true });
  const stem = 'tool-1.2.3-linux-arm64';
  assert.deepEqual(assets, [`${stem}.deb`, `${stem}.npm.tgz`, `${stem}.rpm`, 'tool-1.2.3.npm.tgz']);
  assert.equal(existsSync(out), false);
});

test('install never takes a package for an archive', POSIX, async () => {
  const { out } = await packTool({ ...ALL, formats: 'npm' });
  const context = testContext(scratch());
  await assert.rejects(install({ source: out, dir: 'tool' }, context), { exitCode: 2 });
  assert.deepEqual(readdirSync(context.cwd), []);
});

test('what a package manager cannot take is exit 2, with the rule, before anything is written', POSIX, async () => {
  const cases = [
    ['PACKAGE_NAME_INVALID', { formats: 'deb', name: 'My_Tool' }, /lower-case letters, digits and \+\.-/],
    ['PACKAGE_NAME_INVALID', { formats: 'deb', name: 'x' }, /two or more/],
    ['PACKAGE_NAME_INVALID', { formats: 'npm', npmName: undefined }, /@scope\/name/],
    ['PACKAGE_NAME_INVALID', { formats: 'npm', npmName: 'tool' }, /unscoped/],
    ['PACKAGE_NAME_INVALID', { formats: 'npm', npmName: '@acme/Tool' }, /lower-case/],
    ['PACKAGE_VERSION_INVALID', { formats: 'npm', version: '2026.01.05' }, /without leading zeros/],
    ['PACKAGE_VERSION_INVALID', { formats: 'npm', version: '1.2' }, /three numbers/],
    ['PACKAGE_FIELD_INVALID', { maintainer: 'Team\nEssential: yes' }, /Remove/],
    ['PACKAGE_FIELD_INVALID', { description: 'a\x1b[2Jb' }, /Remove/],
    ['PACKAGE_FIELD_INVALID', { homepage: 'example.org' }, /https/],
    ['DEPENDS_INVALID', { depends: ['git >= new'] }, /git >= 2\.30/],
    ['DEPENDS_INVALID', { depends: ['libX11'] }, /deb: or rpm:/],
    ['DEPENDS_INVALID', { depends: ['git |'] }, /curl \| wget/],
    ['SYSTEM_FILE_INVALID', { systemFile: ['unit=etc/unit'] }, /absolute/],
    ['SYSTEM_FILE_INVALID', { systemFile: ['unit=/etc/../unit'] }, /no \. or \.\./],
    ['SYSTEM_FILE_INVALID', { systemFile: ['missing=/etc/unit'] }, /one file/],
    ['SYSTEM_FILE_INVALID', { systemFile: ['unit=/usr/bin/tool'] }, /another path/],
    ['SYSTEM_FILE_INVALID', { systemFile: ['unit=/usr/bin/tool/unit'] }, /another path/],
    ['SYSTEM_FILE_INVALID', { systemFile: ['.env=/etc/tool/env'] }, /allow-secret/],
    ['PACKAGE_NO_PROGRAM', { exclude: ['bin'] }, /executable/],
    ['PACKAGE_TREE_UNSUPPORTED', { add: ['unit=a\tb'] }, /Rename/],
    ['NOTHING_TO_PACK', { formats: 'deb', target: 'darwin-arm64' }, /format/],
  ];
  const context = testContext(
    scratch({ ...under('tree', TOOL), unit: '[Unit]\n', '.env': 'API_TOKEN=abcdef0123456789\n' }),
  );
  for (const [code, options, rule] of cases) {
    const error = await failsWith(code, pack({ ...ALL, path: 'tree', ...options }, context));
    assert.equal(error.exitCode, 2);
    assert.match(error.hint, rule);
    assert.equal(existsSync(join(context.cwd, 'release-assets')), false);
  }
});

test('a tree that the size fields cannot hold is refused', async () => {
  const tree = [{ kind: 'file', path: 'big', size: 4 * 2 ** 30 }];
  checkLinuxTree('deb', tree);
  await failsWith('PACKAGE_TREE_UNSUPPORTED', () => checkLinuxTree('rpm', tree));
});

test('merge refuses packs that would be one npm package, or that differ in npm-name', POSIX, async () => {
  const first = await packTool({ ...ALL, formats: 'npm', target: 'linux-amd64' });
  for (const options of [{ target: 'linux_x86_64' }, { target: 'linux-arm64', npmName: '@acme/other' }]) {
    const second = await packTool({ ...ALL, formats: 'npm', ...options });
    await failsWith('NPM_PACKAGES_CLASH', merge({ folders: [first.out, second.out] }, testContext(scratch())));
  }
});

test('a deb without a program, or with a compiled one for every processor, is warned of', POSIX, async () => {
  assert.match((await packTool({ formats: 'deb' }, { tool: 'text' })).said.warn.join(), /no program in \/usr\/bin/);
  const compiled = { tool: { content: elfProgram('amd64'), mode: 0o755 } };
  assert.match((await packTool({ formats: 'deb' }, compiled)).said.warn.join(), /marked for every processor/);
  assert.deepEqual((await packTool({ formats: 'deb', target: 'linux-amd64' }, compiled)).said.warn, []);
});
