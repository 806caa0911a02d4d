import assert from 'node:assert/strict';
import { test } from 'node:test';
import { giteaToken, parseGiteaAddress, runnerServer } from '../../../src/services/gitea/address.js';
import { failsWith, testContext } from '../../support/waybill.js';

test('addresses are read as people write them', () => {
  const cases = {
    'gitea:https://git.test/o/r': ['https://git.test', 'o/r', undefined],
    'forgejo:git.test/o.x/r.git': ['https://git.test', 'o.x/r', undefined],
    'gitea://git.test:3000/sub/o/r/@refs/tags/@acme/cli@1.0.0': ['https://git.test:3000/sub', 'o/r', '@acme/cli@1.0.0'],
    'gitea:https://git.test/o/r/releases/tag/pkg/v1%2Bb': ['https://git.test', 'o/r', 'pkg/v1+b'],
    'gitea:https://git.test/o/r/releases/download/pkg%2Fv1/': ['https://git.test', 'o/r', 'pkg/v1'],
    'gitea:https://git.test/o/r/releases/latest': ['https://git.test', 'o/r', undefined],
    'gitea:https://git.test/o/releases': ['https://git.test', 'o/releases', undefined],
  };
  for (const [typed, expected] of Object.entries(cases))
    assert.deepEqual(Object.values(parseGiteaAddress(typed)), expected);
});

test('a wrong address is refused, without showing a password in it', async () => {
  for (const rest of [
    '',
    'o/r',
    'https://git.test/o',
    'https://git.test/o/..',
    'https://me:secret@git.test/o/r',
    'https://git.test/o/r@',
    'https://git.test/o/r?token=secret',
  ]) {
    const { message } = await failsWith('GITEA_ADDRESS_INVALID', () => parseGiteaAddress(`gitea:${rest}`));
    assert.doesNotMatch(message, /secret/);
  }
});

test("a runner's server is told from GitHub", () => {
  const onRunner = { GITEA_ACTIONS: 'true', GITHUB_SERVER_URL: 'http://gitea:3000/' };
  assert.equal(runnerServer({ GITHUB_API_URL: 'https://git.test/sub/api/v1/' }), 'https://git.test/sub');
  assert.equal(runnerServer({ ...onRunner, GITHUB_API_URL: '/api/v1' }), 'http://gitea:3000');
  assert.equal(runnerServer({ ...onRunner, GITHUB_API_URL: 'https://github.test/api/v3' }), undefined);
  assert.equal(runnerServer({}), undefined);
});

test('a token goes only to the host that it is for', () => {
  const env = { GITEA_TOKEN: 'general', GITEA_TOKEN_C_TEST_8443: 'for c', GITHUB_API_URL: 'https://own.test/api/v1' };
  const servers = ['https://a.test', 'https://b.test', 'https://c.test:8443', 'https://own.test'];
  const named = ['folder', ...servers.map((server) => `gitea:${server}/o/r`)];
  const tokens = servers.map((server) => giteaToken(server, named, "the job's", testContext('.', env)));
  assert.deepEqual(tokens, ['general', undefined, 'for c', "the job's"]);
  assert.equal(giteaToken('https://a.test', named, "GitHub's", testContext('.')), undefined);
});

test("on a runner, GITEA_TOKEN stays with its server if that is named first, or if it is the job's", () => {
  const servers = ['https://own.test', 'https://a.test'];
  const tokens = (GITEA_TOKEN, ...named) => {
    const context = testContext('.', { GITEA_TOKEN, GITHUB_API_URL: 'https://own.test/api/v1' });
    return servers.map((server) => giteaToken(server, named, "the job's", context));
  };
  const other = 'gitea:https://a.test/o/r';
  assert.deepEqual(tokens("a user's", 'github', other), ["a user's", undefined]);
  assert.deepEqual(tokens("a user's", other, 'github'), ["the job's", "a user's"]);
  assert.deepEqual(tokens("the job's", other), ["the job's", undefined]);
});
