import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { ARCH_WORDS, OS_WORDS } from '../../../src/formats/release/platform-words.js';
import { readPlatform, textsOf } from '../../../src/formats/release/read-platform.js';
import { compareVersions } from '../../../src/formats/release/version.js';
import { toolbox } from '../../consumer/install/releases.js';
import { needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { VERSIONS, withScriptFunctions } from './scripts.js';

// original-awk is that of macOS and the BSDs.
const AWKS = ['gawk', 'mawk', 'original-awk', 'busybox'];
const usingAwk = (awk) => `awk() { ${awk === 'busybox' ? 'busybox awk' : awk} "$@"; };`;

describe('install.sh', needs('posix'), () => {
  test("picks from a manifest's targets by system, CPU and C library, else any", () => {
    const triples = 'x86_64-unknown-linux-gnu x86_64-unknown-linux-musl aarch64-unknown-linux-gnu win32-x64';
    const choices = [
      [triples, 'linux-amd64', 'x86_64-unknown-linux-gnu'],
      [triples, 'linux-x86_64-musl', 'x86_64-unknown-linux-musl'],
      [triples, 'windows-arm64', 'win32-x64'],
      [triples, 'linux-arm64-musl', ''],
      [triples, 'linux-i686', ''],
      [`${triples} any`, 'darwin-arm64', 'any'],
      ['any linux', 'linux-arm64', 'linux'],
      ['darwin-amd64 macos-universal', 'darwin-arm64', 'macos-universal'],
      ['linux-arm linux-arm64', 'linux-armv7l', 'linux-arm'],
      ['web plan9-amd64 linux-e2k', 'linux-amd64', ''],
      ['web any', 'WEB', 'web'],
    ];
    const commands = choices.map(([all, target]) => `echo "$(printf '%s\\n' ${all} | best_for_target ${target})"`);
    assert.equal(withScriptFunctions(commands.join('\n')), choices.map(([, , best]) => `${best}\n`).join(''));
  });

  // The first name is the right one, unless it is "-".
  for (const [target, ...listings] of [
    [
      'linux-amd64',
      'demo-2.0.1.tar.gz demo-2.0.1.zip demo-2.0.1.tar.gz.sbom.json',
      '- demo-2.0.1.tar.gz demo-2.0.1-macos.dmg',
      '- demo-2.0.1.tar.gz Demo.msi',
      '- demo-2.0.1-src.tar.gz',
      '- demo_linux_arm7.tar.gz',
      '- demo-2.0.1-linux-ppcle_64.tar.gz',
      '- demo-2.0.1-linux-e2k.tar.gz',
      '- demo-2.0.1-linux-amd64.deb demo-2.0.1-linux-amd64.cdx.json demo-2.0.1-linux-amd64-source.tar.gz',
      '- demo-server-2.0.1-linux-amd64.tar.gz demo-server-linux-amd64.tar.gz demos-linux-amd64.tar.gz',
      'demo-linux.tar.gz demo-linux-arm64.tar.gz',
      'demo-linux-arm64-amd64.zip',
      'demo-v2.0.1-x86_64.tgz demo-v2.0.1-aarch64.tgz',
      '- demo-x86_64.tgz demo-linux-arm64.tgz',
      'demo-linux-amd64 demo-2.0.1.tar.gz demo-linux-amd64.sig',
      'demo-linux-x64-v2.0.1.tar.xz demo-linux-arm64-v2.0.1.tar.xz',
      'demo-x86_64-unknown-linux-musl.tgz demo-x86_64-unknown-linux-musl.full.tgz',
      'Demo-linux-x64.tar.gz demo-Linux-x86_64.zip',
      'demo-2.0.1-linux-intel64.tar.gz demo-2.0.1-linux-arm7.tar.gz',
    ],
    ['linux-riscv64', '- demo-linux.tar.gz demo-linux-arm64.tar.gz', 'demo-linux.tar.gz demo-macos.zip'],
    ['linux-armv7', 'demo_linux_arm7.tar.gz demo_linux_arm6.tar.gz demo_linux_arm64.tar.gz'],
    [
      'darwin-arm64',
      'demo-mac-arm.zip demo-mac-x64.zip',
      'demo-macos-m1.zip demo-macos-intel.zip',
      'demo-macos-apple-silicon.zip demo-macos-x64.zip',
    ],
    ['darwin-amd64', 'demo-macos-x86_64-arm64.zip', '- demo-mac-arm.zip', '- demo-macos-apple-silicon.zip'],
    ['windows-amd64', 'demo-x86_64-pc-windows-msvc.zip demo-x86_64-pc-windows-gnu.zip', 'demo.exe demo-2.0.1.tar.gz'],
  ]) {
    test(`without a manifest, takes only a build of its product for ${target}`, () => {
      const lists = listings.map((names) => names.replace(/^- /, '').replace(/(\S+) ?/g, '$1 0\n'));
      const root = scratch(Object.fromEntries(lists.map((list, index) => [`${index}/hashes`, list])));
      const choose = `archives_by_name | best_for_target ${target} | awk '{ names = names $2 } END { print names ? names : "-" }'`;
      const commands = lists.map((_, index) => `version=2.0.1 tmp=$ROOT/${index}; ${choose}`);
      const chosen = withScriptFunctions(commands.join('\n'), { ROOT: root }).trimEnd().split('\n');
      assert.deepEqual(
        chosen,
        listings.map((names) => names.split(' ')[0]),
      );
    });
  }

  for (const awk of AWKS) {
    test(`reads every spelling of a platform as Waybill does, with ${awk}`, needs(awk), () => {
      const odd =
        'x86_64 x86-64-bit ppcle_64 apple-silicon arm-v7 arm-64bit x86-64bit 64 32 amd64v3 all m1 aarch x86_64-arm64';
      const cpus = [...Object.values(ARCH_WORDS).flat(), ...odd.split(' ')];
      const names = [
        ...['linux', 'macos', 'win32'].flatMap((os) => cpus.map((cpu) => `${os}_${cpu}`)),
        ...Object.values(OS_WORDS).flatMap((words) => words.map((os) => `aarch64-unknown-${os}-gnu`)),
        ...['linuxarm64', 'osx64', 'aarch64-linux-android', 'x86_64-apple-ios', 'musl-x64', 'darwin-intel-arm'],
      ];
      const commands = `${usingAwk(awk)} printf '%s\\n' ${names.join(' ')} | platform_awk '{ parse($0); print $0, os, arch, libc }'`;
      const expected = names.map((name) => {
        const { os = '', arches, libc = '' } = readPlatform(textsOf(name));
        return [name, os, arches.join('+'), libc].join(' ');
      });
      const differing = withScriptFunctions(commands)
        .split('\n')
        .filter((line, at) => line !== (expected[at] ?? ''));
      assert.deepEqual(differing, []);
    });
  }

  test('sees musl, Rosetta and a 32-bit system', () => {
    const uname = (system, cpu) => `case $1 in -s) echo ${system} ;; -m) echo ${cpu} ;; esac`;
    for (const [expected, standIns] of Object.entries({
      'linux-x86_64-musl': { uname: uname('Linux', 'x86_64'), ldd: 'echo "musl libc" >&2; exit 1' },
      'linux-armv7': { uname: uname('Linux', 'aarch64'), ldd: 'echo "GNU libc"', getconf: 'echo 32' },
      'darwin-arm64': { uname: uname('Darwin', 'x86_64'), sysctl: 'echo 1' },
      'darwin-x86_64': { uname: uname('Darwin', 'x86_64'), sysctl: 'exit 1' },
      'windows-x86_64': { uname: uname('MINGW64_NT-10.0', 'x86_64') },
    })) {
      const env = { TOOLS: toolbox([], standIns) };
      assert.equal(withScriptFunctions('PATH=$TOOLS; kernel=$(uname -s); this_machine', env), `${expected}\n`);
    }
  });

  for (const awk of AWKS) {
    test(`orders versions as Waybill does, with ${awk}`, needs(awk), () => {
      // The order is total, so neighbours show all of it.
      const sorted = VERSIONS.toSorted(compareVersions);
      const pairs = sorted.slice(1).flatMap((next, at) => [`${sorted[at]} ${next}`, `${next} ${sorted[at]}`]);
      const commands = pairs.map((pair) => `if is_older ${pair}; then echo ${pair}; fi`);
      const printed = withScriptFunctions([usingAwk(awk), ...commands].join('\n'));
      const older = pairs.filter((pair) => compareVersions(...pair.split(' ')) < 0);
      assert.deepEqual(printed.trimEnd().split('\n'), older);
    });
  }

  test('reads JSON by its structure', () => {
    const data = { meta: { name: '{[,', 'a/b': 'x' }, list: [1, [true], { size: 20 }], name: 'q"\\', empty: '' };
    const tmp = scratch({ json: JSON.stringify(data, null, 1) });
    assert.equal(
      withScriptFunctions('flatten_json "$tmp/json"', { tmp }),
      '/meta/name\t{[,\n/meta/a-b\tx\n/list/0\t1\n/list/2/size\t20\n/name\tq\\"\\\\\n/empty\t\n',
    );
  });
});
