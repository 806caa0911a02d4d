import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LIMITS } from '../../../src/support/limits.js';
import { serveFolder } from '../../fakes/file-server.js';
import { testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';
import { keyFile, MANIFEST, run, summed } from './releases.js';

const signer = await testKey();
const key = keyFile(signer);
const plain = summed({ a: 'a' });
const signature = await signer.sign(plain.SHA256SUMS);

function withOversized(name, limit) {
  const folder = scratch({ ...plain, 'SHA256SUMS.asc': signature, [name]: '' });
  truncateSync(join(folder, name), LIMITS[limit].max + 1);
  return folder;
}

test('an oversized manifest is passed over with a warning; an oversized checksum file or key is refused', async () => {
  const result = await run(withOversized(MANIFEST, 'manifest'), { key });
  assert.match(result.said.warn[0], /larger than .* Using "SHA256SUMS"/);
  await failsWith('FILE_TOO_LARGE', run(join(withOversized(MANIFEST, 'manifest'), MANIFEST)));
  const folder = withOversized('SHA256SUMS', 'checksums');
  await failsWith('FILE_TOO_LARGE', run(folder));
  await failsWith('REPLY_TOO_LARGE', run((await serveFolder(folder)).url));
  await failsWith('FILE_TOO_LARGE', run(plain, { key: join(withOversized('key', 'key'), 'key') }));
});

test('a signature file that is too large, or holds too many signatures, says so', async () => {
  const large = await failsWith('SIGNATURE_NOT_FOUND', run(withOversized('SHA256SUMS.asc', 'signature'), { key }));
  assert.match(large.message, /SHA256SUMS.asc" is larger than/);
  const many = Buffer.concat(
    Array(LIMITS.signatures.max + 1).fill(await signer.sign(plain.SHA256SUMS, { format: 'binary' })),
  );
  const error = await failsWith('SIGNATURE_UNREADABLE', run({ ...plain, 'SHA256SUMS.sig': many }, { key }));
  assert.match(error.message, /1001 signatures/);
});
