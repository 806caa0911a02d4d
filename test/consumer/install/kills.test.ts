// A kill leaves what was on the disk at that instant. So one run is copied ahead of each write, and each copy is tried.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { isLockFile } from '../../../src/support/lock.js';
import { asIfKilled, beforeEachWrite } from '../../support/disk-steps.js';
import { findProgram, needs } from '../../support/judges.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { demoTree, installedTree, releaseSite, runInstall, runScript, toolbox, USUAL_TOOLS } from './releases.js';

const site = await releaseSite();
const [one, two] = [await site.add('1.0.0'), await site.add('2.0.0')];
const OWN = { 'data/db': 'rows' };
const [OLD, NEW] = ['1.0.0', '2.0.0'].map((version) => ({ ...demoTree(version), ...OWN }));
const WORK = '.demo.waybill-work';

const byInstall = (home) =>
  runInstall(two.url, { dir: 'demo' }, home).then(
    () => 0,
    (error) => error.exitCode,
  );
const byScript = async (home, options) => (await runScript(two.script, ['--dir', 'demo'], { home, ...options })).code;

/** How each way upgrades, and gives the states that it went through. */
const WAYS = {
  install: {
    upgrade: byInstall,
    async statesOf(home) {
      const states = [];
      const copy = () => states.push(asIfKilled(home));
      assert.equal(await beforeEachWrite(copy, () => byInstall(home)), 0);
      return states;
    },
  },
  'install.sh': {
    upgrade: byScript,
    async statesOf(home) {
      const STATES = scratch();
      const copyFirst = (tool) => [
        tool,
        `${findProgram('cp')} -a "$HOME" "$STATES/$$"; exec ${findProgram(tool)} "$@"`,
      ];
      const path = toolbox(USUAL_TOOLS, Object.fromEntries(['mv', 'rm', 'cp'].map(copyFirst)));
      assert.equal(await byScript(home, { path, env: { STATES } }), 0);
      return readdirSync(STATES).map((name) => join(STATES, name));
    },
  },
};

async function oldInstallation() {
  const home = scratch();
  await runInstall(one.url, { dir: 'demo' }, home);
  writeTree(join(home, 'demo'), OWN);
  return home;
}

/** The state between the two renames. */
async function setAside() {
  const home = await oldInstallation();
  writeTree(home, { [`${WORK}/new/a`]: 'x' });
  renameSync(join(home, 'demo'), join(home, WORK, 'old'));
  return home;
}

const listing = (folder) => (existsSync(folder) ? readdirSync(folder).filter((name) => !isLockFile(name)) : []);

for (const [name, { upgrade, statesOf }] of Object.entries(WAYS)) {
  describe(name, needs('posix', 'curl'), () => {
    test('killed at any step, leaves one whole version, and the next run finishes', async () => {
      const stages = new Map();
      const found = new Set();
      for (const state of await statesOf(await oldInstallation())) {
        const place = existsSync(join(state, 'demo')) ? 'demo' : `${WORK}/old`;
        const tree = installedTree(join(state, place));
        const isNew = isDeepStrictEqual(tree, NEW);
        if (!isNew) assert.deepEqual(tree, OLD);
        found.add(`${isNew ? 'new' : 'old'} in ${place}`);
        stages.set(`${isNew} ${listing(state)} ${listing(join(state, WORK))}`, state);
      }
      assert.deepEqual([...found].sort(), ['new in demo', `old in ${WORK}/old`, 'old in demo']);
      for (const [stage, home] of stages) {
        assert.equal(await upgrade(home), 0, stage);
        assert.deepEqual([readdirSync(home), installedTree(join(home, 'demo'))], [['demo'], NEW], stage);
      }
    });

    test('does not take an empty folder that was made after a kill for the new version', async () => {
      const home = await setAside();
      mkdirSync(join(home, 'demo'));
      assert.equal(await upgrade(home), 0);
      assert.deepEqual(installedTree(join(home, 'demo')), NEW);
    });

    test('brings the old version back, even if the download then fails', async () => {
      const home = await setAside();
      site.fail('/v2.0.0/demo-2.0.0.tar.gz', 404);
      assert.equal(await upgrade(home), 1);
      assert.deepEqual([readdirSync(home), installedTree(join(home, 'demo'))], [['demo'], OLD]);
    });
  });
}

test('install.sh undoes its first rename when it is told to stop', needs('posix', 'curl'), async () => {
  const home = await oldInstallation();
  const before = readTree(home);
  const mv = `${findProgram('mv')} "$@"; case $2 in */old) kill $PPID ;; esac`;
  assert.equal(await byScript(home, { path: toolbox(USUAL_TOOLS, { mv }) }), 143);
  assert.deepEqual(readTree(home), before);
});
