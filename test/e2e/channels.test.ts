import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startGitHub, TOKEN } from '../fakes/github.js';
import { TOOL, under } from '../formats/packages/products.js';
import { docBlocks } from '../support/doc-commands.js';
import { needs } from '../support/judges.js';
import { scratch } from '../support/scratch.js';
import { cli } from '../support/waybill.js';

test("the manual's waybill.yml gives all five channels, as a snapshot and as a release", needs('posix'), async (t) => {
  const github = await startGitHub();
  t.after(github.close);
  const [tap, bucket] = ['acme/homebrew-tap', 'acme/scoop-bucket'].map((name) => github.addRepository(name));
  const cwd = scratch({
    'waybill.yml': docBlocks('docs/channels.md', 'yaml')[0].text,
    ...under('dist/tool_linux_amd64', TOOL),
    'dist/tool_windows_amd64/tool.exe': 'MZ',
  });
  const packages = (names) =>
    names.flatMap((name) => /(linux-amd64\.(deb|rpm)|npm\.tgz)$/.exec(name)?.[1] ?? []).sort();
  const expected = ['linux-amd64.deb', 'linux-amd64.rpm', 'npm.tgz', 'npm.tgz', 'npm.tgz'];

  const snapshot = await cli(['release', '--snapshot'], { cwd, env: github.env });
  assert.equal(snapshot.code, 0, snapshot.stderr);
  assert.deepEqual(packages(readdirSync(join(cwd, 'release-assets'))), expected);
  assert.match(snapshot.stdout, /Homebrew: skipped.*Scoop: skipped/s);
  assert.deepEqual(github.requests, []);

  const env = { ...github.env, WAYBILL_TAP_TOKEN: TOKEN };
  const run = await cli(['release', '--version', '1.2.3', '--to', 'github'], { cwd, env });
  assert.equal(run.code, 0, run.stderr);
  assert.deepEqual(packages(Object.keys(github.repo.files('v1.2.3'))), expected);
  assert.deepEqual(Object.keys({ ...tap.contents, ...bucket.contents }), ['Formula/tool.rb', 'bucket/tool.json']);
  assert.match(github.repo.release('v1.2.3').body, /brew install acme\/tap\/tool.*scoop install acme\/tool/s);
});
