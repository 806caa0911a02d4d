import assert from 'node:assert/strict';
import { test } from 'node:test';
import { downloadsByPlatform, downloadTable, installLines } from '../../../../src/publisher/publish/notes/downloads.js';
import { scratch } from '../../../support/scratch.js';
import { testContext } from '../../../support/waybill.js';

const asset = (name, kind, target = undefined) => ({ name, kind, target, size: 2048 });
const urlOf = (name) => `https://example.org/v1/${name}`;

test('downloads are grouped by platform, without the files that nobody downloads by hand', () => {
  const rows = downloadsByPlatform([
    asset('manual.pdf', 'file'),
    asset('t-win.zip', 'archive', 'x86_64-pc-windows-msvc'),
    asset('t-setup-x64.exe', 'file'),
    asset('t-setup-x64.exe.blockmap', 'file'),
    asset('t-mac.tar.gz', 'archive', 'darwin-arm64'),
    asset('t-musl.tar.gz', 'archive', 'linux-amd64-musl'),
    asset('t-linux.tar.gz', 'archive', 'linux-amd64'),
    asset('t-linux.deb', 'package', 'linux-amd64'),
    asset('t-linux.tgz', 'package', 'linux-amd64'),
    asset('t.tar.gz', 'archive'),
    asset('t.cdx.json', 'sbom'),
    asset('install.sh', 'installer'),
  ]);
  assert.deepEqual(
    rows.map(({ platform, files }) => `${platform}: ${files.map(({ name }) => name).join(' ')}`),
    [
      'Linux x64: t-linux.tar.gz t-linux.deb',
      'Linux x64 (musl): t-musl.tar.gz',
      'macOS Apple silicon: t-mac.tar.gz',
      'Windows x64: t-win.zip t-setup-x64.exe',
      'Any platform: t.tar.gz',
      'Other files: manual.pdf',
    ],
  );
});

test('the table links each file, and is left out where it would only repeat a list of files', () => {
  assert.equal(
    downloadTable([asset('a_b.zip', 'archive', 'board|2')], (name) => `https://example.org/v(1)/${name}`),
    '| Platform | Download |\n| --- | --- |\n| board\\|2 | [a\\_b.zip](https://example.org/v%281%29/a_b.zip) (2 KiB) |',
  );
  assert.equal(downloadTable([asset('manual.pdf', 'file')], urlOf), '');
});

test('each installer and channel has its install line, and a prerelease only those of the installers', () => {
  const assets = [asset('install.ps1', 'installer'), asset('install.sh', 'installer')];
  const options = { homebrew: 'acme/homebrew-tap' };
  const context = testContext(scratch(), { GITHUB_SERVER_URL: '' });
  const linesOf = (version) =>
    installLines({ name: 'tool', version, tag: `v${version}`, assets }, urlOf, options, context).flatMap(
      ({ lines }) => lines,
    );
  const scripts = ['curl -fsSL https://example.org/v1/install.sh | sh', 'irm https://example.org/v1/install.ps1 | iex'];
  assert.deepEqual(linesOf('1.0.0'), [...scripts, 'brew install acme/tap/tool']);
  assert.deepEqual(linesOf('1.0.0-rc.1'), scripts);
});
