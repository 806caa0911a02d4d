import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { readKey, revokeKey } from 'openpgp';
import { sha256 } from '../../../src/support/files.js';
import { lockFolder } from '../../../src/support/lock.js';
import {
  demoTree,
  installedTree,
  releaseSite,
  runInstall,
  runScript,
  toolbox,
  USUAL_TOOLS,
} from '../../consumer/install/releases.js';
import { findProgram, needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { endless, withScriptFunctions } from './scripts.js';

const [key, stranger] = [await testKey(), await testKey('Stranger')];
const site = await releaseSite();
const one = await site.add('1.0.0', { key });
const two = await site.add('2.0.0', { key });

let copies = 0;
/** The arguments that install from a changed copy of a release. A file given as null is removed. */
function changed(release, files) {
  const folder = join(site.root, `copy${copies}`);
  cpSync(release.folder, folder, { recursive: true });
  for (const [name, bytes] of Object.entries(files)) {
    if (bytes === null) rmSync(join(folder, name));
    else writeFileSync(join(folder, name), bytes);
  }
  return ['--from', `${site.url}/copy${copies++}`];
}

async function expect(code, pattern, args, { keys = undefined, script = one.script, path = undefined } = {}) {
  const home = scratch(keys ? { keys } : {});
  const run = await runScript(script, ['--dir', 'demo', ...(keys ? ['--key', 'keys'] : []), ...args], { home, path });
  assert.match(run.stderr, pattern);
  assert.equal(run.code, code, run.stderr);
  assert.equal(existsSync(join(home, 'demo')), code === 0);
}

describe('install.sh', needs('posix', 'curl', 'gpgv'), () => {
  const archive = 'demo-2.0.0.tar.gz';
  const hash = sha256(readFileSync(join(two.folder, archive)));
  const second = (files) => ['--version', '2.0.0', ...changed(two, files)];
  const signed = { keys: key.publicKey };

  test('for another version takes SHA256SUMS, SHA256SUMS.txt, then the sidecar, by whole names', async () => {
    const list = `\uFEFF# Title\r\n${'0'.repeat(64)}  ${archive}.sbom.json\r\n${hash.toUpperCase()} *./${archive}`;
    await expect(0, /the one in SHA256SUMS\.txt/, second({ SHA256SUMS: '<html>', 'SHA256SUMS.txt': list }));
    await expect(0, /the one in demo-2.0.0.tar.gz.sha256/, second({ SHA256SUMS: null, [`${archive}.sha256`]: hash }));
    await expect(1, /no checksum/, second({ SHA256SUMS: null, [`${archive}.sha256`]: null }));
  });

  test('reads a manifest in UTF-16, below a title', async () => {
    const name = 'release-manifest.json';
    const manifest = Buffer.from(`\uFEFF# {demo}\r\n${readFileSync(join(two.folder, name))}`, 'utf16le');
    const SHA256SUMS = `${hash}  ${archive}\n${sha256(manifest)}  ${name}\n`;
    await expect(0, /the one in SHA256SUMS/, second({ SHA256SUMS, [name]: manifest }));
  });

  test('reads checksum files in the usual dialects and encodings', () => {
    const line = `${hash}  a.zip`;
    const forms = [
      `\uFEFF${line}\r\n`,
      Buffer.from(`\uFEFF${line}\r\n`, 'utf16le'),
      Buffer.from(`\uFEFF${line}\r\n`, 'utf16le').swap16(),
      Buffer.from(`# Prüfsummen\n\n${line}\n${line}`, 'latin1'),
      `# Title\r${line}\r`,
      `${hash} *dist/a.zip\n`,
      `${hash}\tC:\\build\\a.zip\r\n`,
      `SHA256 (a.zip) = ${hash}\n`,
      `SHA2-256(dist/a.zip)= ${hash}\n`,
      `SHA256-Hash von a.zip:\r\n${hash}\r\nCertUtil: -hashfile-Befehl wurde erfolgreich ausgeführt.\r\n`,
      `\r\nAlgorithm  Hash  Path\r\n---------  ----  ----\r\nSHA256     ${hash.toUpperCase()}  D:\\a\\a.zip\r\n`,
    ];
    const tmp = scratch(Object.fromEntries(forms.map((form, index) => [`files/${index}`, form])));
    const commands = forms.map((_, index) => `echo ${index} "$(read_checksums ${index} a.zip)"`).join('\n');
    const expected = forms.map((_, index) => `${index} a.zip ${hash}\n`).join('');
    assert.equal(withScriptFunctions(commands, { tmp, LC_ALL: 'C' }), expected);
  });

  test("takes no other product's release of that version, though the same key signed it", async () => {
    const other = await site.add('2.0.0', { key, name: 'other', tag: 'other@2.0.0', target: 'linux-amd64' });
    const args = ['--version', '2.0.0', '--target', 'linux-amd64'];
    await expect(1, /does not have the tag v2.0.0/, [...args, '--from', other.url], signed);
    await expect(1, /no signed checksum file/, [...args, ...changed(other, { 'release-manifest.json': null })], signed);
  });

  test('takes no other product under the same tag, nor one whose name starts alike', async () => {
    const args = ['--version', '3.0.0', '--target', 'linux-amd64'];
    for (const [name, nameTemplate] of [
      ['zebra', 'demo-{version}'],
      ['de mo', 'demo-{version}'],
      ['demo-server', '{name}-{version}-{target}'],
      ['demo-server', '{name}-{target}'],
      ['demo-mac', '{name}-{version}-{target}'],
      ['demo2', '{name}-{version}-{target}'],
    ]) {
      rmSync(join(site.root, 'v3.0.0'), { recursive: true, force: true });
      const other = await site.add('3.0.0', { key, name, nameTemplate, target: 'linux-amd64', meta: 'name=demo' });
      await expect(1, /installs demo, but the release served is of /, args, signed);
      if (!nameTemplate.includes('{name}')) continue;
      await expect(1, /lists demo 3.0.0/, [...args, ...changed(other, { 'release-manifest.json': null })], signed);
    }
  });

  test('stops a reply at the size that was released, or else at the limit', needs('wget', 'busybox'), async () => {
    const busybox = (name) => findProgram(name === 'gpgv' ? name : 'busybox');
    const paths = [undefined, toolbox(['wget', 'sha256sum', 'shasum']), toolbox(['wget', 'sha256sum'], {}, busybox)];
    for (const path of paths) {
      site.fail('/v1.0.0/demo-1.0.0.tar.gz', endless);
      await expect(1, /longer than the \d+ bytes that were released/, [], { path });
    }
    site.fail(`/v2.0.0/${archive}`, endless);
    await expect(1, /longer than the \d+ bytes that were released/, ['--version', '2.0.0']);
    const script = one.script.replace(/^(MAX_(DOWNLOAD|CHECKSUMS|MANIFEST|SIGNATURE))=.*/gm, '$1=5000');
    for (const name of ['SHA256SUMS', 'SHA256SUMS.asc', 'release-manifest.json']) {
      site.fail(`/v2.0.0/${name}`, endless);
      await expect(2, /longer than the limit of 5000/, ['--version', '2.0.0'], { script, ...signed });
    }
    const args = second({ SHA256SUMS: `${hash}  ${archive}\n` });
    site.fail(`${new URL(args.at(-1)).pathname}/${archive}`, endless);
    await expect(2, /tar.gz is longer than the limit of 5000/, args, { script });
  });

  test('finds a version whose tag has no "v", and records that tag', async () => {
    await site.add('0.3.0', { tag: '0.3.0' });
    const home = scratch();
    const { code, stderr } = await runScript(one.script, ['--dir', 'demo', '--version', 'v0.3.0'], { home });
    assert.equal(code, 0, stderr);
    assert.equal(JSON.parse(readFileSync(join(home, 'demo/.waybill-install.json'), 'utf8')).tag, '0.3.0');
  });

  test('never moves on after a mismatch or an outage, or from signed to unsigned', async () => {
    const wrong = `${'0'.repeat(64)}  ${archive}\n`;
    await expect(1, /should have 0{64}/, second({ SHA256SUMS: wrong }));
    await expect(1, /two different hashes/, second({ SHA256SUMS: `${wrong}${hash}  ${archive}\n` }));
    await expect(1, /no signed checksum file/, second({ 'SHA256SUMS.asc': null }), signed);
    site.fail('/v2.0.0/SHA256SUMS', 500, 500, 500, 500);
    await expect(3, /SHA256SUMS could not be downloaded/, ['--version', '2.0.0']);
  });

  test('finds an archive whose name it cannot foresee', async () => {
    const options = { nameTemplate: '{name}-{hash}-{target}', target: 'plan9-amd64', tag: 'pkg@5.0.0+x' };
    await site.add('5.0.0+x', options);
    const { script } = await site.add('4.0.0', { ...options, tag: 'pkg@4.0.0' });
    await expect(0, /Installed demo 5.0.0\+x/, ['--version', 'pkg@5.0.0+x', '--target', 'plan9-amd64'], { script });
  });

  test('takes no old signed release for a new one, with its manifest or without', async () => {
    const plain = await site.add('0.9.0', { key, nameTemplate: '{name}' });
    await expect(1, /release served is 1.0.0/, ['--version', '2.0.0', '--from', one.url], signed);
    for (const old of [one, plain]) {
      const args = ['--version', '2.0.0', ...changed(old, { 'release-manifest.json': null })];
      await expect(1, /Nothing shows/, args, signed);
    }
    await expect(1, /hash that this script holds/, ['--from', two.url], signed);
  });

  test("takes a name for the version's only where a platform or the extension follows", () => {
    const good = [
      'demo-1.2.3.zip',
      'demo_v1.2.3_Linux_x86_64.tar.gz',
      'demo-1.2.3-x86_64-linux.tgz',
      'demo-1.2.3-web.tar',
    ];
    const bad = ['demo-1.2.3-next.4-linux.zip', 'demo-1.2.3-rc.1.tar.gz', 'demo-1.2.3-1.zip', 'demo-11.2.3.zip'];
    const commands = `version=1.2.3 manifest_hash=0 expected=demo-1.2.3-web.tar
      for asset in ${[...bad, ...good].join(' ')}; do if (check_version_in_name); then echo "$asset"; fi; done`;
    assert.equal(withScriptFunctions(commands), `${good.join('\n')}\n`);
  });

  test('counts a good signature among unknown ones, by a key in any form', async () => {
    const sums = readFileSync(join(one.folder, 'SHA256SUMS'));
    const args = changed(one, { 'SHA256SUMS.asc': (await stranger.sign(sums)) + (await key.sign(sums)) });
    const untidy = `Keys:\n${(await testKey()).publicKey}${key.publicKey}`.replaceAll('\n', '\r\n  ');
    await expect(0, /signed by/, args, { keys: untidy });
    await expect(0, /signed by/, [], { keys: (await readKey({ armoredKey: key.publicKey })).write() });
  });

  test("counts no stranger's, revoked or expired key", async () => {
    const { revocationCertificate } = key;
    const revoked = await revokeKey({ key: await readKey({ armoredKey: key.publicKey }), revocationCertificate });
    await expect(1, /no good signature/, [], { keys: stranger.publicKey });
    await expect(1, /no good signature/, [], { keys: revoked.publicKey });
    const expired = await testKey('Expired', { keyExpirationTime: 1800 });
    const date = new Date(Date.now() - 3_000_000);
    const args = changed(one, {
      'SHA256SUMS.asc': await expired.sign(readFileSync(join(one.folder, 'SHA256SUMS')), { date }),
    });
    await expect(1, /no good signature/, args, { keys: expired.publicKey });
  });

  test('goes back to an older version only when asked', async () => {
    const home = scratch();
    await runInstall(two.url, { dir: 'demo' }, home);
    const refused = await runScript(one.script, ['--dir', 'demo'], { home });
    assert.deepEqual([refused.code, installedTree(join(home, 'demo'))], [1, demoTree('2.0.0')]);
    assert.match(refused.stderr, /add --version 1.0.0/);
    assert.equal((await runScript(one.script, ['--dir', 'demo', '--version', '1.0.0'], { home })).code, 0);
    assert.deepEqual([readdirSync(home), installedTree(join(home, 'demo'))], [['demo'], demoTree('1.0.0')]);
  });

  test('waits for the lock of waybill install, also without /proc, and warns of a program that hides its own', async () => {
    const home = scratch();
    await lockFolder(home, testContext(home), { child: 'demo' });
    const path = toolbox(USUAL_TOOLS, { sleep: 'rm "$HOME"/.waybill-lock.*', demo: ':', readlink: 'exit 1' });
    const { code, stderr } = await runScript(one.script, ['--dir', 'demo'], { home, path });
    assert.equal(code, 0, stderr);
    assert.match(stderr, /Waiting for another run.*Installed.*Another demo comes first/s);
  });
});
