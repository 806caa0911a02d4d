import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { ls, merge, release } from '../../../src/index.js';
import { manifestOf, project } from '../../support/packing.js';
import { elfProgram, machOProgram } from '../../support/programs.js';
import { failsWith } from '../../support/waybill.js';

const files = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));
const namesOf = ({ archives }) => archives.map((path) => basename(path).replace('tool-1.2.3-', ''));
const AUTO = { name: 'tool', formats: 'auto' };

const GORELEASER = files(
  ...['linux_amd64_v1', 'linux_amd64_v3', 'linux_arm_7', 'linux_386_sse2', 'darwin_arm64_v8.0', 'darwin_all'].map(
    (target) => `dist/tool_${target}/tool`,
  ),
  'dist/tool_windows_amd64_v1/tool.exe',
  'dist/tool_1.2.3_linux_amd64.tar.gz',
  'dist/tool_server_linux_amd64_v1/server',
  'dist/tool_checksums.txt',
  'LICENSE',
);

test("goreleaser's folders are found, and other files and products are left out with a notice", async () => {
  const { pack, context } = project(GORELEASER);
  assert.deepEqual(namesOf(await pack({ ...AUTO, path: 'dist/tool_{target}' })), [
    'darwin-arm64.tar.gz',
    'darwin-universal.tar.gz',
    'linux-386.tar.gz',
    'linux-amd64-v3.tar.gz',
    'linux-amd64.tar.gz',
    'linux-armv7.tar.gz',
    'windows-amd64.zip',
  ]);
  assert.match(context.said.notice.join(), /tool_1.2.3_linux_amd64.tar.gz.*tool_checksums.txt.*tool_server_linux/);
});

test("cargo's programs are found, with .exe on Windows, and keep their triples", async () => {
  const { context } = project(
    files(
      'target/x86_64-unknown-linux-musl/release/tool',
      'target/x86_64-unknown-linux-musl/release/tool.d',
      'target/x86_64-pc-windows-msvc/release/tool.exe',
      'target/release/tool',
      'target/package/release/tool',
    ),
  );
  assert.deepEqual((await ls({ path: 'target/{target}/release/tool' }, context)).paths, [
    'x86_64-pc-windows-msvc/tool.exe',
    'x86_64-unknown-linux-musl/tool',
  ]);
});

test('a path that finds no target says why', async () => {
  const { context } = project(files('target/release/tool', 'dist/tool_linux_amd64/tool', 'dist/web_chrome/a'));
  for (const [path, hint] of [
    ['target/{target}/release/tool', /cargo build --release --target/],
    ['dist/*_{target}', /Only \{target\}/],
    ['dist/{name}_{target}', /Only \{target\}/],
    ['dist/web_{target}', /list their names in targets/],
  ]) {
    assert.match((await failsWith('TARGETS_NO_MATCH', ls({ path }, context))).hint, hint);
  }
});

test("a second program is added with its .exe, and cargo's whole folder gets a warning", async () => {
  const folder = 'target/x86_64-pc-windows-msvc/release';
  const { context } = project(files(`${folder}/uv.exe`, `${folder}/uvx.exe`, `${folder}/.cargo-lock`));
  const both = await ls({ path: 'target/{target}/release/uv', add: 'target/{target}/release/uvx' }, context);
  assert.deepEqual([both.paths, context.said.warn], [['uv.exe', 'uvx.exe'], []]);
  await ls({ path: 'target/{target}/release' }, context);
  assert.match(context.said.warn.join(), /cargo's intermediate files/);
});

test('one file is packed under its name without the target', async () => {
  const { context } = project(files('o/tool-linux-x86_64', 'o/tool-windows-amd64.exe', 'o/tool-linux-x86_64.sha256'));
  for (const path of ['o/tool-{target}', 'o/tool-{os}-{arch}']) {
    assert.deepEqual((await ls({ path }, context)).paths, ['linux-x86_64/tool', 'windows-amd64/tool.exe']);
  }
});

test('one run gives the files that a pack for each target and merge give', async () => {
  const { pack, context, cwd } = project({ ...GORELEASER, ...files('doc/linux.md', 'doc/windows.md') });
  const targets = ['linux-armv7', 'windows-amd64'];
  const options = { ...AUTO, targets, path: 'dist/tool_{target}', add: ['LICENSE', 'doc/{os}.md=README.md'] };
  const together = await pack({ ...options, assets: 'doc/{os}.md=notes-{target}.md' });
  for (const target of targets) {
    await pack({ ...options, assets: 'doc/{os}.md=notes-{target}.md', target, out: `packs/${target}` });
  }
  const merged = await merge({ folders: 'packs', out: 'merged' }, context);
  assert.deepEqual(merged.files, together.files);
  assert.deepEqual(Object.keys(manifestOf(together).targets), targets);
  assert.equal(readFileSync(join(cwd, 'merged/notes-windows-amd64.md'), 'utf8'), 'doc/windows.md');
});

test('a path that exists as it is written is taken as written', async () => {
  const { context } = project(files('{target}/a', 'linux-amd64/b'));
  assert.deepEqual((await ls({ path: '{target}' }, context)).paths, ['a']);
});

test('no match, a missing target, two builds for one target and one name for two are errors', async () => {
  const { pack } = project({ ...GORELEASER, ...files('old/linux_amd64/a', 'old/linux_amd64_v1/a') });
  await failsWith('TARGETS_NO_MATCH', pack({ path: 'build/{target}' }));
  await failsWith('TARGETS_NO_MATCH', pack({ path: 'demo/{target}' }));
  await failsWith('TARGETS_NO_MATCH', pack({ path: 'old/{target}' }));
  const path = 'dist/tool_{target}';
  const error = await failsWith('TARGETS_NO_MATCH', pack({ path, targets: 'freebsd-amd64,linux-s390x' }));
  assert.equal(error.problems.length, 2);
  await failsWith('NAME_TEMPLATE_INVALID', pack({ path, nameTemplate: '{name}-{os}' }));
});

test('a pack that replaces one for another target says so', async () => {
  const { pack, context } = project();
  await pack({ target: 'linux-amd64' });
  await pack({ target: 'linux-amd64' });
  assert.deepEqual(context.said.warn, []);
  await pack({ target: 'darwin-arm64' });
  assert.match(context.said.warn.join(), /replaces the one for "linux-amd64".*targets/);
});

test('a misspelt target, a program for another one, and the same files for all get a warning', async () => {
  const { pack, context } = project({ 'mac/tool': machOProgram('arm64'), 'linux/tool': elfProgram('amd64') });
  const warningsOf = async (options) =>
    (await pack({ dryRun: true, ...options })) && context.said.warn.splice(0).join();
  assert.match(await warningsOf({ path: 'mac', target: 'linux-amd64' }), /"tool" is built for darwin/);
  assert.match(await warningsOf({ target: 'linx-amd64' }), /Did you mean "linux"/);
  assert.match(await warningsOf({ target: 'linux-adm64' }), /Did you mean "a..64"/);
  assert.match(await warningsOf({ targets: 'linux-amd64,linux-arm64' }), /same files/);
  assert.equal(await warningsOf({ path: 'linux', target: 'x86_64-unknown-linux-gnu' }), '');
  for (const target of ['web', 'py3', 'wasm32-unknown-unknown', 'linux', 'node20']) {
    assert.equal(await warningsOf({ target }), '');
  }
});

test('a snapshot needs no tag, key or address, and publishes nothing', async () => {
  const { context, cwd } = project(GORELEASER, { WAYBILL_SIGNING_KEY: 'not read' });
  const options = { ...AUTO, path: 'dist/tool_{target}', snapshot: true, installer: true, requireSignature: true };
  const result = await release({ ...options, to: ['www', 'github:acme/tool'] }, context);
  assert.deepEqual([result.version, result.published, result.fingerprint], ['0.0.0-g0000000', false, null]);
  assert.equal(result.archives.length, 7);
  assert.throws(() => readFileSync(join(cwd, 'www/latest')), { code: 'ENOENT' });
  await failsWith('DESTINATION_INVALID', release({ ...options, to: 'ftp://example.org' }, context));
});
