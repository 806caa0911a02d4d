import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { needs } from '../../support/judges.js';
import { testKey } from '../../support/keys.js';
import { scratch } from '../../support/scratch.js';
import { demoTree, installedTree, releaseSite, runInstall, runScript } from './releases.js';

test(
  'no altered byte is installed, whichever file is altered, cut short or removed',
  needs('posix', 'curl', 'gpgv'),
  async () => {
    const [key, site, tree] = [await testKey(), await releaseSite(), demoTree('1.2.3')];
    const { folder, url, script } = await site.add('1.2.3', { key, topDir: '{stem}', formats: 'tar.gz,zip' });
    const ways = {
      install: (home) =>
        runInstall(url, { dir: 'demo', key: 'publisher.asc' }, home).then(
          () => 0,
          (error) => error.exitCode,
        ),
      script: async (home) => (await runScript(script, ['--dir', 'demo', '--key', 'publisher.asc'], { home })).code,
    };
    const harms = {
      altered: (path, bytes) => writeFileSync(path, flipped(bytes)),
      cut: (path, bytes) => writeFileSync(path, bytes.subarray(0, bytes.length >> 1)),
      removed: (path) => rmSync(path),
    };
    // A run of the script is dear, and a file that it never asks for cannot change what it does.
    assert.equal(await ways.script(scratch({ 'publisher.asc': key.publicKey })), 0);
    const readByScript = site.requests.map(({ path }) => basename(path));
    const refusals = [];
    for (const name of readdirSync(folder)) {
      const path = join(folder, name);
      const bytes = readFileSync(path);
      for (const [harm, spoil] of Object.entries(harms)) {
        spoil(path, bytes);
        for (const [way, run] of Object.entries(ways)) {
          if (way === 'script' && !readByScript.includes(name)) continue;
          const home = scratch({ 'publisher.asc': key.publicKey });
          const [code, label] = [await run(home), `${way}: ${name} ${harm}`];
          if (code === 0) assert.deepEqual(installedTree(join(home, 'demo')), tree, label);
          else assert.deepEqual([code, existsSync(join(home, 'demo'))], [1, false], label);
          if (code !== 0) refusals.push(label);
        }
        writeFileSync(path, bytes);
      }
    }
    const eachHarm = (label) => Object.keys(harms).map((harm) => `${label} ${harm}`);
    const due = [
      ...['install: demo-1.2.3.tar.gz', 'script: demo-1.2.3.tar.gz', 'script: SHA256SUMS'].flatMap(eachHarm),
      ...['install: release-manifest.json altered', 'script: SHA256SUMS.asc removed'],
    ];
    assert.deepEqual(
      due.filter((label) => !refusals.includes(label)),
      [],
    );
  },
);

function flipped(bytes) {
  const copy = Buffer.from(bytes);
  copy[copy.length >> 1] ^= 1;
  return copy;
}
