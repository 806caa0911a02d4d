import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { install, merge, publish, release, uninstall, verify } from '../../src/index.js';
import { S3_KEYS, startMinio } from '../servers/minio.js';
import { judge, needs } from '../support/judges.js';
import { testKey } from '../support/keys.js';
import { readTree, scratch } from '../support/scratch.js';
import { testContext } from '../support/waybill.js';

// A waybill.yml, and demo 1.0.0 as it made it, with packages, SBOMs, signed assets and no sidecars: as unsigned packs
// of single targets, in a folder of releases, as the objects of a bucket, and installed in /opt/demo with a link.
describe('what was stored in version 1, with packages, buckets and links', needs('posix', 'tar'), () => {
  const stored = (env = {}) => {
    const cwd = scratch();
    judge('tar', ['-xpzf', join(import.meta.dirname, 'stored-1-packages.tar.gz')], { cwd });
    return testContext(cwd, env);
  };

  test('the release verifies, and waybill.yml makes the same files for the next', async () => {
    const context = stored();
    assert.equal((await verify({ source: 'releases', key: 'public.asc' }, context)).version, '1.0.0');
    await release({ config: 'waybill.yml', version: '1.1.0', signingKey: (await testKey()).privateKey }, context);
    const names = (tag) => readdirSync(join(context.cwd, 'releases', tag)).map((name) => name.replace(/1\.\d\.0/, ''));
    assert.deepEqual(names('v1.1.0'), names('v1.0.0'));
  });

  test('packs merge, and remember that each asset is to be signed', async () => {
    const context = stored();
    const { privateKey, publicKey } = await testKey();
    await merge({ folders: ['packs'], out: 'merged', signingKey: privateKey }, context);
    writeFileSync(join(context.cwd, 'new.asc'), publicKey);
    assert.equal((await verify({ source: 'merged', key: 'new.asc' }, context)).version, '1.0.0');
    const names = readdirSync(join(context.cwd, 'merged'));
    assert.ok(names.includes('demo-1.0.0-linux-amd64.deb.asc') && names.includes('demo-1.0.0-darwin-arm64.tar.gz.asc'));
    assert.ok(!names.some((name) => name.endsWith('.sha256')));
  });

  test('an installation is known, and is removed with its link', async () => {
    const context = stored();
    const at = (path) => join(context.cwd, path);
    // The record holds the link's absolute path.
    const record = at('installed/.waybill-install.json');
    writeFileSync(record, readFileSync(record, 'utf8').replace('/opt/demo', context.cwd));
    mkdirSync(at('bin'));
    symlinkSync(at('installed/bin/demo'), at('bin/demo'));
    const again = { source: 'releases', key: 'public.asc', target: 'linux-amd64', dir: 'installed' };
    assert.equal((await install(again, context)).status, 'unchanged');
    await uninstall({ dir: 'installed' }, context);
    assert.deepEqual([existsSync(at('installed')), readdirSync(at('bin'))], [false, []]);
  });

  test('a bucket verifies, keeps its release and takes the next', needs('minio'), async (t) => {
    const context = stored(S3_KEYS);
    const server = await startMinio();
    t.after(server.stop);
    await server.makeBucket('downloads');
    for (const key of Object.keys(readTree(join(context.cwd, 'bucket')))) {
      await server.send('PUT', `downloads/demo/${key}`, { body: readFileSync(join(context.cwd, 'bucket', key)) });
    }
    const bucket = `s3://downloads/demo?endpoint=${server.url}`;
    assert.equal((await verify({ source: bucket, key: 'public.asc' }, context)).version, '1.0.0');
    const before = await server.files('downloads/demo/v1.0.0');
    await publish({ folder: 'releases/v1.0.0', to: bucket }, context);
    await release({ path: 'build/linux-amd64', name: 'demo', version: '1.1.0', to: bucket }, context);
    assert.deepEqual(await server.files('downloads/demo/v1.0.0'), before);
    assert.equal(String((await server.send('GET', 'downloads/demo/latest')).bytes), 'v1.1.0\n');
  });
});
