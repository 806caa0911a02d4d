import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { className, formulaName, formulaVersion } from '../../../src/formats/packages/homebrew.js';
import { sha256 } from '../../../src/support/files.js';
import { DOWNLOADS, packTargets, publishToFolder, WINDOWS } from '../../publisher/channels/releases.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, PROJECT } from '../../support/waybill.js';
import { DESCRIPTION, NODE_TOOL, program, SUMMARY, TOOL } from './products.js';

const RUBY = needs('posix', 'ruby', 'tar');
const MACHINES = {
  'darwin-arm64': 'macos arm',
  'darwin-amd64': 'macos intel',
  'linux-arm64': 'linux arm',
  'linux-amd64': 'linux intel',
};

/** Publishes the trees. `load` gives what the formula says on a machine, and `install` the prefix that it fills. */
async function formulaOf(trees, packing = {}, options = {}) {
  const folder = await packTargets(trees, packing);
  const { cwd } = await publishToFolder(folder, { homebrew: '.', ...options });
  const brew = [join(PROJECT, 'test/formats/packages/brew.rb'), join(cwd, 'Formula/tool.rb'), 'Tool'];
  const load = (target, ...more) =>
    JSON.parse(judge('ruby', ['-w', '--disable-gems', ...brew, ...MACHINES[target].split(' '), ...more]));
  const install = (target) => {
    const [said, unpacked, prefix] = [load(target), scratch(), scratch()];
    const archive = join(folder, decodeURIComponent(basename(said.url)));
    assert.equal(sha256(readFileSync(archive)), said.sha256);
    judge('tar', ['-xf', archive, '-C', unpacked]);
    load(target, unpacked, prefix);
    return prefix;
  };
  return { load, install };
}

test('each of the four machines gets its own archive, and text stays text', RUBY, async () => {
  const trees = Object.fromEntries(
    Object.keys(MACHINES).map((target) => [target, { tool: program(`echo ${target}`) }]),
  );
  trees['linux-amd64'] = TOOL;
  const options = { description: DESCRIPTION, license: 'MIT OR Apache-2.0', depends: ['libc6', 'homebrew:git'] };
  const { load, install } = await formulaOf(
    { ...trees, 'windows-amd64': WINDOWS },
    { tag: 'cli/v1.2.3', topDir: '{stem}' },
    options,
  );
  const { sha256: _, ...said } = load('linux-arm64');
  assert.deepEqual(said, {
    desc: SUMMARY,
    homepage: 'https://example.org/acme/tool',
    url: `${DOWNLOADS}/cli%2Fv1.2.3/tool-1.2.3-linux-arm64.tar.gz`,
    version: '1.2.3',
    license: { any_of: ['MIT', 'Apache-2.0'] },
    depends_on: ['git'],
  });
  assert.deepEqual(
    Object.keys(MACHINES).map((target) => judge(join(install(target), 'bin/tool'), [])),
    ['darwin-arm64\n', 'darwin-amd64\n', 'linux-arm64\n', 'hello\n'],
  );
});

test('a machine without a build still has a url, and is refused by a requirement', RUBY, async () => {
  const requirements = async (targets) => {
    const { load } = await formulaOf(Object.fromEntries(targets.map((target) => [target, TOOL])));
    const all = Object.keys(MACHINES).map((target) => load(target));
    assert.ok(all.every(({ url, sha256 }) => url && sha256));
    return all.map(({ depends_on }) => depends_on.map((one) => one.arch ?? one).join());
  };
  assert.deepEqual(await requirements(['linux-amd64']), ['linux', 'linux', 'linux,x86_64', 'linux,x86_64']);
  assert.deepEqual(await requirements(['darwin-arm64', 'linux-amd64']), ['arm64', 'arm64', 'x86_64', 'x86_64']);
  assert.deepEqual(await requirements(['darwin-universal']), ['macos', 'macos', 'macos', 'macos']);
});

test('the whole tree lands in libexec, wherever brew starts', RUBY, async () => {
  const tool = program('echo hello');
  for (const [tree, topDir] of [
    [{ 'bin/tool': tool, '.config': 'hidden' }, undefined],
    [{ 'bin/tool': tool, '.config': 'hidden' }, 'top'],
    [{ 'tool-1.2.3/bin/tool': tool }, undefined],
    [{ tool, '#{exit 9} "a".txt': 'odd', '.hidden/file': 'hidden' }, undefined],
    [{ tool }, '.top'],
  ]) {
    const prefix = (await formulaOf({ any: tree }, { topDir })).install('darwin-arm64');
    assert.deepEqual(readTree(join(prefix, 'libexec')), readTree(scratch(tree)));
    assert.equal(judge(join(prefix, 'bin/tool'), []), 'hello\n');
  }
});

test('the command that a package.json names is linked and runs', RUBY, async () => {
  const prefix = (await formulaOf({ any: NODE_TOOL })).install('linux-amd64');
  assert.equal(judge(join(prefix, 'bin/greet'), []), 'hello\n');
});

test("the class is named by brew's rule, and a name that gives none is refused", async () => {
  const names = ['baton-1password', 'my_tool.js', 'c++filt', 'MyTool'];
  assert.deepEqual(names.map(className), ['Baton1password', 'MyToolJs', 'Cxxfilt', 'Mytool']);
  for (const name of ['7zip', 'demo@rc', 'a--b', 'tool-'])
    await failsWith('PACKAGE_NAME_INVALID', () => formulaName(name));
});

test("the version of another tool's formula is read, stated or not", () => {
  assert.equal(formulaVersion('class A < Formula\n  # version "9"\n  version \'1.4.0\'\nend'), '1.4.0');
  assert.equal(formulaVersion('  url "http://127.0.0.1/a/archive/refs/tags/v2.10.1.tar.gz"'), '2.10.1');
  assert.equal(formulaVersion('class A < Formula\n  head "https://example.org/a.git"\nend'), undefined);
});
