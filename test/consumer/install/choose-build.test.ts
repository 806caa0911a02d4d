import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { chooseBuild } from '../../../src/consumer/install/choose-build.js';
import { needsTestData, testData } from '../../support/judges.js';

/** Names separated by spaces, with a shell's braces. */
function expand(text) {
  const braces = /\{([^{}]*)\}/;
  const all = (name) =>
    braces
      .exec(name)?.[1]
      .split(',')
      .flatMap((part) => all(name.replace(braces, part))) ?? [name];
  return text.split(' ').flatMap(all);
}

/** The chosen name, with `?` if a header has to confirm it; else `several` or `none`. */
function outcome(listing, target, wish = {}) {
  const { build, tied } = chooseBuild(expand(listing), { target, ...wish });
  if (build === undefined) return tied.length > 0 ? 'several' : 'none';
  return build.certainty === 'possible' ? `${build.name}?` : build.name;
}

function check(rows) {
  for (const [listing, target, expected, wish] of rows) {
    assert.equal(outcome(listing, target, wish), expected, `${listing} on ${target}`);
  }
}

test('CPUs and systems are read however they are spelt', () => {
  const spellings = {
    'linux-amd64':
      'linux_x86-64 Linux-64bit linux64 linux-64 linux.x86_64 amd64_linux linux-intel64 LinuxX64 linux_amd64v1',
    'linux-arm64': 'linux-aarch_64 Linux-ARM-64bit linuxarm64 linux-arm64-v8a linux_armv8',
    'linux-armv7': 'linux_arm7 linux-arm-7 linux-arm32-v7a linux-armhf',
    'linux-x86': 'linux-x86_32 linux_32-bit linux32 linux.386',
    'linux-ppc64le': 'linux-ppcle_64 powerpc64le-linux',
    'darwin-arm64': 'mac-arm macos-m1 apple-silicon mac-64-bit-ARM osx-aarch_64',
    'darwin-amd64': 'mac-intel osx64 mac-x86 macOS-64bit',
    'windows-amd64': 'win64 win32-x64 x86_64-w64-mingw32',
  };
  for (const [target, words] of Object.entries(spellings)) {
    const others = Object.entries(spellings).filter(([other]) => other !== target);
    for (const word of words.split(' ')) {
      const all = [word, ...others.flatMap(([, each]) => each.split(' '))];
      assert.equal(outcome(`app-1.0-{${all}}.zip`, target), `app-1.0-${word}.zip`);
    }
  }
});

test('what is not a build for the machine is never taken', () => {
  check([
    ['app-2.0.1{.tar.gz,-macos.dmg}', 'linux-amd64', 'none'],
    ['app-2.0.1{.tar.gz,-macos.dmg}', 'darwin-arm64', 'none'],
    ['app-2.0.1.tar.gz app_2.0.1_amd64.deb', 'linux-amd64', 'none'],
    ['app-2.0.1.tar.gz app-linux-amd64', 'linux-amd64', 'app-linux-amd64'],
    ['app-2.0.1.{tar.gz,zip} app-linux-amd64', 'windows-amd64', 'none'],
    ['app-2.0.1-src.tar.gz source.tar.gz', 'linux-amd64', 'none'],
    ['app_linux_arm7.tar.gz', 'linux-amd64', 'none'],
    ['app-aarch64-linux-android.tar.gz', 'linux-arm64', 'none'],
    ['app-x86_64-unknown-linux-gnu.tar.gz', 'linux-amd64-musl', 'none'],
    ['app-{linux,mac-x64,mac-arm64}.zip', 'linux-arm64', 'none'],
    ['app-1.0-linux-amd64{-debug.tar.gz,.deb,.pkg.tar.zst,.npm.tgz,.sbom.json,.tar.gz.sig}', 'linux-amd64', 'none'],
    ['App-Setup-1.0.exe App-1.0-x64.{exe,exe.blockmap,msi}', 'windows-amd64', 'none'],
    ['app-linux-{amd64,amd64-cuda,arm64-cuda}.tgz', 'linux-arm64', 'none'],
    ['app-linux-amd64 app-server-linux-{amd64,arm64}', 'linux-arm64', 'none'],
  ]);
});

test('of several that suit, the one that is plainly meant', () => {
  check([
    ['app-x86_64-unknown-linux-musl{,.full}.tgz', 'linux-amd64', 'app-x86_64-unknown-linux-musl.tgz'],
    ['app-{linux-x64,Linux-x86_64}.tar.gz', 'linux-amd64', 'app-linux-x64.tar.gz'],
    ['app-linux-x64{,.zip,.tar.zst,.tar.gz,.AppImage}', 'linux-amd64', 'app-linux-x64.tar.gz'],
    ['app-win-x64.{exe,tar.gz,zip}', 'windows-arm64', 'app-win-x64.zip'],
    ['app-x86_64-pc-windows-{gnu,msvc}.zip', 'windows-amd64', 'app-x86_64-pc-windows-msvc.zip'],
    ['app-x86_64-pc-windows-{gnu,msvc}.zip', 'x86_64-pc-windows-gnu', 'app-x86_64-pc-windows-gnu.zip'],
    ['app-mac-{x64,x86_64-arm64}.zip', 'darwin-arm64', 'app-mac-x86_64-arm64.zip'],
    ['app-mac{,-x64}.zip', 'darwin-arm64', 'app-mac.zip'],
    ['app-linux-x64{,-musl}.zip', 'linux-amd64-musl', 'app-linux-x64-musl.zip'],
    ['app-1.0-ubuntu-{22.04,20.04}-x64.zip', 'linux-amd64', 'app-1.0-ubuntu-20.04-x64.zip'],
    ['app{,-dist}-v1.0-linux-x64.tgz', 'linux-amd64', 'app-v1.0-linux-x64.tgz'],
    ['mac-tools-1.0-{linux,darwin,freebsd}-x64.tgz', 'freebsd-amd64', 'mac-tools-1.0-freebsd-x64.tgz'],
    ['bin/{linux,darwin}/{amd64,arm64}/app', 'linux-arm64', 'bin/linux/arm64/app'],
    ['app-{Linux-x86_64,linux-x64-2.3.1.tgz}', 'linux-amd64', 'app-Linux-x86_64'],
    ['app-{linux,darwin}-x64-2.3.1.tgz', 'linux-amd64', 'app-linux-x64-2.3.1.tgz'],
    ['app-1.0-macos-{14,12}.tgz', 'darwin-amd64', 'app-1.0-macos-12.tgz'],
    ['app_{amd64,alpine,darwin}', 'linux-amd64', 'app_amd64'],
    ['app_{amd64,alpine,darwin}', 'linux-amd64-musl', 'app_alpine'],
    ['app-win-{cpu,cuda-12.4,vulkan}-x64.zip', 'windows-amd64', 'app-win-cpu-x64.zip'],
    ['app-1.0.{zip,tar.gz} app-1.0.tar.gz.sbom.json install.sh', 'linux-amd64', 'app-1.0.tar.gz'],
  ]);
});

test('different products are told apart by the repository, the name or a glob, and else not at all', () => {
  const listing = '{gen-openapi,gen-client,gen}ctl-{linux,darwin}-amd64 kit-linux-amd64';
  check([
    [listing, 'linux-amd64', 'several'],
    [listing, 'linux-amd64', 'kit-linux-amd64', { repository: 'go-kit' }],
    [listing, 'darwin-amd64', 'none', { repository: 'kit' }],
    [listing, 'linux-amd64', 'genctl-linux-amd64', { repository: 'gen' }],
    [listing, 'linux-amd64', 'gen-clientctl-linux-amd64', { repository: 'kit', name: 'gen-clientctl' }],
    [listing, 'darwin-arm64', 'gen-openapictl-darwin-amd64', { matches: (name) => name.startsWith('gen-openapi') }],
    ['app-linux-x64-{cuda,rocm-v6}.zip', 'linux-amd64', 'several'],
    ['app-{1.0,2.0}-linux-x64.zip', 'linux-amd64', 'several'],
    ['app-{1.0,2.0}-linux-x64.zip', 'linux-amd64', 'app-1.0-linux-x64.zip', { version: '1.0' }],
  ]);
});

test('a name that gives no system is a guess, unless nothing else could be meant', () => {
  check([
    ['app-v2.0-{x86_64,aarch64}.tgz', 'linux-arm64', 'app-v2.0-aarch64.tgz'],
    ['app-v2.0-{x86_64,aarch64}.tgz', 'darwin-arm64', 'app-v2.0-aarch64.tgz?'],
    ['app{,.exe,-macos}', 'windows-amd64', 'app.exe'],
    ['app{,.exe,-macos}', 'linux-amd64', 'app?'],
    ['app-1.0{.zip,.linux.x86_64.tar.xz}', 'windows-amd64', 'app-1.0.zip?'],
    ['app-{linux,macos}.zip', 'linux-arm64', 'app-linux.zip?'],
    ['app{,-linux}.zip', 'darwin-arm64', 'app.zip?'],
    ['app-1.0-linux-xtensa.tgz', 'linux-amd64', 'app-1.0-linux-xtensa.tgz?'],
  ]);
});

test('says why each other build lost, and which to take if glibc is too old', () => {
  const names = expand('app-{src,darwin-arm64,linux-x64-gnu,linux-x64-musl,linux-x64-gnu-full}.tgz');
  const { fallback, rejected } = chooseBuild(names, { target: 'linux-amd64' });
  assert.equal(fallback.name, 'app-linux-x64-musl.tgz');
  assert.deepEqual(Object.fromEntries(rejected.map(({ name, reason }) => [name, reason])), {
    'app-src.tgz': 'it holds the sources',
    'app-darwin-arm64.tgz': 'it is for darwin',
    'app-linux-x64-gnu-full.tgz': 'it is a variant: full',
    'app-linux-x64-musl.tgz': 'another suits the C library better',
  });
});

test("picks the right file from well-known projects' releases", needsTestData, () => {
  const { projects } = JSON.parse(readFileSync(testData('data', 'layouts', 'layouts.json'), 'utf8'));
  for (const { name, assets, right } of projects) {
    for (const [target, accepted] of Object.entries(right)) {
      for (const repository of [name, undefined]) {
        assert.ok(accepted.includes(chooseBuild(assets, { target, repository }).build?.name), `${name} on ${target}`);
      }
    }
  }
  const sums = readFileSync(testData('data', 'bitcoin-26.0', 'SHA256SUMS'), 'utf8');
  const { build } = chooseBuild(sums.match(/bitcoin\S+/g), { target: 'linux-arm64' });
  assert.equal(build.name, 'bitcoin-26.0-aarch64-linux-gnu.tar.gz');
});

test('any names give one of them or none, whatever their order', () => {
  const word = fc.oneof(
    fc.string(),
    fc.constantFrom('app', '-linux', '-x64', '-arm', '-1.0', '.zip', '.exe', '/', '-musl'),
  );
  const names = fc.array(fc.array(word, { maxLength: 5 }).map((words) => words.join('')));
  const property = fc.property(names, fc.oneof(fc.string(), fc.constant('linux-x64')), (all, target) => {
    const { build } = chooseBuild(all, { target });
    assert.ok(build === undefined || all.includes(build.name));
    assert.deepEqual(chooseBuild(all.toReversed(), { target }).build, build);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
