import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { merge, publish, release, sign, verify } from '../../../src/index.js';
import { needs } from '../../support/judges.js';
import { gpgv, testKey } from '../../support/keys.js';
import { manifestOf, project } from '../../support/packing.js';
import { failsWith } from '../../support/waybill.js';

const files = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
const assetsOf = (result) => manifestOf(result).assets.map(({ name }) => name);
const ONLY_ASSETS = { path: undefined, name: 'tool' };

test('an item with "!" takes back earlier matches, and one with "=" renames a file', async () => {
  const tree = files('l/a.jar', 'l/a-unshaded.jar', 'l/a-sources.jar', 'l/arch=x64/b.jar', 'My App (x) [1]/app.xpi');
  const { pack, context } = project(tree);
  const assets = ['l/*.jar', '!l/*-unshaded.jar', '!*-sources.jar', 'l/arch=x64/*.jar', 'l/a.jar=lib-{version}.jar'];
  const renamed = 'My App (x) [1]/app.xpi=addon-{version}.xpi';
  const result = await pack({ ...ONLY_ASSETS, assets: [...assets, renamed], checksumsName: '{name}_{version}.txt' });
  assert.deepEqual(assetsOf(result), ['addon-1.2.3.xpi', 'b.jar', 'lib-1.2.3.jar']);
  assert.match(readFileSync(join(result.out, 'tool_1.2.3.txt'), 'utf8'), / {2}addon-1\.2\.3\.xpi\n/);
  assert.deepEqual(context.said.warn, []);

  await failsWith('ASSETS_NO_MATCH', pack({ assets: ['l/*.jar', '!l/*'] }));
  await failsWith('ASSETS_NO_MATCH', pack({ assets: 'l/*.jar=one.jar' }));
  await pack({ assets: ['!l/a.jar', 'l/a.jar'] });
  assert.match(context.said.warn.join(), /"assets: !l\/a.jar" leaves nothing out/);
});

test('a folder\'s brackets are no glob, and "!" takes back a whole folder', async () => {
  const { pack } = project(files('App (x64)/a.msi', 'App (x64)/a.msi.sha256', 'App (x64)/debug/a.pdb'));
  const assets = ['App (x64)/**', '!App (x64)/debug'];
  assert.match((await failsWith('ASSET_NAME_TAKEN', pack({ assets }))).hint, /"!\*\.sha256"/);
  assert.deepEqual(assetsOf(await pack({ ...ONLY_ASSETS, assets: [...assets, '!*.sha256'] })), ['a.msi']);
});

test('a name that GitHub would change is changed before hashing', async () => {
  const { pack, context } = project(files('p/tool_3.0.0~beta.4_amd64.deb', 'p/My Café (1).dmg', 'q/a b', 'q/a~b'));
  const result = await pack({ ...ONLY_ASSETS, assets: 'p/*' });
  assert.deepEqual(assetsOf(result), ['My.Cafe.1.dmg', 'tool_3.0.0.beta.4_amd64.deb']);
  assert.equal(context.said.notice.length, 2);
  await failsWith('ASSET_NAME_TAKEN', pack({ assets: 'q/*' }));
});

test('a leading ~/ is the home folder in paths and globs', async () => {
  const home = project(files('dist/a.tar.xz', 'dist/b.tar.xz')).cwd;
  const { context, cwd } = project({}, { HOME: home });
  const options = { path: '~/demo', assets: ['~/dist/*.xz', '!~/dist/b*'], out: '~/o', to: '~/www', version: '1.0.0' };
  assert.deepEqual(assetsOf(await release({ ...options, formats: 'zip' }, context)), ['a.tar.xz', 'demo-1.0.0.zip']);
  assert.ok(existsSync(join(home, 'www/v1.0.0/a.tar.xz')));
  assert.deepEqual(readdirSync(cwd), ['demo']);
});

test('the hint names what is odd about a pattern, and exclude is told apart from "!"', async () => {
  const { pack, context } = project(files('o/a.gz', 'o/a.map'));
  for (const [assets, cause] of [
    ['o/*.gz o/*.map', /do not separate/],
    ['o/*.gz,o/*.map', /do not separate/],
    ['"o/*.gz"', /quotes/],
    ['- o/*.gz', /YAML list/],
    ['o/*.gz # all', /comment/],
  ]) {
    assert.match((await failsWith('ASSETS_NO_MATCH', pack({ assets }))).hint, cause);
  }
  assert.ok(assetsOf(await pack({ assets: 'o/*', exclude: '*.map' })).includes('a.map'));
  assert.match(context.said.warn.join(), /does not apply to assets.*"!o\/a.map"/);
});

test('a glob that the shell expanded does not lose a file in silence', async () => {
  const { pack, context } = project(files('o/a.tar.gz', 'o/b.tar.gz'));
  const expanded = { assets: 'o/a.tar.gz', path: 'o/b.tar.gz', name: 't' };
  assert.match((await failsWith('PATH_NOT_PACKED', pack({ ...expanded, formats: 'none' }))).hint, /quotes/);
  await pack({ ...expanded, path: 'demo', formats: 'none' });
  assert.match(context.said.warn.pop(), /"demo" is not released/);
  await pack(expanded);
  assert.match(context.said.warn.pop(), /is an archive already/);
});

test("the installers take another tool's archives", async () => {
  const names = ['tool_1.2.3_Linux_x86_64.tar.gz', 'tool_1.2.3_Windows_x86_64.zip', 'tool_1.2.3_linux_amd64.deb'];
  const { pack } = project(files(...[...names, 'tool-1.2.3.tar.gz'].map((name) => `o/${name}`)));
  const result = await pack({ ...ONLY_ASSETS, assets: 'o/*', installer: true, downloadUrl: 'https://example.org' });
  const targets = Object.entries(manifestOf(result).targets).map(([target, { asset }]) => [target, asset.name]);
  assert.deepEqual(Object.fromEntries(targets), { 'linux-amd64': names[0], 'windows-amd64': names[1] });
  assert.deepEqual(assetsOf(result).slice(0, 2), ['install.ps1', 'install.sh']);
});

test('a Windows archive that install.ps1 cannot unpack gets a warning', async () => {
  const { pack, context } = project(files('o/tool_windows_amd64.tar.xz'));
  await pack({ ...ONLY_ASSETS, assets: 'o/*', installer: true, downloadUrl: 'https://example.org' });
  assert.match(context.said.warn.join(), /no install\.ps1/);
});

test('installers that point at a GitHub release that is not made get a warning', async () => {
  const { context } = project({}, { GITHUB_REPOSITORY: 'acme/tool' });
  await release({ path: 'demo', version: '1.0.0', installer: true, to: 'www' }, context);
  assert.match(context.said.warn.join(), /acme\/tool\/releases\/download", but the release does not go there/);
});

test('later commands keep to sign-assets and no-sidecars without being told', needs('gpgv', 'posix'), async () => {
  const [one, two] = [await testKey('One'), await testKey('Two')];
  const { pack, context, cwd } = project({ 'one.asc': one.publicKey, 'two.asc': two.publicKey, NOTES: 'notes' });
  const flags = { signAssets: true, sidecars: false, formats: 'zip', manifestName: 'tool.json' };
  await pack({ ...flags, target: 'linux-amd64', out: 'packs/a' });
  await pack({ ...flags, target: 'darwin-arm64', out: 'packs/b', signingKey: one.privateKey });
  await merge({ folders: 'packs', assets: 'NOTES', signingKey: one.privateKey }, context);
  await sign({ folder: 'release-assets', signingKey: two.privateKey }, context);
  await publish({ folder: 'release-assets', to: 'www' }, context);
  assert.equal((await publish({ folder: 'release-assets', to: 'www' }, context)).destinations[0].changed, false);

  const live = join(cwd, 'www/v1.2.3');
  const signed = ['NOTES', 'SHA256SUMS', 'demo-1.2.3-darwin-arm64.zip', 'demo-1.2.3-linux-amd64.zip', 'tool.json'];
  const expected = [...signed, ...signed.map((name) => `${name}.asc`), 'signing-key.asc'];
  assert.deepEqual(readdirSync(live).sort(), expected.sort());
  for (const path of signed.map((name) => join(live, name))) {
    assert.equal((await gpgv(`${path}.asc`, path, one.publicKey, two.publicKey)).good.length, 2, path);
  }
  const trust = { key: ['one.asc', 'two.asc'], minSignatures: 2, manifestName: 'tool.json' };
  assert.equal((await verify({ source: live, ...trust }, context)).signers.length, 2);

  rmSync(join(cwd, 'release-assets/NOTES.asc'));
  await failsWith('PACKED_FILE_MISSING', publish({ folder: 'release-assets', to: 'other' }, context));
  await pack({ formats: 'zip' });
  assert.deepEqual(
    readdirSync(join(cwd, 'release-assets')).filter((name) => name.endsWith('.asc')),
    [],
  );
});

test('a second run without sign-assets and no-sidecars is no conflict', async () => {
  const { context } = project();
  const options = { path: 'demo', version: '1.0.0', signingKey: (await testKey('One')).privateKey };
  for (const flags of [{ signAssets: true, sidecars: false }, { signAssets: true, sidecars: false }, {}]) {
    const { destinations } = await release({ ...options, ...flags }, context);
    assert.deepEqual([destinations[0].state, destinations[0].removed], ['live', []]);
  }
});
