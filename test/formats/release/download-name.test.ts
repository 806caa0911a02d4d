import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readDownloadName } from '../../../src/formats/release/download-name.js';

test("reads the product, the version and the format from a file's name", () => {
  for (const [name, ...expected] of [
    ['my-tool-v1.2.3-rc.1-linux-amd64.tar.gz', 'my-tool', '1.2.3-rc.1', 'tar.gz'],
    ['tool_2026.01.05_Darwin_x86_64.zip', 'tool', '2026.01.05', 'zip'],
    ['dist/docdexd-linux-x64-gnu.tbz', 'docdexd', undefined, 'tar.bz2'],
    ['mac-tools.tgz', 'mac-tools', undefined, 'tar.gz'],
    ['tool-x86_64-linux-0.15.2.tar.xz', 'tool', '0.15.2', 'tar.xz'],
    ['tool-2-1.0.tar', 'tool-2', '1.0', 'tar'],
    ['tool-ubuntu-22.04-x64.gz', 'tool', undefined, 'gz'],
    ['go1.23.4.linux-amd64.tar.gz', 'go', '1.23.4', 'tar.gz'],
    ['Tool_v4.3-stable_linux.x86_64', 'Tool', '4.3', 'program'],
    ['linux-amd64.zip', '', undefined, 'zip'],
    ['tool-1.0-1-x86_64.pkg.tar.zst', 'tool', '1.0', undefined],
    ['tool-linux-amd64.sig', 'tool', undefined, undefined],
  ]) {
    const { product, version, format } = readDownloadName(name);
    assert.deepEqual([product, version, format], expected, name);
  }
});

test('the words of a product that is known are not taken for a platform', () => {
  assert.equal(readDownloadName('adb-android-linux-x64.zip').os, 'android');
  assert.equal(readDownloadName('adb-android-linux-x64.zip', 'adb-android').os, 'linux');
});
