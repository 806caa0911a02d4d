import assert from 'node:assert/strict';
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { crc32 } from 'node:zlib';
import { readArchive } from '../../../src/formats/archive/read.js';
import { ZipFramer } from '../../../src/formats/archive/zip-framer.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { made, TIME } from './trees.js';

// The large entry's bytes are a hole in the file, and nothing reads them. The benchmark has the whole run.
test('sizes and offsets past 4 GiB go into Zip64 fields', needs('linux', 'unzip', 'python3', 'bsdtar'), async () => {
  const size = 5 * 2 ** 30;
  const path = join(scratch(), 'huge.zip');
  const descriptor = openSync(path, 'w');
  const output = { write: (bytes) => writeSync(descriptor, bytes, 0, bytes.length, zip.offset - bytes.length) };
  const zip = new ZipFramer(output, TIME);
  zip.beginEntry(made('huge', ''), size, true);
  zip.offset += size;
  zip.endStreamedEntry({ crc: 0, compressedSize: size });
  zip.beginEntry(made('after', ''), 4, false, { crc: crc32('tail'), compressedSize: 4 });
  zip.write('tail');
  zip.finish();
  closeSync(descriptor);

  assert.match(judge('unzip', ['-l', path]), new RegExp(`${size} .* huge`));
  assert.equal(judge('unzip', ['-p', path, 'after']), 'tail');
  assert.equal(judge('bsdtar', ['-xOf', path, 'after']), 'tail');
  const script =
    'import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print(z.getinfo("huge").file_size, z.read("after"))';
  assert.equal(judge('python3', ['-c', script, path]).trim(), `${size} b'tail'`);
  const sizes = [];
  for await (const member of readArchive(path)) sizes.push(member.size);
  assert.deepEqual(sizes, [size, 4]);
});
