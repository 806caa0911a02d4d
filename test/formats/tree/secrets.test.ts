import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { test } from 'node:test';
import * as openpgp from 'openpgp';
import { needs } from '../../support/judges.js';
import { failsWith } from '../../support/waybill.js';
import { pick } from './picking.js';

const pair = generateKeyPairSync('ec', { namedCurve: 'P-256' });
const PEM = pair.privateKey.export({ type: 'pkcs8', format: 'pem' });
const PUBLIC = pair.publicKey.export({ type: 'spki', format: 'pem' });
const ENCRYPTED = pair.privateKey.export({ type: 'sec1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'test' });
const HEADER = PEM.split('\n')[0];
const pgp = await openpgp.generateKey({ userIDs: [{ name: 'Test' }], format: 'object' });

/** The outline of an RSA Secret-Key packet, and the byte after it. */
const keyPacket = (head, length, next) => Buffer.from([...head, 4, 0, 0, 0, 0, 1, ...Buffer.alloc(length - 6), next]);

const SECRETS = {
  '.env': 'A=1',
  'app/.env.production': 'A=1',
  '.env.local.js': 'A=1',
  '.netrc': 'machine localhost',
  '.npmrc': 'save-exact=true\n//localhost/:_authToken=abc\n',
  '.aws/credentials': '[default]',
  '.docker/config.json': '{"auths":{"localhost":{"auth": "YTpi"}}}',
  'gha-creds-0a1b.json': '{}',
  'project-1234.json': JSON.stringify({ type: 'service_account', private_key: PEM }),
  'lines.json': JSON.stringify({ key: PEM.split('\n') }, null, 2),
  'unicode.json': JSON.stringify({ key: PEM }).replaceAll('\\n', '\\u000A'),
  'app.properties': `key=${PEM.replaceAll('\n', '\\n\\\n  ')}`,
  'deploy.ps1': `$key = "${PEM.replaceAll('\n', '`n')}"`,
  id_ed25519: 'anything',
  credentials: PEM,
  'armored.b64': btoa(pgp.privateKey.armor()).replace(/.{76}/g, '$&\n'),
  'binary.b64': Buffer.from(pgp.privateKey.write()).toString('base64'),
  deploy_key: PEM.replaceAll('PRIVATE', 'OPENSSH PRIVATE'),
  'chain.pem': PUBLIC.repeat(400) + ENCRYPTED,
  'wide.txt': Buffer.from(`\uFEFF${PEM.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'secret.yaml': `tls.key: |\n${PEM.replace(/^/gm, '  ')}`,
  'putty.ppk': 'PuTTY-User-Key-File-3: ssh-ed25519\n',
  'signing.asc': pgp.privateKey.armor(),
  'signing.gpg': pgp.privateKey.write(),
  'backup.bin': pgp.privateKey.write(),
  'rsa-export': keyPacket([0x95, 0x03, 0x98], 0x398, 0xb4),
  'rsa-export-new': keyPacket([0xc5, 0xc2, 0xd8], 0x398, 0xcd),
};

const HARMLESS = {
  '.env.example': 'A=',
  '.env.local.sample': 'A=',
  '.env.template': 'A=',
  '.envrc': 'use nix',
  '.well-known/x': '',
  'venv/.env/bin/activate': '',
  '.npmrc': `//localhost/:_authToken=$\{NPM_TOKEN}\n; _authToken=old\n`,
  '.docker/config.json': '{"credsStore":"desktop"}',
  credentials: 'How to get some.',
  'id_rsa.pub': 'ssh-rsa AAAA',
  'public.pem': PUBLIC,
  'public.asc': pgp.publicKey.armor(),
  'public.gpg': pgp.publicKey.write(),
  'chance.bin': keyPacket([0x95, 0x03, 0x98], 0x398, 0),
  'parser.js': `${HEADER}\n`,
  'README.md': `A key looks like this:\n${PEM}`,
  'detect.sh': `grep '${HEADER}' "$1"`,
  'guide.txt': `Paste it:\n${HEADER}\nMIIEvQ...\n`,
  'cut.json': JSON.stringify({ key: `${PEM.slice(0, 80)}...` }),
  'sample.env': `KEY="${HEADER}\\nREPLACEWITHYOURPRIVATEKEYFROMTHECONSOLEPLEASE\\n"`,
  'schema.json': JSON.stringify({ pattern: HEADER }),
};

test('packing stops, naming every likely secret and quoting none', async () => {
  const error = await failsWith('LIKELY_SECRET', pick(SECRETS));
  assert.deepEqual(
    error.problems.map(({ message }) => /"(.*?)"/.exec(message)[1]),
    Object.keys(SECRETS).sort(),
  );
  assert.equal(error.exitCode, 2);
  assert.doesNotMatch(JSON.stringify(error.problems), /BEGIN|abc/);
});

test('examples, public keys, other dotfiles and mere mentions are packed', async () => {
  assert.deepEqual((await pick(HARMLESS)).packed, Object.keys(HARMLESS).sort());
});

test('allow-secret lets through just what it matches', async () => {
  const tree = { '.env': 'A=1', 'test/keys/a.pem': PEM };
  assert.equal((await failsWith('LIKELY_SECRET', pick(tree, { allowSecret: ['test/'] }))).problems.length, 1);
  assert.deepEqual((await pick(tree, { allowSecret: ['test/'], exclude: ['.env'] })).packed, ['test/keys/a.pem']);
});

test('a secret is found as the path, as an addition, and under another name', needs('posix'), async () => {
  const tree = { '.env': 'A=1', '.aws/credentials': '', 'dist/a.js': { link: '../.env' }, 'plain/a': '' };
  for (const request of [
    { path: '.env' },
    { path: '.aws' },
    { path: 'plain', add: ['.env=config.js'] },
    { path: 'dist', followSymlinks: true },
  ]) {
    await failsWith('LIKELY_SECRET', pick(tree, request));
  }
});

test('an explanation shows secrets instead of stopping', async () => {
  const { decisions, said } = await pick({ '.env': 'A=1' }, { explain: true });
  assert.deepEqual(
    decisions.map(({ packed, reason }) => [packed, reason]),
    [[false, 'likely secret (environment variables): packing stops']],
  );
  assert.match(said.warn[0], /Packing would stop/);
});
