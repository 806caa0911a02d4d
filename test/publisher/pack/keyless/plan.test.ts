import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, beforeEach, test } from 'node:test';
import { planKeyless } from '../../../../src/publisher/pack/keyless/plan.js';
import { ISSUER, runClaims, startSigstore } from '../../../fakes/sigstore.js';
import { scratch } from '../../../support/scratch.js';
import { failsWith, testContext } from '../../../support/waybill.js';

const sigstore = await startSigstore();
beforeEach(sigstore.reset);
after(sigstore.close);

/** Planning asks only the token service, so the default hosts can be named here without being reached. */
function plan(claims, options = {}, tree = {}) {
  sigstore.claims = claims;
  return planKeyless({ sigstore: true, attest: false, ...options }, testContext(scratch(tree), sigstore.env));
}

const visible = (repository_visibility, iss = ISSUER) => runClaims('octo/demo', { repository_visibility, iss });

test('only a public repository goes to the public log unasked', async () => {
  assert.deepEqual((await plan(visible('public'))).config.logs, ['https://rekor.sigstore.dev']);
  for (const visibility of ['private', 'internal', undefined]) {
    assert.deepEqual((await plan(visible(visibility))).config, {
      fulcio: 'https://fulcio.githubapp.com',
      logs: [],
      timestampAuthorities: ['https://timestamp.githubapp.com'],
    });
  }
  const { config } = await plan(visible('public', 'https://token.actions.octo.ghe.com'));
  assert.deepEqual([config.fulcio, config.logs], ['https://fulcio.octo.ghe.com', []]);
  assert.deepEqual((await plan(visible('private'), { sigstoreConfig: 'public' })).config.logs, [
    'https://rekor.sigstore.dev',
  ]);
  assert.deepEqual([...new Set(sigstore.calls)], ['token']);
});

test('another issuer needs a public project or a choice, and cannot attest', async () => {
  const gitlab = (project_visibility) => ({
    iss: 'https://gitlab.com',
    sub: 'project_path:octo/demo',
    project_visibility,
  });
  assert.equal((await plan(gitlab('public'))).config.fulcio, 'https://fulcio.sigstore.dev');
  await failsWith('SIGSTORE_INSTANCE_UNKNOWN', plan(gitlab('private')));
  await failsWith('SIGSTORE_INSTANCE_UNKNOWN', plan(visible('public', 'https://github.example.org/_services/token')));
  await failsWith('ATTEST_UNAVAILABLE', plan(gitlab('public'), { attest: true }));
});

test('a signing config gives the services that are valid now, or says what it lacks', async () => {
  const base = JSON.parse(readFileSync(sigstore.options.sigstoreConfig));
  const [log] = base.rekorTlogUrls;
  const withConfig = (changes) =>
    plan(runClaims(), { sigstoreConfig: 'c.json' }, { 'c.json': JSON.stringify({ ...base, ...changes }) });
  const others = [
    { ...log, url: `${log.url}/v2`, majorApiVersion: 2 },
    { ...log, url: `${log.url}/old`, validFor: { start: '2020-01-01', end: '2021-01-01' } },
    { ...log, url: `${log.url}/next`, validFor: { start: '2999-01-01' } },
  ];
  assert.deepEqual((await withConfig({ rekorTlogUrls: [...others, log] })).config.logs, [log.url]);
  const two = [log, { ...log, operator: 'second' }];
  assert.equal((await withConfig({ rekorTlogUrls: two, rekorTlogConfig: { selector: 'ALL' } })).config.logs.length, 2);
  const unusable = [
    { rekorTlogUrls: others },
    { rekorTlogUrls: [] },
    { caUrls: [] },
    { mediaType: 'x' },
    { rekorTlogConfig: { selector: 'EXACT', count: 2 } },
  ];
  for (const changes of unusable) await failsWith('SIGSTORE_CONFIG_INVALID', withConfig(changes));
  await failsWith('URL_INVALID', withConfig({ caUrls: [{ url: 'fulcio' }] }));
});
