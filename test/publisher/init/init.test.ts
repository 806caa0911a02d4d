import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { hostTarget } from '../../../src/formats/release/target.js';
import { init, keygen, release, verify } from '../../../src/index.js';
import { judge, needs } from '../../support/judges.js';
import { commitAll, git, project } from '../../support/packing.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';
import { actionlint } from '../../workflows/linters.js';
import { PROJECTS } from './projects.js';

const WORKFLOW = '.github/workflows/release.yml';
const built = (...paths) => Object.fromEntries(paths.map((path) => [path, path]));

// What each build leaves, and then the first asset of the snapshot with the files in it.
const BUILDS = {
  node: [
    built('dist/greet.js', 'node_modules/shout/index.js'),
    'greet-cli-V.tar.gz',
    ['README.md', 'dist/greet.js', 'node_modules/shout/index.js', 'package.json'],
  ],
  go: [built('dist/greet_linux_arm64/greet'), 'greet-V-linux-arm64.tar.gz', ['LICENSE', 'greet']],
  rust: [built('target/release/greet', 'target/release/greet.d'), `greet-V-${hostTarget()}.tar.gz`, ['greet']],
  python: [built('dist/greet-1.2.3-py3-none-any.whl', 'dist/greet-1.2.3.tar.gz'), 'greet-1.2.3-py3-none-any.whl'],
  site: [built('debug.log'), 'site-V.tar.gz', ['css/site.css', 'index.html']],
  vite: [built('dist/index.html'), 'shop-V.tar.gz', ['index.html']],
};

describe('init', needs('git', 'tar', 'posix'), () => {
  const setUp = async (kind) => {
    const cwd = writeTree(join(scratch(), kind), PROJECTS[kind]);
    commitAll(cwd);
    const context = testContext(cwd);
    return { cwd, context, result: await init({}, context) };
  };

  for (const [kind, [output, asset, contents]] of Object.entries(BUILDS)) {
    test(`${kind}: the files fit on a screen, and a snapshot packs the build's output`, async () => {
      const { cwd, context, result } = await setUp(kind);
      for (const { text } of result.files) assert.ok(text.split('\n').length <= 26, text);
      writeTree(cwd, output);
      const { files, version, out } = await release({ config: 'waybill.yml', snapshot: true }, context);
      assert.equal(files[0].name.replace(version, 'V'), asset);
      if (contents !== undefined) {
        const listed = judge('tar', ['-tzf', join(out, files[0].name)]).match(/^.*[^/\n]$/gm);
        assert.deepEqual(listed, contents);
      }
      assert.deepEqual(context.said.warn, []);
      assert.doesNotMatch(git(cwd, 'status', '--short'), /release-assets/);
    });
  }

  test('actionlint accepts every workflow', needs('actionlint'), async () => {
    const texts = {};
    for (const kind of Object.keys(PROJECTS)) texts[`${kind}.yml`] = (await setUp(kind)).result.files[1].text;
    assert.equal(await actionlint(texts), '');
  });

  test('it adds to a .gitignore in its own line ends, and overwrites nothing', async () => {
    const { cwd, context } = await setUp('node');
    assert.equal(
      readFileSync(join(cwd, '.gitignore'), 'utf8'),
      'node_modules\r\ndist\r\n/release-assets/\r\n/releases/\r\n',
    );
    assert.equal((await failsWith('FILE_EXISTS', init({}, context))).exitCode, 2);
    const other = scratch({ [WORKFLOW]: 'mine' });
    await failsWith('FILE_EXISTS', init({}, testContext(other)));
    assert.deepEqual(readTree(other), { [WORKFLOW]: 'mine' });
  });

  test('in a subfolder, the workflow goes to the top and points there', async () => {
    const top = scratch({ 'README.md': '' });
    commitAll(top);
    await init({}, testContext(writeTree(join(top, 'tools/greet'), PROJECTS.python)));
    assert.match(
      readFileSync(join(top, WORKFLOW), 'utf8'),
      /config: tools\/greet\/waybill.yml\n.*\n +cd tools\/greet\n/,
    );
  });
});

describe('keygen', () => {
  const userId = 'Tool releases <release@example.org>';

  test('its key signs a release, is private on disk, and is never overwritten', needs('posix'), async () => {
    const { context, cwd } = project({}, { WAYBILL_PASSPHRASE: 'open sesame' });
    const { fingerprint, privateKeyFile, publicKeyFile } = await keygen({ folder: 'keys', userId }, context);
    assert.equal(statSync(privateKeyFile).mode & 0o777, 0o600);
    await release({ path: 'demo', version: '1.0.0', signingKeyFile: privateKeyFile }, context);
    assert.deepEqual((await verify({ source: 'releases', key: publicKeyFile }, context)).signers, [fingerprint]);
    const locked = release({ path: 'demo', version: '1.0.1', signingKeyFile: privateKeyFile }, testContext(cwd));
    await failsWith('PASSPHRASE_MISSING', locked);
    const before = readTree(join(cwd, 'keys'));
    await failsWith('FILE_EXISTS', keygen({ folder: 'keys', userId }, context));
    assert.deepEqual(readTree(join(cwd, 'keys')), before);
    await failsWith('OPTION_INVALID', keygen({ folder: 'other', userId: 'Tool <not mail>' }, context));
  });

  test('gpg reads both files as a version 4 Ed25519 key', needs('gpg'), async () => {
    const cwd = scratch();
    const made = await keygen({ folder: '.', userId }, testContext(cwd));
    for (const [file, record] of [
      [made.publicKeyFile, 'pub'],
      [made.privateKeyFile, 'sec'],
    ]) {
      const shown = judge('gpg', ['--homedir', cwd, '--no-autostart', '--with-colons', '--show-keys', file]);
      assert.match(shown, new RegExp(`^${record}:.*:22:.*ed25519.*\\nfpr:+${made.fingerprint}:`));
      assert.ok(shown.includes(userId));
    }
  });
});
