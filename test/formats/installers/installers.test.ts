import assert from 'node:assert/strict';
import { test } from 'node:test';
import { installerNames } from '../../../src/formats/installers/installers.js';
import { readyMade, scriptsOf } from './scripts.js';

test('a release gets install.ps1 if it has an archive for Windows that the script can unpack', () => {
  for (const [target, name, expected] of [
    ['x86_64-pc-windows-msvc', 'a.zip', ['install.ps1', 'install.sh']],
    ['win32-x64', 'a.tar.gz', ['install.ps1', 'install.sh']],
    ['windows-amd64', 'a.tar.xz', ['install.sh']],
    ['darwin-arm64', 'a.zip', ['install.sh']],
    ['any', 'a.zip', ['install.sh']],
  ]) {
    assert.deepEqual(installerNames([{ name, target }]), expected);
    assert.deepEqual(Object.keys(scriptsOf(readyMade({ [target]: [name] }))), expected);
  }
});

test('packages and SBOMs are in neither script', () => {
  const files = {
    'windows-amd64': ['build.zip'],
    'windows-arm64': ['for-npm.tgz', 'x', 'package'],
    any: ['parts.zip', 'x', 'sbom'],
  };
  for (const text of Object.values(scriptsOf(readyMade(files)))) {
    assert.match(text, /build\.zip/);
    assert.doesNotMatch(text, /for-npm|parts\.zip/);
  }
});

test("a tag's slash is a folder in a bucket, and is encoded for Gitea", () => {
  for (const [downloadUrl, path] of [
    ['https://bucket.test/releases/', 'pkg/v1.0%2Bb'],
    ['https://gitea.test/o/r/releases/download', 'pkg%2Fv1.0%2Bb'],
  ]) {
    const release = { ...readyMade({ windows: ['a.zip'] }), version: '1.0+b', tag: 'pkg/v1.0+b', downloadUrl };
    for (const text of Object.values(scriptsOf(release))) assert.ok(text.includes(path), downloadUrl);
  }
});
