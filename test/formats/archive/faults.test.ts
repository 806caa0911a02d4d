import assert from 'node:assert/strict';
import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkFormatAvailable, formatOfName } from '../../../src/formats/archive/formats.js';
import { hashEntries } from '../../../src/formats/archive/hash-entries.js';
import { writeArchives } from '../../../src/formats/archive/write.js';
import { sha256 } from '../../../src/support/files.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { entriesOf, FORMATS, MiB, made, noise, TIME, write } from './trees.js';

const CHANGES = {
  grows: (path) => appendFileSync(path, 'more'),
  shrinks: (path) => truncateSync(path, 2),
  vanishes: (path) => rmSync(path),
  'is rewritten at the same size': (path, size) => {
    writeFileSync(path, Buffer.alloc(size, 'other'));
    utimesSync(path, 1, 1);
  },
  'becomes a folder': (path) => {
    rmSync(path);
    mkdirSync(path);
  },
};

for (const [what, change] of Object.entries(CHANGES)) {
  test(`a file that ${what} after it was selected is named`, async () => {
    for (const size of [5, MiB + 5]) {
      const folder = scratch({ victim: Buffer.alloc(size) });
      const entries = entriesOf(folder);
      change(join(folder, 'victim'), size);
      assert.match((await failsWith('SOURCE_CHANGED', write(entries, ['zip']))).message, /victim/);
      await failsWith('SOURCE_CHANGED', hashEntries(entries, testContext(folder)));
    }
  });
}

test('a large file that changes between two chunks is caught', async () => {
  const folder = scratch({ large: Buffer.alloc(3 * MiB) });
  const context = testContext(folder);
  context.reporter.progress = (_label, done) => done === MiB && appendFileSync(join(folder, 'large'), 'x');
  await failsWith('SOURCE_CHANGED', write(entriesOf(folder), ['tar'], { context, threads: 1 }));
});

test('a failure on a worker thread keeps its code', async () => {
  const folder = scratch({ victim: 'bytes' });
  const entries = entriesOf(folder);
  rmSync(join(folder, 'victim'));
  const error = await failsWith('SOURCE_CHANGED', write(entries, ['tar.gz'], { threads: 2 }));
  assert.equal(error.exitCode, 3);
});

test('a file that became a pipe does not hang the pack', needs('posix', 'mkfifo'), async () => {
  const folder = scratch({ victim: 'bytes' });
  const entries = entriesOf(folder);
  rmSync(join(folder, 'victim'));
  judge('mkfifo', [join(folder, 'victim')]);
  await failsWith('SOURCE_CHANGED', write(entries, ['tar']));
});

test('an unreadable file is named', needs('posix'), async () => {
  const folder = scratch({ closed: 'bytes' });
  const entries = entriesOf(folder);
  chmodSync(join(folder, 'closed'), 0);
  // Root may read anything.
  const user = process.geteuid();
  if (user === 0) process.seteuid(65534);
  try {
    assert.match((await failsWith('SOURCE_UNREADABLE', hashEntries(entries, testContext(folder)))).message, /closed/);
  } finally {
    process.seteuid(user);
  }
});

test('a full disk is reported in every format, and no file stays open', needs('linux'), async () => {
  const entries = entriesOf(scratch({ large: noise(3 * MiB) }));
  const open = readdirSync('/proc/self/fd').length;
  for (const format of FORMATS) {
    for (const some of [entries, [made('small', 'small')]]) {
      const request = { entries: some, archives: [{ format, path: '/dev/full' }], time: TIME };
      await failsWith('DISK_FULL', writeArchives(request, testContext(scratch())));
    }
  }
  assert.equal(readdirSync('/proc/self/fd').length, open);
});

test(
  'a worker that cannot write fails the pack with the same codes, and no file stays open',
  needs('linux'),
  async () => {
    const entries = [made('large', noise(20 * MiB))];
    const full = { format: 'zip', path: '/dev/full' };
    const other = { format: 'tar', path: join(scratch(), 'other.tar') };
    const missing = { format: 'zip', path: join(scratch(), 'missing', 'a.zip') };
    const onWorker = (archives) => writeArchives({ entries, archives, time: TIME, threads: 2 }, testContext(scratch()));
    await failsWith('DISK_FAILED', onWorker([missing]));
    const open = readdirSync('/proc/self/fd').length;
    await failsWith('DISK_FULL', onWorker([other, full]));
    assert.equal(readdirSync('/proc/self/fd').length, open);
  },
);

test('a path that no zip can hold is refused', async () => {
  await failsWith('ENTRY_NAME_TOO_LONG', write([made('a', '')], ['zip'], { topDir: 'x'.repeat(65534) }));
});

test('hashEntries hashes files on disk and in memory, and nothing else', async () => {
  const tree = { 'a/empty': '', large: noise(MiB + 1) };
  const folder = scratch(tree);
  const entries = [...entriesOf(folder), { kind: 'link', path: 'link', target: 'a' }, made('made', 'made')];
  const expected = Object.entries({ ...tree, made: 'made' }).map(([path, bytes]) => [path, sha256(bytes)]);
  assert.deepEqual([...(await hashEntries(entries, testContext(folder)))], expected);
});

test('formats are known by their extension, and tar.zst by what Node has', async () => {
  const names = ['a.TAR.GZ', 'a.tgz', 'a.tar', 'a.tar.zst', 'a.zip', 'a.gz', 'zip'];
  assert.deepEqual(names.map(formatOfName), ['tar.gz', 'tgz', 'tar', 'tar.zst', 'zip', undefined, undefined]);
  if (process.versions.zstd) checkFormatAvailable('tar.zst');
  else await failsWith('FORMAT_UNAVAILABLE', write([made('a', '')], ['tar.zst']));
});
