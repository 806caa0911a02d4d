import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, beforeEach, test } from 'node:test';
import { merge, pack, publish, release, sign, verify } from '../../../../src/index.js';
import { startGitHub, TOKEN } from '../../../fakes/github.js';
import { runClaims, startSigstore } from '../../../fakes/sigstore.js';
import { testKey } from '../../../support/keys.js';
import { TREE } from '../../../support/packing.js';
import { readTree, scratch } from '../../../support/scratch.js';
import { signerAt } from '../../../support/sigstore.js';
import { failsWith, testContext } from '../../../support/waybill.js';

const sigstore = await startSigstore();
beforeEach(sigstore.reset);
after(sigstore.close);

const BUNDLES = ['SHA256SUMS.sigstore.json', 'provenance.intoto.jsonl', 'release-manifest.json.sigstore.json'];
const DEMO = { path: 'demo', name: 'demo', version: '1.2.3', formats: 'tar.gz' };
const KEYLESS = { sigstore: true, attest: true, ...sigstore.options };
const TRUST = { sourceRepo: 'octo/demo', sigstoreRoot: sigstore.options.sigstoreRoot };

const bundlesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /sigstore|intoto/.test(name))
    .sort();

function workspace(env = {}) {
  const cwd = scratch(TREE);
  return { cwd, out: join(cwd, 'release-assets'), context: testContext(cwd, { ...sigstore.env, ...env }) };
}

async function onGitHub(t, settings = {}) {
  const github = await startGitHub(settings);
  t.after(github.close);
  const { context } = workspace(github.env);
  const live = () => github.repo.releases.filter(({ draft }) => !draft);
  return { github, context, live, run: (more) => release({ ...DEMO, ...KEYLESS, to: 'github', ...more }, context) };
}

test('signing changes no other file, and the provenance names the assets and the run', async () => {
  const { out, context } = workspace();
  await pack(DEMO, context);
  const plain = readTree(out);
  const { keyless } = await pack({ ...DEMO, ...KEYLESS, requireSignature: true }, context);
  assert.equal(keyless.signature.signer.sourceRepository, 'https://github.com/octo/demo');
  assert.deepEqual(bundlesIn(out), BUNDLES);
  const signed = readTree(out);
  assert.deepEqual({ ...signed, ...plain }, signed);

  const statement = JSON.parse(atob(JSON.parse(signed['provenance.intoto.jsonl']).dsseEnvelope.payload));
  const [{ name, sha256 }] = JSON.parse(plain['release-manifest.json']).assets;
  assert.deepEqual(statement.subject, [{ name, digest: { sha256 } }]);
  assert.deepEqual(statement.predicate.buildDefinition.externalParameters.workflow, {
    ref: 'refs/tags/v1.2.3',
    repository: 'https://github.com/octo/demo',
    path: '.github/workflows/release.yml',
  });
  await pack(DEMO, context);
  assert.deepEqual(readTree(out), plain);
});

test('no identity token is exit 2 before anything is written, and names the permission', async (t) => {
  const github = await startGitHub();
  t.after(github.close);
  const { out, context } = workspace({ ...github.env, ACTIONS_ID_TOKEN_REQUEST_URL: '' });
  const error = await failsWith('ID_TOKEN_MISSING', release({ ...DEMO, ...KEYLESS, to: 'github' }, context));
  assert.equal(error.exitCode, 2);
  assert.match(error.hint, /id-token: write/);
  assert.deepEqual([github.writes(), existsSync(out)], [[], false]);
});

test('dry runs and snapshots send nothing to Fulcio or the log', async () => {
  const { out, context } = workspace();
  await release({ ...DEMO, ...KEYLESS, dryRun: true }, context);
  const { files } = await pack({ ...DEMO, ...KEYLESS, dryRun: true }, context);
  assert.deepEqual(
    files
      .filter(({ role }) => role === 'bundle')
      .map(({ name }) => name)
      .sort(),
    BUNDLES,
  );
  await release({ ...DEMO, ...KEYLESS, version: undefined, snapshot: true, commit: 'c'.repeat(40) }, context);
  await pack(DEMO, context);
  assert.equal((await sign({ folder: out, ...KEYLESS, dryRun: true }, context)).changed, true);
  assert.deepEqual([[...new Set(sigstore.calls)], bundlesIn(out)], [['token'], []]);
});

test('sign and merge add bundles, sign keeps its own, and publish takes them along', async () => {
  const { cwd, out, context } = workspace();
  await pack(DEMO, context);
  await failsWith('RELEASE_UNSIGNED', publish({ folder: out, requireSignature: true }, context));
  assert.equal((await sign({ folder: out, ...KEYLESS }, context)).changed, true);
  const signed = readTree(out);
  assert.equal((await sign({ folder: out, ...KEYLESS }, context)).changed, false);
  assert.deepEqual(readTree(out), signed);
  await publish({ folder: out, requireSignature: true }, context);
  await verify({ source: 'releases', ...TRUST }, context);

  await merge({ folders: out, out: 'attested', ...KEYLESS, sigstore: false }, context);
  assert.deepEqual(bundlesIn(join(cwd, 'attested')), ['provenance.intoto.jsonl']);
  await verify({ source: 'attested', ...TRUST }, context);
  assert.doesNotMatch(context.said.warn.join(), /had provenance/);
  await merge({ folders: 'attested', out: 'plain' }, context);
  assert.match(context.said.warn.join(), /had provenance/);

  writeFileSync(join(out, BUNDLES[0]), signed[BUNDLES[2]]);
  await failsWith('PACKED_SIGNATURE_INVALID', publish({ folder: out, to: 'other' }, context));
  rmSync(join(out, BUNDLES[0]));
  await failsWith('PACKED_FILE_MISSING', publish({ folder: out, to: 'other' }, context));
});

test('with OpenPGP options beside an identity, both kinds must hold', async () => {
  const { cwd, out, context } = workspace();
  const { privateKey, publicKey, fingerprint } = await testKey('Release');
  writeFileSync(join(cwd, 'key.asc'), publicKey);
  const both = () => verify({ source: out, key: 'key.asc', ...TRUST }, context);
  for (const half of [KEYLESS, { signingKey: privateKey }]) {
    await pack({ ...DEMO, ...half }, context);
    await failsWith('SIGNATURE_NOT_FOUND', both());
  }
  for (const kind of [{ sigstore: false }, { attest: false }]) {
    await pack({ ...DEMO, ...KEYLESS, ...kind, signingKey: privateKey }, context);
    const { signers, identities } = await both();
    assert.deepEqual([signers, identities.length], [[fingerprint], 1]);
  }
});

test('bundles that the given root does not bear out are not written', async () => {
  const { out, context } = workspace();
  await failsWith(
    'SIGSTORE_UNTRUSTED',
    pack({ ...DEMO, ...KEYLESS, sigstoreRoot: sigstore.timestampOptions.sigstoreRoot }, context),
  );
  assert.equal(existsSync(out), false);
});

test("a second run keeps the stored bundles, but not another signer's or a forged one", async (t) => {
  const { cwd, context } = workspace();
  const stored = join(cwd, 'releases', 'v1.2.3');
  const run = (more) => release({ ...DEMO, ...KEYLESS, ...more }, context);
  await run();
  const first = readTree(stored);
  sigstore.claims = runClaims('octo/demo', { ref: 'refs/heads/main', run_attempt: '2' });
  await run();
  await run({ sigstoreRoot: undefined });
  assert.match(context.said.warn.join(), /no trusted root to check/);
  assert.deepEqual(readTree(stored), first);

  const forger = await startSigstore();
  t.after(forger.close);
  for (const signer of [signerAt(sigstore, runClaims('evil/demo')), signerAt(forger)]) {
    writeFileSync(join(stored, BUNDLES[0]), await signer.sign(readFileSync(join(stored, 'SHA256SUMS'))));
    await failsWith('RELEASE_CONFLICT', run());
  }
  await run({ overwrite: true });
  await verify({ source: join(stored, 'SHA256SUMS'), ...TRUST }, context);
  await release({ ...DEMO, meta: { rebuilt: 'yes' }, overwrite: true }, context);
  assert.deepEqual(bundlesIn(stored), []);
});

test('if Fulcio, Rekor or the attestation API fails, nothing goes live, and a second run finishes', async (t) => {
  const { github, context, live, run } = await onGitHub(t);
  for (const route of ['fulcio', 'rekor']) {
    sigstore.fail(route, 500, 500, 500);
    assert.equal((await failsWith('SERVER_FAILED', run())).exitCode, 3);
    assert.deepEqual(github.writes(), []);
  }
  github.tokens.get(TOKEN).attestations = undefined;
  assert.match((await failsWith('GITHUB_PERMISSION', run())).hint, /attestations: write/);
  github.tokens.get(TOKEN).attestations = 'write';
  github.repo.storesAttestations = false;
  await failsWith('ATTESTATIONS_UNAVAILABLE', run());
  assert.deepEqual(live(), []);

  github.repo.storesAttestations = true;
  await run();
  const writes = github.writes().length;
  await run();
  assert.equal(github.writes().length, writes);
  const provenance = live()[0].assets.find(({ name }) => name === 'provenance.intoto.jsonl');
  assert.deepEqual(github.repo.attestations, [JSON.parse(provenance.bytes)]);
  await verify({ source: 'github:octo/demo', ...TRUST }, context);
});

test("provenance of another repository's run is published, but not stored", async (t) => {
  const { github, context, live, run } = await onGitHub(t);
  sigstore.claims = runClaims('octo/source');
  await run();
  assert.deepEqual([live().length, github.repo.attestations], [1, []]);
  assert.match(context.said.notice.join(), /from a run of another repository/);
});
