import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { runScript, tarOf } from '../../consumer/install/releases.js';
import { startGitea } from '../../servers/gitea.js';
import { startMinio } from '../../servers/minio.js';
import { needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { asBlock, POWERSHELL, powerShellSession } from './powershell.js';
import { recordIn, serveReadyMade } from './scripts.js';

const session = powerShellSession();
const files = { 'windows-amd64': ['demo+x.tar', await tarOf(['demo.exe', 'MZ'])] };

/** Stores two releases with `put(tag, name, bytes)`, and installs each with both scripts of the first. */
async function installsFrom(url, put) {
  const site = { url, root: scratch() };
  const versions = ['1.0.0+b1', '1.1.0+b2'];
  const [scripts] = versions.map((version) => serveReadyMade(site, version, files, { tag: `pkg/v${version}` }));
  for (const [path, text] of Object.entries(readTree(site.root))) {
    const [, tag, name] = /(.*)\/(.*)/.exec(path);
    await put(tag, name, Buffer.from(text, 'latin1'));
  }
  const home = scratch();
  const ways = {
    sh: (version) => runScript(scripts['install.sh'], ['--dir=sh', '--target=win64', `--version=${version}`], { home }),
    ps1: (version) => session(asBlock(scripts['install.ps1'], `-Dir ps1 -Version ${version}`), home),
  };
  for (const [dir, install] of Object.entries(ways)) {
    for (const version of versions) {
      const { code, stderr, said } = await install(version);
      assert.equal(code, 0, stderr ?? said);
      assert.equal(recordIn(join(home, dir)).tag, `pkg/v${version}`);
    }
    assert.equal((await install('9.9.9')).code, 1);
  }
}

test('both scripts install from a public bucket', needs('posix', 'minio', POWERSHELL), async (t) => {
  const minio = await startMinio();
  t.after(minio.stop);
  await minio.makeBucket('open', { open: true });
  await installsFrom(`${minio.url}/open/demo`, (tag, name, body) =>
    minio.send('PUT', `open/demo/${tag}/${name}`, { body }),
  );
});

test('both scripts install from Gitea', needs('posix', 'gitea', 'git', POWERSHELL), async (t) => {
  const gitea = await startGitea();
  t.after(gitea.stop);
  const { path, call, release } = await gitea.makeRepository('demo');
  await installsFrom(`${gitea.url}/${path}/releases/download`, async (tag, name, bytes) => {
    const { id } =
      (await release(tag)) ?? (await call('POST', '/releases', { tag_name: tag, target_commitish: 'main' }));
    await call('POST', `/releases/${id}/assets?name=${encodeURIComponent(name)}`, bytes);
  });
});
