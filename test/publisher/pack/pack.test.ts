import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { ls } from '../../../src/index.js';
import { judge, needs } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { manifestOf, project } from '../../support/packing.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, PROJECT } from '../../support/waybill.js';

const sha256 = (data) => createHash('sha256').update(data).digest('hex');
const members = (archive) => judge('tar', ['-tf', archive]).trim().split('\n');

test(
  'out holds the archives, the manifest, their sidecars and sums that sha256sum accepts',
  needs('sha256sum'),
  async () => {
    const { pack, out } = project();
    await pack({ checksumsName: ['SHA256SUMS', 'SHA256SUMS.txt'] });
    const listed = ['demo-1.2.3.tar.gz', 'demo-1.2.3.zip', 'release-manifest.json'];
    const sidecars = listed.map((name) => `${name}.sha256`);
    assert.deepEqual(readdirSync(out).sort(), ['SHA256SUMS', 'SHA256SUMS.txt', ...listed, ...sidecars].sort());
    const expected = judge('sha256sum', ['--text', ...listed], { cwd: out });
    assert.equal(readFileSync(join(out, 'SHA256SUMS'), 'utf8'), expected);
    assert.equal(readFileSync(join(out, 'SHA256SUMS.txt'), 'utf8'), expected);
    assert.equal(sidecars.map((name) => readFileSync(join(out, name), 'utf8')).join(''), expected);
  },
);

test('the manifest follows its schema, and picks zip for Windows alone', async () => {
  const schema = JSON.parse(readFileSync(join(PROJECT, 'schemas/release-manifest.schema.json'), 'utf8'));
  const valid = new Ajv2020().compile(schema);
  const { pack } = project();
  const choices = {
    any: 'demo-1.2.3.tar.gz',
    'linux-amd64': 'demo-1.2.3-linux-amd64.tar.gz',
    'win32-x64': 'demo-1.2.3-win32-x64.zip',
  };
  for (const [target, name] of Object.entries(choices)) {
    const result = await pack({ target, meta: ['b=2', 'a=x=y'] });
    const manifest = manifestOf(result);
    assert.ok(valid(manifest), JSON.stringify(valid.errors));
    assert.ok(!valid({ ...manifest, assets: [{ name }] }));
    assert.deepEqual(manifest.targets, {
      [target]: { asset: { name }, integrity: { sha256: sha256(readFileSync(join(result.out, name))) } },
    });
    assert.deepEqual(Object.entries(manifest.meta), [
      ['a', 'x=y'],
      ['b', '2'],
    ]);
  }
});

test(
  'the content hash covers files and links, and neither the top folder nor the catalog',
  needs('posix'),
  async () => {
    const { pack, context } = project({ 'demo/link': { link: 'a.txt' }, 'demo/empty/': '' });
    const expected = sha256(
      `f ${sha256('alpha\n')} a.txt\0f ${sha256('beta\n')} lib/b.txt\0l ${sha256('a.txt')} link\0`,
    );
    const result = await pack({ topDir: 'x', embedCatalog: true });
    assert.equal(result.contentHash, expected);
    assert.deepEqual(
      manifestOf(result).assets.map(({ files }) => files),
      [3, 3],
    );
    assert.equal((await ls({ path: 'demo', print: 'hash' }, context)).contentHash, expected);
  },
);

test('templates name the archives and their top folder, as ls foretells', needs('tar', 'posix'), async () => {
  const { pack, context } = project({}, { SOURCE_DATE_EPOCH: '1767571200' });
  const naming = {
    version: '1.2.3',
    target: 'x86_64-unknown-linux-gnu',
    buildId: '77',
    formats: ['TAR.GZ, .zip'],
    nameTemplate: '{name}_{version}_{os}_{arch}_{build}_{date}_{hash}',
  };
  const result = await pack({ ...naming, topDir: '{stem}' });
  const stem = `demo_1.2.3_linux_amd64_77_2026.01.05_${result.contentHash.slice(0, 16)}`;
  assert.deepEqual(
    result.archives.map((path) => basename(path)),
    [`${stem}.tar.gz`, `${stem}.zip`],
  );
  assert.deepEqual(
    members(result.archives[0]),
    ['/', '/a.txt', '/lib/', '/lib/b.txt'].map((path) => stem + path),
  );
  assert.deepEqual((await ls({ path: 'demo', print: 'name', ...naming }, context)).names, [
    `${stem}.tar.gz`,
    `${stem}.zip`,
  ]);
});

test('a name template that ends in an extension gets a warning', async () => {
  const { pack, context } = project();
  for (const nameTemplate of ['{name}-zip', '{name}.zip']) await pack({ nameTemplate, formats: 'zip', dryRun: true });
  assert.deepEqual(context.said.warn, [
    'name-template ends in an extension, and each format adds its own: "demo.zip.zip".',
  ]);
});

test("the embedded catalog takes the place of the folder's own", needs('tar', 'posix'), async () => {
  const { pack } = project({ 'demo/waybill-catalog.json': 'stale' });
  const result = await pack({ embedCatalog: true, meta: { channel: 'beta' } });
  const unpacked = scratch();
  judge('tar', ['-xf', result.archives[0], '-C', unpacked]);
  const catalog = JSON.parse(readTree(unpacked)['waybill-catalog.json']);
  assert.equal(catalog.contentHash, result.contentHash);
  assert.deepEqual(catalog.meta, { channel: 'beta' });
  assert.deepEqual(
    catalog.entries.map(({ path }) => path),
    ['a.txt', 'lib', 'lib/b.txt'],
  );
});

test('ready-made assets are copied and listed, and a second run does not find the copies', async () => {
  const { pack, out } = project({ 'build/demo.deb': 'deb', 'build/x/demo.rpm': 'rpm' });
  for (const _ of [1, 2]) {
    const manifest = manifestOf(
      await pack({ path: undefined, name: 'demo', formats: 'none', assets: ['**/*.deb', 'build\\x\\*.rpm'] }),
    );
    assert.deepEqual(
      manifest.assets,
      ['deb', 'rpm'].map((text) => ({ name: `demo.${text}`, kind: 'file', size: 3, sha256: sha256(text) })),
    );
    assert.deepEqual(manifest.targets, {});
  }
  assert.equal(readFileSync(join(out, 'demo.rpm'), 'utf8'), 'rpm');
});

test(
  'gpgv accepts the signatures over the sums and the manifest, with the key that is shipped',
  needs('gpgv', 'posix'),
  async () => {
    const key = await testKey('Release', { passphrase: 'open sesame' });
    const { pack, out } = project({}, { WAYBILL_SIGNING_KEY: key.privateKey, WAYBILL_PASSPHRASE: 'open sesame' });
    assert.equal((await pack({ requireSignature: true })).fingerprint, key.fingerprint);
    for (const name of ['SHA256SUMS', 'release-manifest.json']) {
      const verdict = await gpgv(join(out, `${name}.asc`), join(out, name), readFileSync(join(out, 'signing-key.asc')));
      assert.deepEqual(verdict.good, [key.fingerprint]);
    }
  },
);

test('a dry run names the files of a real one, and writes none', async () => {
  const { pack, out } = project();
  const plan = await pack({ dryRun: true, installer: true, downloadUrl: 'http://127.0.0.1:1/releases' });
  assert.ok(!existsSync(out));
  await pack({ installer: true, downloadUrl: 'http://127.0.0.1:1/releases' });
  assert.deepEqual(plan.files.map(({ name }) => name).sort(), readdirSync(out).sort());
});

test('a single file is packed under its own name', needs('tar', 'posix'), async () => {
  const result = await project().pack({ path: 'demo/a.txt', name: 'one', formats: 'tar' });
  assert.deepEqual(members(result.archives[0]), ['a.txt']);
});

test('install.sh points at the GitHub release by default', async () => {
  const { pack } = project({}, { GITHUB_REPOSITORY: 'octo/tool' });
  const installer = manifestOf(await pack({ installer: true })).assets.find(({ kind }) => kind === 'installer');
  assert.equal(installer.downloadUrl, 'http://127.0.0.1:1/octo/tool/releases/download');
});

test('one run reports every problem', async () => {
  const { pack } = project({ 'demo/.env': 'A=1' });
  const error = await failsWith(
    'VERSION_INVALID',
    pack({ version: 'one', formats: 'rar', assets: '*.deb', requireSignature: true }),
  );
  assert.deepEqual(
    error.problems.map(({ code }) => code),
    ['VERSION_INVALID', 'FORMAT_UNKNOWN', 'SIGNING_KEY_MISSING', 'ASSETS_NO_MATCH', 'LIKELY_SECRET'],
  );
});

for (const [code, options] of [
  ['NOTHING_TO_PACK', { path: undefined }],
  ['NOTHING_TO_PACK', { formats: 'none' }],
  ['NOTHING_TO_PACK', { formats: 'none', assets: 'demo/a.txt', installer: true, downloadUrl: 'http://127.0.0.1:1' }],
  ['FORMAT_UNKNOWN', { formats: 'none,zip' }],
  ['NAME_TEMPLATE_INVALID', { nameTemplate: '{nmae}' }],
  ['NAME_TEMPLATE_INVALID', { nameTemplate: '{name}-{os}' }],
  ['NAME_TEMPLATE_INVALID', { topDir: '../{name}' }],
  ['ASSET_NAME_INVALID', { nameTemplate: '{name} {version}', formats: 'zip' }],
  ['ASSET_NAME_INVALID', { manifestName: '../manifest.json' }],
  ['ASSET_NAME_TAKEN', { assets: ['demo/a.txt', 'other/A.TXT'] }],
  ['ASSET_NAME_TAKEN', { checksumsName: 'release-manifest.json' }],
  ['ASSET_LIKELY_SECRET', { assets: 'other/id_rsa' }],
  ['ASSETS_NO_MATCH', { assets: 'other' }],
  ['DOWNLOAD_URL_MISSING', { installer: true }],
  ['OUT_UNUSABLE', { out: 'demo/' }],
  ['OUT_UNUSABLE', { out: 'other/A.TXT' }],
]) {
  test(`${JSON.stringify(options)} is ${code}, and nothing is written`, async () => {
    const { pack, cwd } = project({ 'other/A.TXT': 'x', 'other/id_rsa': 'x' });
    const before = readTree(cwd);
    const error = await failsWith(code, pack(options));
    assert.equal(error.exitCode, 2);
    assert.equal(error.problems.length, 1);
    assert.deepEqual(readTree(cwd), before);
  });
}
