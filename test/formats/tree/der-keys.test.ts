import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { isBinaryKey } from '../../../src/formats/tree/der-keys.js';
import { ls } from '../../../src/index.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

async function stopped(cwd, path) {
  const { explanations } = await ls({ path, explain: true }, testContext(cwd));
  return explanations.filter(({ packed }) => !packed).map((one) => one.path);
}

test(
  'binary keys from openssl stop a pack; certificates, public keys and trust stores pass',
  needs('openssl'),
  async () => {
    const cwd = scratch({ 'secret/': '', 'public/': '' });
    for (const command of [
      'genpkey -algorithm rsa -pkeyopt rsa_keygen_bits:1024 -out rsa.pem',
      'req -x509 -key rsa.pem -subj /CN=test -out cert.pem',
      'genpkey -algorithm ed25519 -outform DER -out secret/platform.pk8',
      'rsa -in rsa.pem -traditional -outform DER -out secret/pkcs1',
      'ecparam -name prime256v1 -genkey -noout -outform DER -out secret/sec1.der',
      'pkcs8 -topk8 -in rsa.pem -passout pass:x -outform DER -out secret/encrypted.bin',
      'pkcs12 -export -inkey rsa.pem -in cert.pem -passout pass:x -out secret/signing.p12',
      'pkcs12 -export -inkey rsa.pem -in cert.pem -passout pass: -keypbe NONE -out secret/plain.pfx',
      'base64 -in secret/signing.p12 -out secret/signing.p12.b64',
      'x509 -in cert.pem -outform DER -out public/cert.der',
      'pkey -in rsa.pem -pubout -outform DER -out public/key.der',
      'rsa -in rsa.pem -RSAPublicKey_out -outform DER -out public/pkcs1.der',
      'req -new -key rsa.pem -subj /CN=test -outform DER -out public/request.der',
      'crl2pkcs7 -nocrl -certfile cert.pem -outform DER -out public/chain.p7b',
      'pkcs12 -export -nokeys -in cert.pem -passout pass:x -out public/trust.p12',
    ]) {
      judge('openssl', command.split(' '), { cwd });
    }
    assert.deepEqual(await stopped(cwd, 'secret'), readdirSync(`${cwd}/secret`).sort());
    assert.deepEqual(await stopped(cwd, 'public'), []);
  },
);

test('a key with escaped line ends stops a pack, and a placeholder does not', async () => {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });
  const without = (body) => JSON.stringify({ key: pem.replace(/\n.*\n/, `\n${body}\n`) });
  const secret = {
    'big.json': JSON.stringify({ padding: 'x'.repeat(30_000), tls: pem }),
    'k8s.yaml': `data:\n  tls.key: ${Buffer.from(pem).toString('base64')}\n`,
    'nested.json': JSON.stringify({ value: JSON.stringify({ key: pem.replaceAll('\n', '\r\n') }) }),
    'package.json': JSON.stringify({ config: { key: pem } }).replaceAll('/', '\\/'),
    'prod.env': `KEY=${JSON.stringify(pem)}\n`,
    'terraform.tfstate': JSON.stringify({ padding: 'x'.repeat(100_000), private_key_pem: pem }),
  };
  const harmless = {
    'dots.json': without('...'),
    'words.json': without('YOUR_PRIVATE_KEY_HERE'),
    'crosses.json': without('X'.repeat(64)),
    'public.json': JSON.stringify({ key: publicKey.export({ type: 'spki', format: 'pem' }) }),
  };
  assert.deepEqual(await stopped(scratch({ ...secret, ...harmless }), '.'), Object.keys(secret));
});

test('damaged structures are no crash and no key', () => {
  const bytes = fc.array(fc.constantFrom(0x30, 0x02, 0x04, 0x80, 0x81, 0x84, 0xff, 0, 1, 3), { maxLength: 20 });
  fc.assert(
    fc.property(bytes, (rest) => !isBinaryKey(Buffer.from([0x30, ...rest]))),
    { seed: 1, numRuns: 2000 },
  );
});
