import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { release } from '../../../src/index.js';
import { tarOf } from '../../consumer/install/releases.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

test("a formula and a Scoop manifest point to another tool's archives", async () => {
  const program = (name) => [{ name, mode: 0o755 }, 'program'];
  const archive = async (...members) => gzipSync(await tarOf(...members));
  const files = {
    'tool-x86_64-unknown-linux-musl.tar.gz': await archive(
      ['./._top'],
      program('./top/tool'),
      [{ name: './top/alias', type: 'link', linkname: './top/tool' }],
      program('./top/install.sh'),
      ['./top/doc/tool.1'],
    ),
    'tool_1.2.3_Windows_x86_64.tar.gz': await archive(['tool-1.2.3/tool.exe']),
    'tool-1.2.3-source.tar.gz': await archive(program('configure')),
    'tool-darwin-arm64': 'a program by itself',
  };
  const options = { name: 'tool', version: '1.2.3', assets: 'tool*', homebrew: './brew', scoop: './scoop' };
  const { channels } = await release({ ...options, downloadUrl: 'https://example.org' }, testContext(scratch(files)));
  const [formula, manifest] = [channels[0].text, JSON.parse(channels[1].text)];
  assert.deepEqual(formula.match(/(url|depends_on|libexec\.install|bin\.install_symlink) .*/g), [
    'url "https://example.org/v1.2.3/tool-x86_64-unknown-linux-musl.tar.gz"',
    'depends_on :linux',
    'depends_on arch: :x86_64',
    'libexec.install "tool", "alias", "install.sh", "doc"',
    'bin.install_symlink libexec/"tool"',
    'bin.install_symlink libexec/"alias"',
  ]);
  const { extract_dir, bin } = manifest.architecture['64bit'];
  assert.deepEqual([extract_dir, bin], ['tool-1.2.3', ['tool.exe']]);
});

test('among the archives of other products, none is guessed at', async () => {
  const context = testContext(scratch({ 'client-linux-amd64.zip': 'zip', 'server-linux-amd64.zip': 'zip' }));
  const options = { name: 'tool', version: '1.2.3', assets: '*.zip', downloadUrl: 'https://example.org' };
  await failsWith('ASSETS_AMBIGUOUS', release({ ...options, homebrew: './tap' }, context));
});
