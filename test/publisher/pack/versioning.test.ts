import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { needs } from '../../support/judges.js';
import { commitAll, git, project } from '../../support/packing.js';
import { failsWith } from '../../support/waybill.js';

const pushing = (tag, event = 'push') => ({ GITHUB_REF: `refs/tags/${tag}`, GITHUB_EVENT_NAME: event });

test('a pushed tag that holds another version stops the release, and a manual run does not', async () => {
  for (const tag of [
    'v0.4.0-beta1',
    'v0.4.0rc1',
    'tool-0.5.0',
    'TOOL_0_4_0_RC1',
    'TOOL_0_5_0',
    'go0.4rc2',
    'REL_0_BETA1',
  ]) {
    const error = await failsWith('VERSION_INVALID', project({}, pushing(tag)).pack({ version: '0.4.0' }));
    assert.match(error.hint, /set tag/);
  }
  for (const tag of ['deploy-2026-01-05', 'build-20260105', 'deploy-2-1']) {
    assert.equal((await project({}, pushing(tag)).pack({ version: '0.4.0', dryRun: true })).tag, 'v0.4.0');
  }
  const manual = project({}, pushing('v0.4.0-beta1', 'workflow_dispatch'));
  assert.equal((await manual.pack({ version: '0.4.0', dryRun: true })).tag, 'v0.4.0');
});

test('a pushed tag that needs a version beside it is told which', async () => {
  const packing = project({}, pushing('TOOL_8_11_0')).pack({ version: undefined });
  assert.match((await failsWith('VERSION_MISSING', packing)).hint, /such as 8\.11\.0/);
});

describe('version-file', () => {
  const plan = (tree, options = {}, env = {}) =>
    project(tree, env).pack({ version: undefined, versionFile: Object.keys(tree)[0], dryRun: true, ...options });

  for (const tree of [
    { 'package.json': '\uFEFF{\r\n "version": "1.4.0", "engines": { "version": "9" } }' },
    { 'Cargo.toml': '[dependencies.a]\nversion = "9.0"\n[package]\nversion = "1.4.0" # now\n' },
    { 'Cargo.toml': '[workspace.package]\nversion = "1.4.0"\n' },
    {
      'crates/cli/Cargo.toml': '[package]\nversion.workspace = true\n',
      'Cargo.toml': '[workspace]\npackage.version = "1.4.0"\n',
    },
    { 'pyproject.toml': "[project]\r\nversion = '1.4.0'\r\n" },
    { 'pyproject.toml': '[tool.poetry]\nversion = "1.4.0"\n' },
    { VERSION: Buffer.from('\uFEFFv1.4.0\r\n\r\n', 'utf16le') },
  ]) {
    test(`reads ${JSON.stringify(tree).slice(0, 70)}`, async () => {
      const { version, tag } = await plan(tree);
      assert.deepEqual([version, tag], ['1.4.0', 'v1.4.0']);
    });
  }

  test('keeps a tag that agrees or holds no version, and stops at one that disagrees', async () => {
    const file = { VERSION: '1.4.0-rc.1' };
    const named = async (...args) => Object.values((({ version, tag }) => ({ version, tag }))(await plan(...args)));
    assert.deepEqual(await named(file, {}, pushing('demo-1.4.0rc1')), ['1.4.0rc1', 'demo-1.4.0rc1']);
    assert.deepEqual(await named(file, { tag: 'nightly' }), ['1.4.0-rc.1', 'nightly']);
    assert.deepEqual(await named({ VERSION: '1.4.2' }, { tag: 'v1.4' }), ['1.4.2', 'v1.4']);
    const error = await failsWith('VERSION_INVALID', plan(file, {}, pushing('v1.4.0')));
    assert.match(error.message, /"VERSION" has the version "1.4.0-rc.1", but the tag is "v1.4.0"/);
    await failsWith('VERSION_INVALID', plan(file, { version: '1.5.0' }));
  });

  test('a file without a version is an error, in a snapshot too', async () => {
    await failsWith('VERSION_FILE_INVALID', plan({ 'pyproject.toml': '[project]\ndynamic = ["version"]\n' }));
    await failsWith('VERSION_FILE_INVALID', plan({ VERSION: '1.0.0\n2.0.0\n' }, { snapshot: true }));
    await failsWith('PROJECT_FILE_INVALID', plan({ 'Cargo.toml': '[package\n' }));
    await failsWith('FILE_NOT_FOUND', plan({}, { versionFile: 'VERSION' }));
  });
});

describe('in a checkout', needs('git'), () => {
  const tagged = (...tags) => {
    const made = project();
    commitAll(made.cwd);
    for (const tag of tags) git(made.cwd, 'tag', tag);
    const plan = (options) => made.pack({ version: undefined, dryRun: true, ...options });
    return { ...made, plan, warnings: made.context.said.warn };
  };

  test('the tag that names the package is taken', async () => {
    const { plan, warnings } = tagged('@acme/cli@2.1.0', '@acme/core@2.1.0');
    assert.equal((await plan({ name: '@acme/core', version: '2.1.0' })).tag, '@acme/core@2.1.0');
    assert.equal((await plan({ name: 'cli' })).tag, '@acme/cli@2.1.0');
    assert.deepEqual(warnings, []);
  });

  test("a release under another package's tag, or without its package's name, gets a warning", async () => {
    const { plan, warnings } = tagged('@acme/cli@2.1.0');
    assert.equal((await plan({ name: '@acme/core', version: '2.1.0' })).tag, '@acme/cli@2.1.0');
    assert.match(warnings.pop(), /is that of "@acme\/cli", but "@acme\/core" is released under it/);
    assert.equal((await plan({ tag: '@acme/cli@2.1.0' })).name, 'demo');
    assert.match(warnings.pop(), /installing one replaces another\. Set name/);
  });

  test("a chart's tag beside the usual one changes nothing", async () => {
    assert.equal((await tagged('v1.2.3', 'chart-0.5.0').plan()).tag, 'v1.2.3');
  });

  test('a tag that is ignored is named, with the reason', async () => {
    assert.match((await failsWith('VERSION_MISSING', tagged('stable').plan())).message, /from the tag "stable"/);
  });

  test("uncommitted changes and a build of another commit than the tag's get a warning", async () => {
    const { plan, cwd, warnings } = tagged('v1.4.0');
    const first = git(cwd, 'rev-parse', '--short=7', 'HEAD');
    writeFileSync(join(cwd, 'demo/built.txt'), 'not tracked');
    await plan();
    assert.deepEqual(warnings, []);
    writeFileSync(join(cwd, 'demo/a.txt'), 'edited');
    await plan();
    assert.match(warnings.pop(), new RegExp(`commit ${first}, but .* "demo/a.txt"\\.$`));
    git(cwd, 'commit', '-qam', 'Edit');
    await plan({ version: '1.4.0' });
    const second = git(cwd, 'rev-parse', '--short=7', 'HEAD');
    assert.match(warnings.pop(), new RegExp(`is at the commit ${first}, but this is a build of ${second}`));
  });

  test('files that git ignores are packed and counted, unless they were chosen or are the whole folder', async () => {
    const { pack, cwd, context } = project({
      '.gitignore': 'node_modules/\n*.log\ndist\n',
      'node_modules/a/1.js': '',
      'node_modules/a/2.js': '',
      'demo/x.log': '',
      'dist/a': '',
      'dist/b': '',
    });
    commitAll(cwd);
    await pack({ path: 'dist', dryRun: true });
    await pack({ path: '.', name: 'demo', ignoreFile: '.gitignore', dryRun: true });
    await pack({ path: '.', name: 'demo', include: ['/dist', '/demo'], dryRun: true });
    assert.deepEqual(context.said.notice, []);
    await pack({ path: '.', name: 'demo', dryRun: true });
    await pack({ dryRun: true });
    assert.match(context.said.notice[0], /5 files that git ignores .*ignore-file: \.gitignore/);
    assert.match(context.said.notice[1], /1 file that git ignores \("x\.log"\)/);
  });
});
