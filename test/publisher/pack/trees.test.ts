// What other release tools lose or leak on the way from a folder to an archive, from the options to an outside judge.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { judge, needs } from '../../support/judges.js';
import { project, TREE } from '../../support/packing.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith } from '../../support/waybill.js';

const JUDGES = needs('posix', 'tar', 'unzip');
const below = (folder, tree) => Object.fromEntries(Object.entries(tree).map(([path, value]) => [folder + path, value]));

/** Packs `demo` with `tree` added, and requires tar and unzip each to give back the usual files and `expected`. */
async function assertUnpacksTo(expected, tree, options = {}) {
  const { pack, out } = project(below('demo/', tree));
  await pack({ name: 'demo', ...options });
  for (const [program, flag, format] of [
    ['tar', '-xzf', 'tar.gz'],
    ['unzip', '-q', 'zip'],
  ]) {
    const cwd = scratch();
    judge(program, [flag, join(out, `demo-1.2.3.${format}`)], { cwd });
    assert.deepEqual(below('demo/', readTree(cwd)), { ...TREE, ...below('demo/', expected) }, format);
  }
}

test('execute bits are kept, and executable gives back those that were lost', JUDGES, async () => {
  const program = { content: '#!/bin/sh\n', mode: 0o755 };
  const tree = { kept: program, 'bin/lost': program.content, plain: program.content };
  await assertUnpacksTo({ ...tree, 'bin/lost': program }, tree, { executable: ['bin/'] });
});

test('the links of a macOS framework stay links', JUDGES, async () => {
  const framework = below('Demo.framework/', {
    'Versions/A/Demo': 'code',
    'Versions/Current': { link: 'A' },
    Demo: { link: 'Versions/Current/Demo' },
  });
  await assertUnpacksTo(framework, framework);
});

test('dotfiles are packed, and .git and what is excluded stay out of every format', JUDGES, async () => {
  const wanted = { '.htaccess': 'x', '.well-known/security.txt': 'x', 'build/keep.txt': 'x' };
  const unwanted = { '.git/config': 'x', 'lib/.git': 'x', 'build/a.o': 'x', 'lib/b.map': 'x', 'lib/cache/c': 'x' };
  const tree = { ...wanted, ...unwanted, '.artifactignore': 'build/\n!build/keep.txt\ncache/' };
  await assertUnpacksTo(wanted, tree, { exclude: ['*.map'] });
});

test('a credential or a link to the outside stops the pack before anything is written', needs('posix'), async () => {
  for (const [code, tree] of [
    ['LIKELY_SECRET', { 'demo/.env': 'A=1' }],
    ['LINK_OUTSIDE', { 'demo/up': { link: '../private' }, private: 'x' }],
  ]) {
    const { pack, out } = project(tree);
    await failsWith(code, pack());
    assert.equal(existsSync(out), false);
  }
});
