import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { LIMITS } from '../../../src/support/limits.js';
import { demoTree, installedTree, releaseSite, runScript, tarOf, toolbox } from '../../consumer/install/releases.js';
import { certificate } from '../../fakes/certificate.js';
import { startServer } from '../../fakes/file-server.js';
import { findProgram, judge, needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { scriptsOf, withScriptFunctions } from './scripts.js';

const key = await testKey();
const site = await releaseSite();
const tree = { ...demoTree('1.0.0'), 'share/é "q" \\.txt': 'odd', 'empty/': '' };
if (process.platform === 'win32') delete tree['share/é "q" \\.txt'];
const { script } = await site.add('1.0.0', { tree, key, topDir: '{stem}' });
await site.add('1.1.0', { key, topDir: '{stem}' });

async function installs(text, args, options, expected = tree) {
  const home = options.home ?? scratch({ 'key.asc': key.publicKey });
  const run = await runScript(text, args, { ...options, home });
  assert.equal(run.code, 0, run.stderr);
  assert.deepEqual(installedTree(join(home, '.local/opt/demo')), expected);
  return { ...run, home };
}

async function refuses(code, pattern, text, args, options = {}) {
  const home = scratch({ 'key.asc': key.publicKey });
  const run = await runScript(text, args, { ...options, home });
  assert.match(run.stderr, pattern);
  assert.equal(run.code, code, run.stderr);
  assert.deepEqual(readdirSync(home), ['key.asc']);
}

test('is clean under shellcheck', needs('posix', 'shellcheck'), () => {
  assert.equal(judge('shellcheck', ['-'], { input: script }), '');
});

for (const shell of [['dash'], ['bash'], ['zsh'], ['busybox', 'sh']]) {
  test(`installs and upgrades a signed release under ${shell[0]}`, needs('posix', shell[0], 'gpgv'), async () => {
    const busybox = (name) => findProgram(name === 'gpgv' ? name : 'busybox');
    const path = shell[0] === 'busybox' ? toolbox(['wget', 'sha256sum', 'base64', 'gpgv'], {}, busybox) : undefined;
    const { home, stderr } = await installs(script, ['--key', 'key.asc'], { shell, path });
    assert.match(stderr, new RegExp(`signed by ${key.fingerprint}`));
    assert.equal(judge(join(home, '.local/bin/demo'), []), '1.0.0\n');
    await installs(script, ['--key=key.asc', '--version', 'v1.1.0'], { shell, path, home }, demoTree('1.1.0'));
  });
}

for (const tools of [
  ['wget', 'sha256sum'],
  ['curl', 'shasum'],
  ['curl', 'openssl', 'gpgv'],
]) {
  test(`needs no more than ${tools.join(', ')}, and tries again`, needs('posix', ...tools), async () => {
    site.fail('/v1.0.0/demo-1.0.0.tar.gz', 429, 'cut', 'reset');
    await installs(script, tools.includes('gpgv') ? ['--key', 'key.asc'] : [], { path: toolbox(tools) });
  });
}

test('stops where a tool that it needs is missing or broken', needs('posix', 'openssl'), async () => {
  await refuses(1, /no sha256sum, shasum or openssl/, script, [], { path: toolbox(['curl']) });
  await refuses(1, /no sha256sum/, script, [], { path: toolbox(['curl'], { sha256sum: 'exit 0' }) });
  await refuses(2, /Neither curl nor wget/, script, [], { path: toolbox(['openssl']) });
  await refuses(1, /no gpgv/, script, ['--key', 'key.asc'], { path: toolbox(['curl', 'openssl']) });
});

test('tells a network that fails from a file that is not there', needs('posix', 'wget', 'openssl'), async () => {
  for (const path of [toolbox(['curl', 'openssl']), toolbox(['wget', 'openssl'])]) {
    site.fail('/v1.0.0/demo-1.0.0.tar.gz', 500, 500, 500, 500, 404);
    await refuses(3, /could not be downloaded/, script, [], { path });
    await refuses(1, /has no demo-1.0.0.tar.gz/, script, [], { path });
  }
});

test('keeps to https once it has started with it', needs('linux', 'wget', 'openssl'), async () => {
  const tls = certificate();
  const secure = await releaseSite(tls);
  const release = await secure.add('1.0.0', { tree, topDir: '{stem}' });
  const env = { CURL_CA_BUNDLE: tls.file, WGETRC: join(scratch({ rc: `ca_certificate=${tls.file}\n` }), 'rc') };
  const downgrade = (request, response) => response.writeHead(302, { location: site.url + request.url }).end();
  for (const path of [toolbox(['curl', 'openssl']), toolbox(['wget', 'openssl'])]) {
    await installs(release.script, [], { path, env });
    secure.fail('/v1.0.0/demo-1.0.0.tar.gz', downgrade);
    await refuses(3, /plain http|"http"/, release.script, [], { path, env });
  }
});

test('follows no more redirects than the limit, and does not try again', needs('posix', 'curl', 'wget'), async () => {
  const circle = await startServer((request, response) => response.writeHead(302, { location: request.url }).end());
  for (const tool of ['curl', 'wget']) {
    circle.requests.length = 0;
    await refuses(3, /redirect/i, script, ['--from', circle.url], { path: toolbox([tool, 'sha256sum', 'shasum']) });
    assert.equal(circle.requests.length, LIMITS.redirects.max + 1);
  }
});

for (const tar of ['tar', 'bsdtar', 'busybox']) {
  test(`judges entries by the listing of ${tar}`, needs('linux', tar), async () => {
    const hard = (linkname) => [{ name: 'hard', type: 'link', linkname }];
    const cases = [
      ['', ['a -> b', '12345'], hard('./a -> b')],
      ['outside hard', ['a'], hard('../outside')],
      ['outside hard', ['a'], hard('/outside')],
      ['outside hard', [{ name: 'up', type: 'symlink', linkname: '..' }], hard('up/outside')],
      ['outside ../', ['../a']],
      ['large', ['a'], ['b'], ['c']],
      ['large', ['a', '123'], ['b', '456']],
    ];
    const tmp = scratch();
    for (const [index, [, ...members]] of cases.entries())
      writeTree(tmp, { [`${index}.tar`]: await tarOf(...members) });
    const each = 'archive=$tmp/$n.tar; read_format $archive; list_archive 2>"$tmp/log"; echo "$(judge_entries)"';
    const commands = `PATH=$TOOLS MAX_ENTRIES=2 MAX_BYTES=5; for n in ${[...cases.keys()].join(' ')}; do ${each}; done`;
    const TOOLS = toolbox([], {}, (name) => findProgram(name === 'tar' || tar === 'busybox' ? tar : name));
    const verdicts = withScriptFunctions(commands, { tmp, TOOLS }).replace('../a', '../');
    assert.equal(verdicts, cases.map(([verdict]) => `${verdict}\n`).join(''));
  });
}

test('refuses a zip past the limit before it unpacks', needs('posix', 'unzip'), async () => {
  const zipped = await site.add('1.2.0', { tree: { a: 'x'.repeat(101) }, formats: 'zip' });
  const limited = zipped.script.replace(`MAX_BYTES=${LIMITS.unpackedBytes.max}`, 'MAX_BYTES=100');
  await refuses(2, /more than 1000000 entries or 100 bytes/, limited, ['--dir', 'demo']);
});

test('does nothing when it is cut short', needs('posix'), async () => {
  const home = scratch();
  const before = site.requests.length;
  const ends = [...Array(30).keys()].flatMap((step) => [script.length - 2 - step, (script.length / 30) * step]);
  for (const end of ends) assert.equal((await runScript(script.slice(0, end), [], { home })).stdout, '');
  assert.deepEqual([readdirSync(home), site.requests.length], [[], before]);
});

test('refuses wrong options before it writes', needs('posix'), async () => {
  assert.match((await runScript(script, ['--help'], { home: scratch() })).stdout, /Installs demo 1.0.0/);
  await refuses(2, /no option "--dri"/, script, ['--dri', 'x']);
  await refuses(2, /--dir needs a value/, script, ['--dir']);
  await refuses(2, /--key needs a value/, script, ['--key', '']);
  await refuses(2, /holds a control character/, script, ['--from', 'https://127.0.0.1:1/\n::error::x']);
  await refuses(2, /no option "-\?::error::x"/, script, ['-\n::error::x']);
  await refuses(2, /not a version/, script, ['--version', '1;touch x']);
  await refuses(2, /cannot hold the working directory/, script, ['--dir', '.']);
  await refuses(2, /HOME is not set/, script, [], { env: { HOME: '' } });
  // With no way to download, a wrong address could not be reached even if it were let through.
  const path = toolbox([], { curl: 'exit 7' });
  await refuses(2, /not an https address/, script, ['--from', 'http://127.0.0.1.releases.test/v1'], { path });
});

test('names, tags and folders that look like shell code stay text', needs('posix'), async () => {
  const odd = `$(touch pwned)\`touch pwned\`'"; *`;
  const { assets, targets } = JSON.parse(judge('cat', [join(site.root, 'v1.0.0/release-manifest.json')]));
  const text = scriptsOf({
    name: `${odd}\n::x`,
    version: '1.0.0',
    tag: `${odd}\n}`,
    assets,
    targets,
  })['install.sh'];
  const home = scratch();
  const run = await runScript(text, ['--from', `${site.url}/v1.0.0/`, '--dir', odd, '--bin-dir', `${odd}bin`], {
    home,
  });
  assert.equal(run.code, 0, run.stderr);
  const hint = run.stderr.trimEnd().split('\n').at(-1);
  assert.equal(judge('sh', ['-c', `${hint}; demo`], { cwd: home }), '1.0.0\n');
  assert.deepEqual(readdirSync(home).sort(), [odd, `${odd}bin`]);
  assert.equal(JSON.parse(judge('cat', [join(home, odd, '.waybill-install.json')])).tag, `${odd}\n}`);
});

test('any name, version, tag and address reach the script as they are', needs('posix'), () => {
  const unit = fc.constantFrom(...`'"\`$(){}\\|<>;&*#~ \n\r%a1é`, '$(touch pwned)', '`touch pwned`', '::', 'USAGE');
  const text = fc.string({ unit, minLength: 1 });
  const cwd = scratch();
  const property = fc.property(text, text, text, text, (name, version, tag, path) => {
    const downloadUrl = new URL(`http://127.0.0.1:1/${path.replaceAll('#', '')}x`).href;
    const show = `printf '%s\\0' "$VERSION" "$TAG_JSON" "$TAG_PATH" "$DOWNLOAD_URL"; usage`;
    const written = scriptsOf({ name, version, tag, downloadUrl })['install.sh'];
    const shown = judge('sh', [], { input: written.replace('main "$@"', () => show), cwd }).split('\0');
    assert.deepEqual(
      [shown[0], JSON.parse(`"${shown[1]}"`), decodeURIComponent(shown[2]), shown[3]],
      [version, tag, tag, downloadUrl],
    );
    assert.match(shown[4], /^Installs [\w.+-]+ /);
    assert.ok(shown[4].includes(` ${version} after`));
  });
  fc.assert(property, { seed: 8, numRuns: 25 });
  assert.deepEqual(readdirSync(cwd), []);
});

test('is not written with a secret in its address', async () => {
  const error = await failsWith('INSTALLER_URL_INVALID', site.add('2.0.0', { downloadUrl: 'https://me:hush@a.test' }));
  assert.doesNotMatch(error.message, /hush/);
});
