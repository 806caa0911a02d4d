import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { sha256 } from '../../../src/support/files.js';
import { DOWNLOADS, packTargets, publishToFolder, WINDOWS } from '../../publisher/channels/releases.js';
import { judge, needs, needsTestData, testData } from '../../support/judges.js';
import { DESCRIPTION, SUMMARY } from './products.js';

async function manifestOf(trees, packing = {}, options = {}) {
  const folder = await packTargets(trees, packing);
  const { cwd } = await publishToFolder(folder, { scoop: '.', ...options });
  const text = readFileSync(join(cwd, 'bucket/tool.json'), 'utf8');
  return { folder, text, json: JSON.parse(text) };
}

const TREES = { 'windows-amd64': WINDOWS, 'aarch64-pc-windows-msvc': { 'bin/tool.exe': 'MZ', 'bin/more.cmd': '' } };
const full = () =>
  manifestOf(
    TREES,
    { topDir: '{stem}', checksumsName: '{name}_{version}_checksums.txt' },
    { description: DESCRIPTION, depends: ['scoop:git'] },
  );

test('hash, extract_dir and bin agree with each zip', needs('unzip'), async () => {
  const { folder, text, json } = await full();
  assert.deepEqual(Object.keys(json.architecture), ['64bit', 'arm64']);
  assert.deepEqual(json.architecture.arm64.bin, ['bin\\more.cmd', 'bin\\tool.exe']);
  for (const { url, hash, extract_dir, bin } of Object.values(json.architecture)) {
    const zip = join(folder, basename(url));
    assert.equal(hash, sha256(readFileSync(zip)));
    const names = judge('unzip', ['-Z1', zip]).split('\n');
    for (const path of bin) assert.ok(names.includes(`${extract_dir}/${path.replaceAll('\\', '/')}`), path);
  }
  assert.equal(json.description, `${SUMMARY} More. . Package: other`);
  assert.match(text, /^([ -~]*\r\n)+$/);
});

test('autoupdate has the version as a variable in the tag, the files and the folder', async () => {
  const { autoupdate } = (await full()).json;
  assert.deepEqual(autoupdate.architecture['64bit'], {
    url: `${DOWNLOADS}/v$version/tool-$version-windows-amd64.zip`,
    extract_dir: 'tool-$version-windows-amd64',
  });
  assert.deepEqual(autoupdate.hash, { url: '$baseurl/tool_$version_checksums.txt' });
});

test('without an arm64 build the word is nowhere, so that Scoop falls back to x64', async () => {
  const { text, json } = await manifestOf({ 'windows-amd64': WINDOWS });
  assert.deepEqual(Object.keys(json.architecture), ['64bit']);
  assert.doesNotMatch(text, /arm64|extract_dir/);
});

test("Scoop's schema accepts the manifests", needsTestData, async () => {
  const ajv = new Ajv({ strict: false });
  addFormats(ajv);
  const validate = ajv.compile(JSON.parse(readFileSync(testData('data', 'channels', 'scoop-schema.json'), 'utf8')));
  const bare = await manifestOf({ any: WINDOWS }, { version: '1.2.3+b5' }, { license: 'MIT OR Apache-2.0' });
  for (const { json } of [await full(), bare]) assert.ok(validate(json), ajv.errorsText(validate.errors));
});
