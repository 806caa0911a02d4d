import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startGitea } from '../servers/gitea.js';
import { S3_KEYS, startMinio } from '../servers/minio.js';
import { judge, needs } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { scratch } from '../support/scratch.js';
import { action, cleanEnv, cli } from '../support/waybill.js';

const SERVERS = needs('posix', 'minio', 'gitea', 'curl');

test('the bundle releases to a bucket and to Gitea, and installs from both', SERVERS, async (t) => {
  const [minio, gitea, key] = await Promise.all([startMinio(), startGitea(), testKey()]);
  t.after(minio.stop);
  t.after(gitea.stop);
  await minio.makeBucket('downloads', { open: true });
  const repo = await gitea.makeRepository('demo');
  const cwd = scratch({ 'dist/a.txt': 'one', 'public.asc': key.publicKey });
  const env = { ...S3_KEYS, GITEA_TOKEN: gitea.token, WAYBILL_SIGNING_KEY: key.privateKey };
  const run = async (...args) => {
    const { code, stderr, json } = await cli([...args, '--json'], { cwd, env });
    assert.equal(code, 0, stderr);
    return json;
  };
  const [bucket, forge] = [`s3://downloads/demo?endpoint=${minio.url}`, `gitea:${gitea.url}/${repo.path}`];
  const release = (version, ...more) =>
    run('release', 'dist', '--name', 'demo', '--version', version, '--installer', ...more);

  await release('1.0.0', '--to', bucket, '--to', forge);
  await run('verify', forge, '--key', 'public.asc', '--mirror', bucket, '--require-all-mirrors');
  for (const [dir, source] of Object.entries({ bucket, forge })) {
    await run('install', source, '--key', 'public.asc', '--dir', dir);
    assert.equal(readFileSync(join(cwd, dir, 'a.txt'), 'utf8'), 'one');
  }

  // An install script downloads from the first destination.
  await release('1.1.0', '--to', forge);
  const scripts = {
    'from-bucket': `${minio.url}/downloads/demo/v1.0.0/install.sh`,
    'from-forge': `${gitea.url}/${repo.path}/releases/download/v1.1.0/install.sh`,
  };
  for (const [dir, url] of Object.entries(scripts)) {
    judge('sh', ['-c', `curl -fsS ${url} | sh -s -- --dir ${dir}`], { cwd, env: cleanEnv({ HOME: cwd }) });
    assert.equal(readFileSync(join(cwd, dir, 'a.txt'), 'utf8'), 'one');
  }

  const runner = {
    GITEA_ACTIONS: 'true',
    GITHUB_SERVER_URL: gitea.url,
    GITHUB_API_URL: `${gitea.url}/api/v1`,
    GITHUB_REPOSITORY: repo.path,
    GITHUB_REF: 'refs/tags/v1.2.0',
    GITHUB_SHA: repo.commit,
  };
  await repo.call('POST', '/tags', { tag_name: 'v1.2.0', target: repo.commit });
  const { code, stdout } = await action({ path: 'dist', token: gitea.token }, { cwd, env: runner });
  assert.equal(code, 0, stdout);
  assert.ok('demo-1.2.0.tar.gz' in (await repo.files('v1.2.0')));
});
