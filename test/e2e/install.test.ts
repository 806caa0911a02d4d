import assert from 'node:assert/strict';
import { appendFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { before, describe, test } from 'node:test';
import { demoTree } from '../consumer/install/releases.js';
import { certificate } from '../fakes/certificate.js';
import { QUICK_RETRIES, serveFolder, startServer } from '../fakes/file-server.js';
import { docCommands, runShell } from '../support/doc-commands.js';
import { judge, needs } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { scratch, writeTree } from '../support/scratch.js';
import { action, cli } from '../support/waybill.js';

const manual = (heading) => docCommands('docs/installing.md', heading).join('\n');

describe('a signed release on loopback', needs('posix', 'curl', 'gpgv', 'openssl'), () => {
  const tree = demoTree('1.2.3');
  const project = scratch();
  const served = join(project, 'releases');
  const folder = join(served, 'v1.2.3');
  let key: Awaited<ReturnType<typeof testKey>>;
  let url: string;
  const newHome = () => scratch({ 'publisher.asc': key.publicKey });

  before(async () => {
    key = await testKey();
    const site = await serveFolder(served);
    url = `${site.url}/v1.2.3`;
    writeTree(join(project, 'build'), tree);
    const args = 'release build --name demo --version 1.2.3 --top-dir {stem} --installer --require-signature';
    const env = { WAYBILL_SIGNING_KEY: key.privateKey };
    const run = await cli([...args.split(' '), '--download-url', site.url], { cwd: project, env });
    assert.equal(run.code, 0, run.stderr);
  });

  test('is installed by each way that the manual shows, runs, and passes check', async () => {
    for (const commands of ['Installing', 'Without Waybill', 'Check the script first'].map(manual)) {
      const home = newHome();
      const script = `${commands}\n~/.local/bin/demo\nwaybill check ~/.local/opt/demo --against "$ARCHIVE"\n${manual('Uninstall')}`;
      const env = { HOME: home, RELEASE_URL: url, ARCHIVE: join(folder, 'demo-1.2.3.tar.gz') };
      const { code, stdout, stderr } = await runShell(script, { cwd: home, env });
      assert.equal(code, 0, stdout + stderr);
      assert.match(stdout, /^1\.2\.3$/m);
      assert.match(stdout + stderr, /export PATH=.*\.local\/bin/);
      assert.ok((stdout + stderr).includes(key.fingerprint));
      assert.deepEqual([readdirSync(join(home, '.local/bin')), readdirSync(join(home, '.local/opt'))], [[], []]);
    }
  });

  test('is put on the PATH by the Action', async () => {
    const home = newHome();
    const inputs = { command: 'install', path: url, key: 'publisher.asc', dir: 'demo', 'bin-dir': 'bin' };
    const run = await action(inputs, { cwd: home });
    assert.equal(run.code, 0, run.stdout);
    assert.deepEqual([run.outputs.version, run.outputs.dir], ['1.2.3', join(home, 'demo')]);
    assert.equal(judge(join(run.path.trim(), 'demo'), []), '1.2.3\n');
  });

  test('is installed over https through a proxy, from a trusted server only', async (t) => {
    const tls = certificate();
    const [site, proxy] = [await serveFolder(served, tls), await startServer(() => {})];
    t.after(site.close);
    const tunnels = new Set();
    proxy.server.on('connect', ({ url, headers }, socket) => {
      tunnels.add(`${url} ${headers['proxy-authorization']}`);
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      pipeline(socket, connect(site.port, '127.0.0.1'), socket, () => undefined);
    });
    const cwd = newHome();
    const env = { ...QUICK_RETRIES, HTTPS_PROXY: proxy.url.replace('//', '//me:hush@') };
    const args = ['install', 'https://releases.test', '--dir', 'demo', '--json'];
    const refused = await cli(args, { cwd, env });
    assert.deepEqual([refused.code, refused.json.errors[0].code], [3, 'TLS_UNTRUSTED']);
    const { json } = await cli(args, { cwd, env: { ...env, NODE_EXTRA_CA_CERTS: tls.file } });
    assert.deepEqual([json.ok, json.status, json.version], [true, 'installed', '1.2.3']);
    assert.deepEqual([...tunnels], [`releases.test:443 Basic ${btoa('me:hush')}`]);
    assert.ok(site.requests.every(({ headers }) => headers['proxy-authorization'] === undefined));
  });

  test('has its install.sh refused by the check that the manual shows, once that is altered', async () => {
    const copy = scratch();
    cpSync(served, copy, { recursive: true });
    appendFileSync(join(copy, 'v1.2.3', 'install.sh'), 'touch altered\n');
    const home = newHome();
    const env = { HOME: home, RELEASE_URL: `${(await serveFolder(copy)).url}/v1.2.3` };
    const { code, stderr } = await runShell(manual('Check the script first'), { cwd: home, env });
    assert.deepEqual([code, readdirSync(home).sort()], [1, ['checked', 'publisher.asc']]);
    assert.match(stderr, /FILE_MISMATCH/);
  });
});

test("the manual's recipe gives the names that docdex's installer expects", needs('posix'), async () => {
  const cwd = scratch({ 'linux/docdexd': 'for Linux', 'mac/docdexd': 'for macOS' });
  const recipe = docCommands('docs/recipes.md', "Releases for docdex's installer");
  const { code, stderr } = await runShell(recipe.join('\n'), { cwd });
  assert.equal(code, 0, stderr);
  const { targets } = JSON.parse(readFileSync(join(cwd, 'release-assets/docdex-release-manifest.json'), 'utf8'));
  assert.deepEqual(Object.fromEntries(Object.entries(targets).map(([triple, { asset }]) => [triple, asset.name])), {
    'aarch64-apple-darwin': 'docdexd-darwin-arm64.tar.gz',
    'x86_64-unknown-linux-gnu': 'docdexd-linux-x64-gnu.tar.gz',
  });
});
