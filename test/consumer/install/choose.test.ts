import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { chooseArchive, describeName } from '../../../src/consumer/install/choose.js';
import { readChecksumList } from '../../../src/consumer/verify/hash-list.js';
import { compareVersions } from '../../../src/formats/release/version.js';
import { WaybillError } from '../../../src/support/errors.js';
import { needs, needsTestData, testData } from '../../support/judges.js';
import { failsWith } from '../../support/waybill.js';
import { toolbox, withScriptFunctions } from './releases.js';

const named = (...names) => ({ files: names.map((name) => ({ name })) });
const targeted = (targets) => ({ files: [], targets: targets.map((target) => ({ target, name: `${target}.tar.gz` })) });

const TRIPLES = ['x86_64-unknown-linux-gnu', 'x86_64-unknown-linux-musl', 'aarch64-unknown-linux-gnu', 'win32-x64'];
const CHOICES = [
  [TRIPLES, 'linux-amd64', 'x86_64-unknown-linux-gnu'],
  [TRIPLES, 'linux-x86_64-musl', 'x86_64-unknown-linux-musl'],
  [TRIPLES, 'windows-arm64', 'win32-x64'],
  [TRIPLES, 'linux-arm64-musl', undefined],
  [TRIPLES, 'linux-i686', undefined],
  [[...TRIPLES, 'any'], 'darwin-arm64', 'any'],
  [['any', 'linux'], 'linux-arm64', 'linux'],
  [['darwin-amd64', 'macos-universal'], 'darwin-arm64', 'macos-universal'],
  [['linux-arm', 'linux-arm64'], 'linux-armv7l', 'linux-arm'],
  [['web', 'plan9-amd64'], 'linux-amd64', undefined],
  [['web', 'any'], 'WEB', 'web'],
];

test("picks from a manifest's targets by system, CPU and C library, else any", async () => {
  for (const [targets, machine, expected] of CHOICES) {
    const choose = () => chooseArchive(targeted(targets), machine);
    if (expected) assert.equal(choose(), `${expected}.tar.gz`);
    else assert.match((await failsWith('INSTALL_NO_MATCH', choose)).message, new RegExp(targets.at(-1)));
  }
});

test('install.sh picks the same', needs('posix'), () => {
  const commands = CHOICES.map(
    ([targets, machine]) => `target=${machine}; echo "$(printf '%s\\n' ${targets.join(' ')} | best_for_target)"`,
  );
  assert.equal(
    withScriptFunctions(commands.join('\n')),
    CHOICES.map(([, , expected = '']) => `${expected}\n`).join(''),
  );
});

test('install.sh sees musl, Rosetta and a 32-bit system', needs('posix'), () => {
  const uname = (system, cpu) => `case $1 in -s) echo ${system} ;; -m) echo ${cpu} ;; esac`;
  for (const [expected, standIns] of Object.entries({
    'linux-x86_64-musl': { uname: uname('Linux', 'x86_64'), ldd: 'echo "musl libc" >&2; exit 1' },
    'linux-armv7': { uname: uname('Linux', 'aarch64'), ldd: 'echo "GNU libc"', getconf: 'echo 32' },
    'darwin-arm64': { uname: uname('Darwin', 'x86_64'), sysctl: 'echo 1' },
    'darwin-x86_64': { uname: uname('Darwin', 'x86_64'), sysctl: 'exit 1' },
    'windows-x86_64': { uname: uname('MINGW64_NT-10.0', 'x86_64') },
  })) {
    assert.equal(
      withScriptFunctions('PATH=$TOOLS; kernel=$(uname -s); this_machine', { TOOLS: toolbox([], standIns) }),
      `${expected}\n`,
    );
  }
});

test('install.sh orders versions as Waybill does', needs('posix'), () => {
  const versions = '1.2 1.2.0+b 1.10.0 1.10.0-rc.2 1.10.0-rc.10 1.10.0-rc 1.10.0-1 2026.01.05 2026-01-06'.split(' ');
  const pairs = versions.flatMap((a) => versions.map((b) => [a, b]));
  const printed = withScriptFunctions(pairs.map(([a, b]) => `is_older ${a} ${b} && echo ${a} ${b}; :`).join('\n'));
  const older = pairs.filter(([a, b]) => compareVersions(a, b) < 0);
  assert.equal(printed, older.map((pair) => `${pair.join(' ')}\n`).join(''));
});

test('without a manifest, formats of one archive are one candidate, and a lone candidate is taken', async () => {
  const lone = named('tool-1.0.zip', 'tool-1.0.tar.gz', 'tool-1.0.tar.gz.sbom.json', 'install.sh');
  assert.equal(chooseArchive(lone, 'linux-amd64'), 'tool-1.0.tar.gz');
  assert.equal(chooseArchive(lone, 'windows-amd64'), 'tool-1.0.zip');
  await failsWith('INSTALL_NO_MATCH', () => chooseArchive(named('tool-1.0-darwin-arm64.zip'), 'linux-amd64'));
  const mac = named('mac-tools-1.0-linux-x64.tgz', 'mac-tools-1.0-darwin-x64.tgz', 'mac-tools-1.0-freebsd-x64.tgz');
  assert.equal(chooseArchive(mac, 'freebsd-amd64'), 'mac-tools-1.0-freebsd-x64.tgz');
});

test('several that fit are listed, and a whole triple tells them apart', async () => {
  const list = named('t-1.0-x86_64-pc-windows-gnu.zip', 't-1.0-x86_64-pc-windows-msvc.zip', 't-1.0.tar.gz');
  const error = await failsWith('INSTALL_SEVERAL_MATCH', () => chooseArchive(list, 'windows-amd64'));
  assert.match(error.message, /gnu\.zip.*msvc\.zip/);
  assert.equal(chooseArchive(list, 'x86_64-pc-windows-msvc'), 't-1.0-x86_64-pc-windows-msvc.zip');
  await failsWith('INSTALL_NO_MATCH', () => chooseArchive(list, 'linux-amd64'));
});

test("picks from Bitcoin Core's real list", needsTestData, async () => {
  const list = readChecksumList(readFileSync(testData('data', 'bitcoin-26.0', 'SHA256SUMS')), 'SHA256SUMS', undefined);
  assert.equal(chooseArchive(list, 'powerpc64-linux-gnu'), 'bitcoin-26.0-powerpc64-linux-gnu.tar.gz');
  const { message } = await failsWith('INSTALL_SEVERAL_MATCH', () => chooseArchive(list, 'linux-arm64'));
  assert.match(message, /: "bitcoin-26.0-aarch64-linux-gnu-debug.tar.gz", "bitcoin-26.0-aarch64-linux-gnu.tar.gz"\.$/);
});

test("reads the product and the version from an archive's name", () => {
  for (const [name, product, version] of [
    ['my-tool-v1.2.3-rc.1-linux-amd64.tar.gz', 'my-tool', '1.2.3-rc.1'],
    ['tool_2026.01.05_Darwin_x86_64.zip', 'tool', '2026.01.05'],
    ['dist/docdexd-linux-x64-gnu.tar.gz', 'docdexd', undefined],
    ['mac-tools.tgz', 'mac-tools', undefined],
  ]) {
    assert.deepEqual(describeName(name), { product, version });
  }
});

test('any names give one of them, or a coded error', () => {
  const name = fc.tuple(fc.string(), fc.constantFrom('', '.zip', '-linux.tgz')).map((parts) => parts.join(''));
  const property = fc.property(fc.array(name), fc.oneof(fc.string(), fc.constant('linux')), (names, target) => {
    try {
      assert.ok(names.includes(chooseArchive(named(...names), target)));
    } catch (error) {
      assert.ok(error instanceof WaybillError, error.stack);
    }
    for (const one of names) assert.ok(one.includes(describeName(one).product));
  });
  fc.assert(property, { seed: 4 });
});
