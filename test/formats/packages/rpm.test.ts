import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { signRpm } from '../../../src/formats/packages/rpm-signature.js';
import { judge, lacking, needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { DESCRIPTION, packTool, SUMMARY, TOOL } from './products.js';

// rpm changes into its root, which only the superuser may do.
const RPM = process.getuid?.() === 0 ? needs('linux', 'rpm') : lacking('the superuser');

function system() {
  const root = scratch();
  return { root, rpm: (...args) => judge('rpm', ['--root', root, '--dbpath', '/db', ...args]) };
}

test('rpm installs, verifies, upgrades from a prerelease and removes an rpm', RPM, async () => {
  const long = `${'folder-'.repeat(20)}/${'ü'.repeat(70)}`;
  const tree = { ...TOOL, [long]: 'long', link: { link: long }, 'empty/': '', none: '', 'a b': randomBytes(1_300_001) };
  const options = { formats: 'rpm', systemFile: ['tool.conf=/etc/tool/', 'tool.conf=/usr/share/man/man5/tool.5'] };
  const early = await packTool({ ...options, version: '1.2.3-rc.1' }, { ...TOOL, old: 'old' }, { 'tool.conf': 'one' });
  const final = await packTool(options, tree, { 'tool.conf': 'two' });

  const { root, rpm } = system();
  rpm('-i', early.file('tool-1.2.3-rc.1.rpm'));
  writeFileSync(join(root, 'etc/tool/tool.conf'), 'mine');
  rpm('-U', final.file());
  assert.equal(rpm('-q', 'tool'), 'tool-1.2.3-1.noarch\n');
  assert.equal(judge(join(root, 'usr/bin/tool'), []), 'hello\n');
  assert.deepEqual(readTree(join(root, 'usr/lib/tool')), readTree(scratch(tree)));
  assert.deepEqual(readTree(join(root, 'etc/tool')), { 'tool.conf': 'mine', 'tool.conf.rpmnew': 'two' });
  assert.deepEqual(rpm('-ql', 'tool').match(/^(?!\/usr\/lib\/tool\/).+/gm), [
    '/etc/tool',
    '/etc/tool/tool.conf',
    '/usr/bin/tool',
    '/usr/lib/tool',
    '/usr/share/man/man5/tool.5',
  ]);
  assert.equal(rpm('-V', '--noconfig', 'tool'), '');
  writeFileSync(join(root, 'usr/lib/tool/a b'), 'changed');
  assert.throws(
    () => rpm('-V', '--noconfig', 'tool'),
    ({ stdout }) => /^S\.5.* \/usr\/lib\/tool\/a b\n$/.test(stdout),
  );

  rpm('-e', 'tool');
  assert.deepEqual([readdirSync(join(root, 'usr/lib')), readdirSync(join(root, 'usr/bin'))], [[], []]);
});

test('a version with an epoch upgrades one with higher numbers', RPM, async () => {
  const { rpm } = system();
  for (const version of ['2026.1', '1!2.0']) rpm('-U', (await packTool({ formats: 'rpm', version })).file());
  assert.equal(rpm('-q', '--qf', '%{EPOCH} %{VERSION} %{PROVIDEVERSION}', 'tool'), '1 2.0 1:2.0-1');
});

test('the header keeps text as text, and has the SHA-256 digests that FIPS mode asks for', RPM, async () => {
  const packed = await packTool({
    formats: 'rpm',
    target: 'linux-arm64',
    description: DESCRIPTION,
    license: 'MIT OR Apache-2.0',
    depends: ['git (>= 2.30)', 'curl | wget << 2', 'deb:libc6', 'rpm:libc.so.6()(64bit)'],
  });
  const { rpm } = system();
  const format = '%{arch}|%{license}|%{filedigestalgo}|%{summary}|%{description}';
  assert.equal(rpm('-qp', '--qf', format, packed.file()), `aarch64|MIT OR Apache-2.0|8|${SUMMARY}|${DESCRIPTION}`);
  assert.match(rpm('-Kv', packed.file()), /Header SHA256 digest: OK\n.*Payload SHA256 digest: OK\n$/s);
  assert.throws(
    () => rpm('-i', '--ignorearch', packed.file()),
    ({ stderr }) =>
      ['git >= 2.30', '(curl or wget < 2)', 'libc.so.6()(64bit)'].every((one) => stderr.includes(`${one} is needed`)),
  );
});

for (const [kind, settings] of Object.entries({ Ed25519: {}, RSA: { type: 'rsa', rsaBits: 2048 } })) {
  test(`rpm accepts the header's ${kind} signature with the released key, and no altered header`, RPM, async () => {
    const { privateKey: signingKey } = await testKey('Release', settings);
    const packed = await packTool({ formats: 'rpm', signingKey, description: 'original' });
    const { rpm } = system();
    // Without this, rpm passes a package that has no signature.
    const check = (file) => rpm('--define', '_pkgverify_level all', '-Kv', file);
    assert.throws(
      () => check(packed.file()),
      ({ stdout }) => /NOKEY/.test(stdout),
    );
    rpm('--import', packed.file('signing-key.asc'));
    assert.match(check(packed.file()), /Header V4 (EdDSA|RSA)\/SHA\d+ Signature, key ID \w+: OK/);
    rpm('--define', '_pkgverify_level all', '-i', packed.file());

    const text = readFileSync(packed.file(), 'latin1').replace('original', 'tampered');
    const altered = join(scratch({ 'tool.rpm': Buffer.from(text, 'latin1') }), 'tool.rpm');
    assert.throws(
      () => check(altered),
      ({ stdout }) => /Signature, key ID \w+: BAD/.test(stdout),
    );
  });
}

test('a key that would make the rpm impossible to install does not sign it, and says so', RPM, async () => {
  const { privateKey: signingKey } = await testKey('Release', { type: 'ecc', curve: 'nistP256' });
  const packed = await packTool({ formats: 'rpm', signingKey });
  assert.match(packed.said.warn.join(), /rpms carry no signature.*RSA or Ed25519/);
  system().rpm('-i', packed.file());
});

test('an rpm that is cut short is not signed', needs('posix'), async () => {
  const bytes = readFileSync((await packTool({ formats: 'rpm' })).file());
  for (const length of [0, 100, 200, 600]) {
    const path = join(scratch({ 'tool.rpm': bytes.subarray(0, length) }), 'tool.rpm');
    await failsWith('PACKAGE_DAMAGED', signRpm(path, { algorithm: 'rsa', sign: assert.fail }));
  }
});
