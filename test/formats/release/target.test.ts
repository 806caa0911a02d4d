import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { formatTarget, hasPlatform, hostTarget, parseTarget, targetFit } from '../../../src/formats/release/target.js';
import { needs } from '../../support/judges.js';

const SPELLINGS = {
  'x86_64-unknown-linux-gnu': 'linux-amd64-gnu',
  'aarch64-unknown-linux-musl': 'linux-arm64-musl',
  'armv7-unknown-linux-gnueabihf': 'linux-armv7-gnu',
  'arm-unknown-linux-musleabihf': 'linux-armv6-musl',
  'aarch64-apple-darwin': 'darwin-arm64',
  'aarch64-apple-ios': 'ios-arm64',
  'aarch64-linux-android': 'android-arm64',
  'i686-pc-windows-msvc': 'windows-x86',
  'x86_64-pc-windows-gnu': 'windows-amd64',
  'riscv64gc-unknown-linux-gnu': 'linux-riscv64-gnu',
  'linux/386': 'linux-x86',
  'linux/arm/v7': 'linux-armv7',
  'win32-x64': 'windows-amd64',
  'win32-arm64': 'windows-arm64',
  'tool_1.2.3_Darwin_x86_64.tar.gz': 'darwin-amd64',
  'tool_1.2.3_Linux-ARM_64bit.tar.gz': 'linux-arm64',
  'tool-1.0.386-linux.tar.gz': 'linux',
  'tool.1.0.linux.386.tar.gz': 'linux-x86',
  'tool-26.0-win64.zip': 'windows-amd64',
  'tool-26.0-powerpc64le-linux-gnu.tar.gz': 'linux-ppc64le-gnu',
  'tool-macos-universal.zip': 'darwin-universal',
  'darwinian-winter-charm-1.0.zip': '',
};

test('reads the spellings of Rust, Go, Node and asset names', () => {
  for (const [text, expected] of Object.entries(SPELLINGS)) {
    assert.equal(formatTarget(parseTarget(text)), expected, text);
  }
});

test('a platform word covers every build that has it', () => {
  const build = parseTarget('x86_64-unknown-linux-musl');
  const covering = ['linux', 'x64', 'musl', 'linux-arm64', 'macos', 'docs'].filter((word) =>
    hasPlatform(build, parseTarget(word)),
  );
  assert.deepEqual(covering, ['linux', 'x64', 'musl']);
});

test('ranks the builds that a machine can run, and no others', () => {
  const ranked = (machine, builds) =>
    builds
      .map((build) => [build, targetFit(parseTarget(build), parseTarget(machine))])
      .filter(([, fit]) => fit !== undefined)
      .sort((a, b) => a[1] - b[1])
      .map(([build]) => build);
  const linux = ['linux-x64-musl', 'linux-arm64', 'linux-x64', 'linux-x64-gnu', 'darwin-x64'];
  assert.deepEqual(ranked('linux-amd64', linux), ['linux-x64-gnu', 'linux-x64', 'linux-x64-musl']);
  assert.deepEqual(ranked('linux-amd64-musl', linux), ['linux-x64-musl', 'linux-x64']);
  const mac = ['mac-x64', 'mac-universal', 'mac-arm64'];
  assert.deepEqual(ranked('darwin-arm64', mac), ['mac-arm64', 'mac-universal', 'mac-x64']);
  assert.deepEqual(ranked('darwin-amd64', mac), ['mac-x64', 'mac-universal']);
});

test('names this machine as Node does, with the C library that Node reports', needs('linux'), () => {
  const { os, arch, libc } = parseTarget(hostTarget());
  assert.deepEqual({ os, arch }, parseTarget(`${process.platform}-${process.arch}`));
  assert.equal(libc, process.report.getReport().header.glibcVersionRuntime ? undefined : 'musl');
});

test('any text gives a platform whose own spelling reads back the same', () => {
  const words = fc.array(fc.oneof(fc.string(), fc.constantFrom(...Object.keys(SPELLINGS))), { maxLength: 3 });
  const property = fc.property(words, (parts) => {
    const platform = parseTarget(parts.join('-'));
    assert.deepEqual(parseTarget(formatTarget(platform)), platform);
  });
  fc.assert(property, { seed: 4 });
});
