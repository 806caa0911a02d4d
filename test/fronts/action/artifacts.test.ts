import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import client from '@actions/artifact';
import { checkArtifactName, whyNoArtifactService } from '../../../src/fronts/action/artifact-service.js';
import { downloadArtifacts, uploadReleaseArtifact } from '../../../src/fronts/action/artifacts.js';
import { startArtifactService } from '../../fakes/artifact-service.js';
import { packed } from '../../publisher/publish/folder/releases.js';
import { actAsJob } from '../../support/artifact-client.js';
import { judge, needs } from '../../support/judges.js';
import { readTree, scratch } from '../../support/scratch.js';
import { failsWith, testContext } from '../../support/waybill.js';

async function startRun(t, settings) {
  const service = await startArtifactService(settings);
  t.after(service.close);
  const job = (which) => {
    const env = { ...service.job(which), GITHUB_REPOSITORY: 'octo/demo', RUNNER_TEMP: scratch() };
    actAsJob(env);
    return testContext(scratch(), env);
  };
  return {
    service,
    job,
    upload: (release, name, which) => uploadReleaseArtifact(release, { name }, job(which)),
    download: async (...patterns) => [...(await downloadArtifacts(patterns, scratch(), job())).keys()],
  };
}

const linux = await packed('v1.0.0', { target: 'linux-amd64', files: { 'linux.zip': 'first build' } });
const rebuilt = await packed('v1.0.0', { target: 'linux-amd64', files: { 'linux.zip': 'second build' } });
const windows = await packed('v1.0.0', { target: 'windows-amd64', files: { 'windows.zip': 'other' } });

test("uploads the release's files only, with their retention, and gives id and URL", needs('unzip'), async (t) => {
  const { service, job } = await startRun(t);
  const release = await packed('v1.0.0');
  writeFileSync(join(release.folder, 'private-notes.txt'), 'mine');
  const result = await uploadReleaseArtifact(release, { name: 'demo-1.0.0', retentionDays: 3 }, job());
  const [{ id, name, bytes, expiresAt }] = service.artifacts;
  assert.deepEqual(result, { id, url: `http://github.localhost/octo/demo/actions/runs/4242/artifacts/${id}` });
  assert.deepEqual([name, Math.round((Date.parse(expiresAt) - Date.now()) / 86_400_000)], ['demo-1.0.0', 3]);
  const listed = judge('unzip', ['-Z1', 'a.zip'], { cwd: scratch({ 'a.zip': bytes }) });
  assert.deepEqual(listed.trim().split(/\r?\n/).sort(), release.files.map((file) => file.name).sort());
});

test('a pack of several blocks, with a zip inside, comes back exactly', async (t) => {
  const { service, upload, download } = await startRun(t);
  await upload(linux, 'inner');
  const release = await packed('v1.0.0', {
    files: { 'inner.zip': service.artifacts[0].bytes, 'big.bin': randomBytes(9 << 20) },
  });
  await upload(release, 'outer');
  assert.equal(service.artifacts[1].blocks.size, 2);
  const [folder] = await download('outer');
  assert.deepEqual(readTree(folder), readTree(release.folder));
  assert.equal(readdirSync(join(folder, '..')).length, 1);
});

test('fetches what matches from this run only, once each, in the order of the names', async (t) => {
  const { upload, download } = await startRun(t);
  await upload(windows, 'pack-windows');
  await upload(linux, 'pack-linux');
  await upload(rebuilt, 'coverage [1]');
  await upload(rebuilt, 'pack-of-another-run', { run: '1' });
  const trees = async (...patterns) => (await download(...patterns)).map((folder) => readTree(folder));
  assert.deepEqual(await trees('pack-*', 'pack-linux'), [readTree(linux.folder), readTree(windows.folder)]);
  assert.deepEqual(await trees('coverage [1]'), [readTree(rebuilt.folder)]);

  const error = await failsWith('ARTIFACT_NOT_FOUND', download('pack-linux', 'pack-windoes', 'pack-mac*'));
  assert.equal(error.problems.length, 2);
  assert.match(error.hint, /Did you mean "pack-windows"/);
});

test('unpacks nothing that fails its digest, and needs none to be listed', async (t) => {
  const { service, job, upload } = await startRun(t);
  await upload(linux, 'altered');
  await upload(linux, 'unhashed');
  service.artifacts[0].bytes[60] ^= 1;
  service.artifacts[1].digest = undefined;
  const parent = scratch();
  assert.equal((await failsWith('ARTIFACT_UNVERIFIED', downloadArtifacts(['altered'], parent, job()))).exitCode, 1);
  assert.deepEqual(Object.values(readTree(parent)), ['']);
  const [[folder]] = await downloadArtifacts(['unhashed'], parent, job());
  assert.deepEqual(Object.keys(readTree(folder)), linux.files.map(({ name }) => name).sort());
});

test('two jobs with one name are a conflict that names it, unless they bring the same files', async (t) => {
  const { service, upload } = await startRun(t);
  const { id } = await upload(linux, 'pack-demo');
  assert.equal((await upload(linux, 'pack-demo')).id, id);
  const error = await failsWith('ARTIFACT_NAME_TAKEN', upload(rebuilt, 'pack-demo'));
  assert.deepEqual([error.exitCode, error.message.includes('"pack-demo"')], [4, true]);
  assert.deepEqual(
    service.artifacts.map((artifact) => artifact.id),
    [id],
  );
});

for (const namesPerAttempt of [false, true]) {
  test(`a re-run's pack is the one that is fetched, where names ${namesPerAttempt ? 'may' : 'may not'} repeat`, async (t) => {
    const { service, upload, download } = await startRun(t, { namesPerAttempt });
    await upload(linux, 'pack-demo');
    await upload(rebuilt, 'pack-demo', { attempt: 2 });
    service.artifacts.at(-1).id = 1;
    assert.deepEqual(
      (await download('pack-*')).map((folder) => readTree(folder)),
      [readTree(rebuilt.folder)],
    );
  });
}

test("a re-run replaces neither another target's pack nor another tool's artifact", async (t) => {
  const { service, job, upload } = await startRun(t);
  await upload(windows, 'pack-demo');
  const logs = scratch({ 'log.txt': 'log', 'release-manifest.json': '{}' });
  job();
  await client.uploadArtifact('logs', [join(logs, 'log.txt')], logs);
  await client.uploadArtifact('site', [join(logs, 'release-manifest.json')], logs);
  await client.uploadArtifact('', [join(logs, 'log.txt')], logs, { skipArchive: true });
  for (const name of ['pack-demo', 'logs', 'site', 'log.txt']) {
    await failsWith('ARTIFACT_NAME_TAKEN', upload(linux, name, { attempt: 2 }));
  }
  assert.equal(service.calls.includes('DeleteArtifact'), false);
});

test('explains a full quota, a refusal, and a name that an unfinished upload holds', async (t) => {
  const { service, upload } = await startRun(t);
  service.failNext('CreateArtifact', 403, 'insufficient usage to create artifact');
  assert.match((await failsWith('ARTIFACT_SERVICE_FAILED', upload(linux, 'demo'))).hint, /retention-days/);
  service.failNext('PutBlob', 403, '');
  assert.match((await failsWith('ARTIFACT_SERVICE_FAILED', upload(linux, 'blob'))).message, /"blob": HTTP 403/);
  service.failNext('FinalizeArtifact', 403, 'job is completed');
  const error = await failsWith('ARTIFACT_SERVICE_FAILED', upload(linux, 'demo'));
  assert.deepEqual([error.exitCode, /job is completed/.test(error.message)], [3, true]);
  assert.match((await failsWith('ARTIFACT_NAME_TAKEN', upload(linux, 'demo'))).message, /not finished/);
});

test('knows where there is no service, and which names GitHub refuses', async () => {
  const runner = { ACTIONS_RESULTS_URL: 'http://127.0.0.1:1/', ACTIONS_RUNTIME_TOKEN: 'token' };
  const on = (server) => whyNoArtifactService({ ...runner, GITHUB_SERVER_URL: server });
  assert.deepEqual(['https://github.com', 'https://acme.ghe.com', ''].map(on), [undefined, undefined, undefined]);
  for (const server of ['https://git.example.org', 'https://notgithub.com']) assert.match(on(server), /Enterprise/);
  assert.match(whyNoArtifactService({ ...runner, GITHUB_API_URL: 'https://git.example.org/api/v1' }), /Gitea/);
  await failsWith('ARTIFACT_SERVICE_MISSING', downloadArtifacts(['pack-*'], scratch(), testContext(scratch())));
  checkArtifactName('demo 1.0.0+é');
  for (const name of ['a/b', 'a:b', 'a\nb', 'a\\b'])
    await failsWith('ARTIFACT_NAME_INVALID', () => checkArtifactName(name));
});
