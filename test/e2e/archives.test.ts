import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { entriesOf, MiB, noise, prose, TIME, write } from '../formats/archive/trees.js';
import { judge, needs } from '../support/judges.js';
import { readTree, scratch } from '../support/scratch.js';
import { cli } from '../support/waybill.js';

// Enough for a worker thread to be started.
const tree = { 'in/large': prose(2 * MiB), 'in/noise': noise(3 * MiB), 'in/src/é.txt': prose(9000) };

function pack(cwd, formats) {
  const args = ['pack', 'in', '--name', 'demo', '--version', '1.0.0', '--formats', formats, '--out', 'out', '--json'];
  return cli(args, { cwd, env: { SOURCE_DATE_EPOCH: `${TIME.getTime() / 1000}` } });
}

test("the bundle's threads write the bytes that one thread of the source writes", async () => {
  const cwd = scratch(tree);
  const run = await pack(cwd, 'tar.gz,zip');
  assert.equal(run.code, 0, run.stderr);
  const { paths } = await write(entriesOf(join(cwd, 'in')), ['tar.gz', 'zip'], { threads: 1 });
  for (const [format, path] of Object.entries(paths)) {
    assert.ok(readFileSync(join(cwd, 'out', `demo-1.0.0.${format}`)).equals(readFileSync(path)), format);
  }
});

test('tar.zst is written and read where Node has it, and refused by name elsewhere', needs('zstd', 'tar'), async () => {
  const cwd = scratch(tree);
  const run = await pack(cwd, 'tar.zst');
  if (judge(process.env.WAYBILL_NODE ?? process.execPath, ['-p', '"zstd" in process.versions']).includes('false')) {
    assert.deepEqual([run.code, run.json.errors[0].code], [2, 'FORMAT_UNAVAILABLE']);
    return;
  }
  assert.equal(run.code, 0, run.stdout);
  const archive = join(cwd, 'out', 'demo-1.0.0.tar.zst');
  const unpacked = scratch();
  judge('tar', ['-xf', '-'], { cwd: unpacked, input: judge('zstd', ['-dc', archive], { encoding: 'buffer' }) });
  assert.deepEqual(readTree(unpacked), readTree(join(cwd, 'in')));
  const checked = await cli(['check', 'in', '--against', archive], { cwd });
  assert.equal(checked.code, 0, checked.stderr);
});
