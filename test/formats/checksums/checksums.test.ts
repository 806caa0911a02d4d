import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseChecksums } from '../../../src/formats/checksums/read.js';
import { formatChecksums } from '../../../src/formats/checksums/write.js';
import { WaybillError } from '../../../src/support/errors.js';
import { judge, needs, needsTestData, testData } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';

const hash = (algorithm, text = 'a') => createHash(algorithm).update(text).digest('hex');
const A = hash('sha256');
const B = hash('sha256', 'b');
const parse = (text) => parseChecksums(Buffer.from(text), 'SUMS');
const entry = (name, hex = A, algorithm = 'sha256') => ({ name, algorithm, hex });

test(
  'writes what sha256sum writes, and reads what it and openssl write',
  needs('sha256sum', 'openssl', 'linux'),
  () => {
    const names = ['B.zip', 'a b.zip', 'back\\slash', 'line\nbreak', 'é'];
    const cwd = scratch(Object.fromEntries(names.map((name) => [name, 'a'])));
    assert.equal(
      formatChecksums(names.toReversed().map((name) => ({ name, sha256: A }))),
      judge('sha256sum', names, { cwd }),
    );
    for (const flags of [[], ['--binary'], ['--tag']]) {
      assert.deepEqual(
        parse(judge('sha256sum', [...flags, ...names], { cwd })),
        names.map((name) => entry(name)),
      );
    }
    for (const flags of [[], ['-r']]) {
      const printed = judge('openssl', ['dgst', '-sha512', ...flags, 'a b.zip'], { cwd });
      assert.deepEqual(parse(printed), [entry('a b.zip', hash('sha512'), 'sha512')]);
    }
  },
);

test('reads each dialect, however it was saved', () => {
  const upper = A.toUpperCase();
  const dialects = [
    [`${A}  café (1).zip`, 'café (1).zip'],
    [`${A} a.zip`, 'a.zip'],
    [`${upper}\t./a.zip`, 'a.zip'],
    [`${A} *.\\dist\\a.zip`, 'dist/a.zip'],
    [`SHA256 (a (1).zip) = ${A}`, 'a (1).zip'],
    [`SHA256(a.zip)= ${A}`, 'a.zip'],
    [`SHA256 hash of C:\\out\\a.zip:\n${A}\nCertUtil: -hashfile command completed successfully.`, 'a.zip'],
    [`SHA256 hash of file a.zip:\n${A.match(/../g).join(' ')}\nCertUtil: done.`, 'a.zip'],
    [`Algorithm  Hash   Path\n---------  ----   ----\nSHA256     ${upper}    C:\\my out\\a.zip  `, 'a.zip'],
    [`Algorithm : SHA256\nHash      : ${upper}\nPath      : C:\\out\\a.zip`, 'a.zip'],
    ...[A, `${A}  -`, `(stdin)= ${A}`, `SHA2-256(stdin)= ${A}`, `sha256:${A}`].map((text) => [text]),
    [`SHA256-Hash von a.zip:\n${A}\nCertUtil: -hashfile-Befehl wurde erfolgreich ausgeführt.`],
    [`SHA256          ${upper}       C:\\Users\\bui...`],
  ];
  for (const [text, name] of dialects) {
    const titled = `Checksums for commit ${hash('sha1')}\n# ${B}  old.zip\n\n${text}\n\n`;
    const crlf = titled.replaceAll('\n', '\r\n');
    const utf16 = Buffer.from(`\uFEFF${crlf}`, 'utf16le');
    const forms = [
      text,
      titled,
      crlf,
      titled.replaceAll('\n', '\r'),
      titled.replaceAll('\n', ' \t\n'),
      `\uFEFF${text}`,
      utf16,
      Buffer.from(utf16).swap16(),
      Buffer.from(text, 'latin1'),
    ];
    for (const form of forms) assert.deepEqual(parse(form), [entry(name)], text);
  }
});

test('refuses weak hashes by name, unless a strong one stands beside them', async () => {
  const cases = [
    [`${hash('md5')}  a`, /MD5/],
    [`${hash('sha1')}  a`, /SHA-1/],
    [`SHA1 (a) = ${hash('sha1')}`, /SHA-1/],
    [`SHA3-256 (a) = ${A}`, /SHA3-256/],
    [`${A}  a\n${hash('md5')}  b`, /MD5 for "b"/],
  ];
  for (const [text, name] of cases) assert.match((await failsWith('CHECKSUMS_WEAK', () => parse(text))).message, name);
  assert.deepEqual(parse(`MD5 (a) = ${hash('md5')}\nSHA512 (a) = ${hash('sha512')}\nSHA256 (a) = ${A}`), [entry('a')]);
});

test('a damaged line or a contradiction is an error that names the line', async () => {
  for (const line of [`${B.slice(1)}  b`, `x${B.slice(1)}  b`, B.slice(0, 50), `SHA512 (b) = ${B}`, 'SHA256 (b) = ']) {
    const error = await failsWith('CHECKSUMS_INVALID', () => parse(`${A}  a\n${line}`));
    assert.equal(error.problems[0].line, 2);
  }
  await failsWith('CHECKSUMS_INVALID', () => parse('<html>Not found</html>'));
  await failsWith('CHECKSUMS_CONFLICT', () => parse(`${A}  a\n${B}  a`));
  assert.deepEqual(parse(`${A}  a\n${A} *a`), [entry('a')]);
});

test('text outside the signed part is never used', () => {
  const outside = `${B}  b\n`;
  const signature = '-----BEGIN PGP SIGNATURE-----\n\nAAAA\n-----END PGP SIGNATURE-----\n';
  const signed = `-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n${outside}\n${A}  a\n${signature}`;
  assert.deepEqual(parse(outside + signed + outside + signed.replace(`${A}  a`, `${B}  c`)), [entry('a')]);
});

test("reads other projects' files", needsTestData, async () => {
  const read = (name) => parseChecksums(readFileSync(testData('data', 'checksums-misc', name)), name);
  const expected = {
    'bare-kubectl.sha256': [1, undefined, 'a8a99d5f'],
    'binary-marker-up-npm.sha256': [3, 'up-npm-2.2.1-linux-amd64', 'a411e4df'],
    'bsd-tagged-autobahn.SHA256': [3, 'autobahn.js', '82110d41'],
    'certutil-ripgrep.zip.sha256': [1, 'ripgrep-14.1.1-x86_64-pc-windows-gnu.zip', '01469c43'],
    'get-filehash-table.txt': [1, 'aws-iam-authenticator', 'b7345e06'],
    'goreleaser-cloudkarafka-checksums.txt': [
      7,
      'terraform-provider-cloudkarafka_0.1.0_Linux_arm64.tar.gz',
      '3d9cdb66',
    ],
    'goreleaser-deck-checksums.txt': [9, 'deck_v1.29.2_CMA_amd64.deb', '30fac826'],
    'utf16-ziti.exe.sha256': [1, undefined, 'e4dfe771'],
  };
  for (const [name, facts] of Object.entries(expected)) {
    const entries = read(name);
    assert.deepEqual([entries.length, entries[0].name, entries[0].hex.slice(0, 8)], facts);
  }
  await failsWith('CHECKSUMS_WEAK', () => read('bsd-tagged-autobahn.MD5'));
});

test('what is written is read back', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'ab *#()=\\\n\r\té😀'), minLength: 1 })
    .filter((text) => !/\s$/.test(text));
  const property = fc.property(fc.uniqueArray(name, { minLength: 1 }), (names) => {
    const read = parse(formatChecksums(names.map((each) => ({ name: each, sha256: hash('sha256', each) }))));
    assert.deepEqual(new Set(read), new Set(names.map((each) => entry(each, hash('sha256', each)))));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('any bytes give checksums or a coded error, long runs of one character too', () => {
  const piece = fc.constantFrom(
    A,
    'SHA256',
    ' ',
    '(',
    ') = ',
    '\\',
    '\n',
    '*',
    'Hash : ',
    ':',
    '-----BEGIN PGP SIGNED MESSAGE-----\n',
  );
  const pieces = fc.array(piece).map((parts) => parts.join(''));
  const long = fc.tuple(pieces, piece, pieces).map(([before, run, after]) => before + run.repeat(3000) + after);
  const property = fc.property(fc.oneof(fc.uint8Array(), pieces, long), (input) => {
    try {
      assert.ok(parse(input).every(({ hex }) => /^[\da-f]{64,128}$/.test(hex)));
    } catch (error) {
      if (!(error instanceof WaybillError)) throw error;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('a line of many megabytes does not exhaust the stack', async () => {
  for (const start of ['SHA256 ', 'sha256:', 'SHA256 (', 'Hash : ']) {
    await failsWith('CHECKSUMS_INVALID', () => parse(`${start}${'a'.repeat(12_000_000)}x`));
  }
});
