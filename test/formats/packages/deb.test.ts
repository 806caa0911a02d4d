import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { linuxVersion } from '../../../src/formats/packages/linux-package.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { DESCRIPTION, NODE_TOOL, packTool, SUMMARY, TOOL } from './products.js';

const DPKG = needs('linux', 'dpkg', 'dpkg-deb');

function system() {
  const root = scratch({ 'var/lib/dpkg/info/': '', 'var/lib/dpkg/updates/': '', 'var/lib/dpkg/status': '' });
  const flags = [`--root=${root}`, `--log=${root}/log`, '--force-not-root', '--force-bad-path'];
  return { root, dpkg: (...args) => judge('dpkg', [...flags, ...args]) };
}

test('dpkg installs, verifies, upgrades from a prerelease and removes a deb', DPKG, async () => {
  const long = `${'folder-'.repeat(20)}/${'ü'.repeat(70)}`;
  const tree = { ...TOOL, [long]: 'long', link: { link: long }, 'empty/': '', none: '', 'a b': randomBytes(1_300_001) };
  const options = { formats: 'deb', systemFile: ['tool.conf=/etc/tool/', 'share/greeting=/usr/share/tool/greeting'] };
  const beside = { 'tool.conf': 'default\n' };
  const early = await packTool({ ...options, version: '1.2.3-rc.1' }, { ...TOOL, old: 'old' }, beside);
  const final = await packTool(options, tree, beside);
  assert.deepEqual([early.assets, final.assets], [['tool-1.2.3-rc.1.deb'], ['tool-1.2.3.deb']]);

  const { root, dpkg } = system();
  dpkg('-i', early.file());
  writeFileSync(join(root, 'etc/tool/tool.conf'), 'mine\n');
  dpkg('--refuse-downgrade', '-i', final.file());
  assert.match(dpkg('-s', 'tool'), /^Architecture: all\nVersion: 1\.2\.3-1$/m);
  assert.equal(judge(join(root, 'usr/bin/tool'), []), 'hello\n');
  assert.deepEqual(readTree(join(root, 'usr/lib/tool')), readTree(scratch(tree)));
  assert.equal(readFileSync(join(root, 'usr/share/tool/greeting'), 'utf8'), 'hello\n');
  // dpkg --verify exits 0 whatever it finds.
  assert.match(dpkg('--verify', 'tool'), /^\S+ +c \/etc\/tool\/tool\.conf\n$/);
  writeFileSync(join(root, 'usr/lib/tool/a b'), 'changed');
  assert.match(dpkg('--verify', 'tool'), /5.* \/usr\/lib\/tool\/a b\n/);

  dpkg('-r', 'tool');
  assert.equal(existsSync(join(root, 'usr')), false);
  assert.equal(readFileSync(join(root, 'etc/tool/tool.conf'), 'utf8'), 'mine\n');
});

test('the control file keeps text as text, and the members are those that every dpkg reads', DPKG, async () => {
  const deb = await packTool({
    formats: 'deb',
    target: 'armv7-unknown-linux-gnueabihf',
    description: DESCRIPTION.replaceAll('\n', '\r\n'),
    homepage: 'https://example.org/tool',
    license: 'MIT',
    maintainer: 'Tool Team <team@example.org>',
    depends: ['git>=2.30, curl | wget (< 2)', 'deb:libc6 (>= 2.31)', 'rpm:glibc', 'homebrew:jq'],
  });
  assert.equal(
    judge('dpkg-deb', ['--field', deb.file()]),
    `Package: tool
Version: 1.2.3-1
Architecture: armhf
Maintainer: Tool Team <team@example.org>
Installed-Size: 13
Depends: git (>= 2.30), curl | wget (<< 2), libc6 (>= 2.31)
Section: utils
Priority: optional
Homepage: https://example.org/tool
Description: ${SUMMARY}
 More.
 .
  .
 Package: other
`,
  );
  const paths = judge('dpkg-deb', ['--info', deb.file(), 'md5sums']).replace(/^[0-9a-f]{32} {2}/gm, '');
  assert.equal(paths, 'usr/lib/tool/bin/tool\nusr/lib/tool/share/greeting\nusr/share/doc/tool/copyright\n');
  assert.match(readFileSync(deb.file(), 'latin1'), /^!<arch>\ndebian-binary .*control\.tar\.gz .*data\.tar\.gz /s);
  assert.throws(() => system().dpkg('--force-architecture', '-i', deb.file()), /depends on git \(>= 2\.30\)/);
});

test('the command that a package.json names is linked and runs', DPKG, async () => {
  const { root, dpkg } = system();
  dpkg('-i', (await packTool({ formats: 'deb' }, NODE_TOOL)).file());
  assert.equal(judge(join(root, 'usr/bin/greet'), []), 'hello\n');
});

test('dpkg and rpm sort the versions as their authors do', needs('linux', 'dpkg', 'rpm'), () => {
  for (const ascending of [
    ['1.2.3-alpha', '1.2.3-rc.2', '1.2.3-rc.10', '1.2.3-rc.10-fix', '1.2.3', '1.2.3+b-5', '1.2.10'],
    ['1.0.dev1', '1.0a1', '1.0rc1.dev2', '1.0rc1', '1.0', '1.0.post1.dev1', '1.0.post1', '1.0.1', '1!0.5'],
    ['2.0.0-M1', '2.0.0.M2', '2.0.0-RC1-SNAPSHOT', '2.0.0-rc1', '2.0.0.CR2', '2.0.0.BUILD-SNAPSHOT', '2.0.0.Final'],
    ['2.0.0.Final', '2.0.0.SP1', '2.0.0.1', '2.0.1.RELEASE', '2.0.1.v20231009', '2.0.2'],
    ['2026-01-05-beta', '2026-01-05', '2026-01-06'],
  ]) {
    const spelled = ascending.map(linuxVersion);
    for (const [index, later] of spelled.slice(1).entries()) {
      judge('dpkg', ['--compare-versions', `${spelled[index]}-1`, 'lt', `${later}-1`]);
      assert.equal(
        judge('rpm', ['--eval', `%{lua:print(rpm.vercmp('${spelled[index]}', '${later}'))}`]),
        '-1\n',
        later,
      );
    }
  }
});
