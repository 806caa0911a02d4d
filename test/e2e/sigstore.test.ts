import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, beforeEach, test } from 'node:test';
import { sha256 } from '../../src/support/files.js';
import { startGitHub } from '../fakes/github.js';
import { REQUEST_TOKEN, runClaims, startSigstore, WORKFLOW } from '../fakes/sigstore.js';
import { needs } from '../support/judges.js';
import { TREE } from '../support/packing.js';
import { scratch } from '../support/scratch.js';
import { runOffline } from '../support/sigstore.js';
import { action, cli, DIST } from '../support/waybill.js';

const sigstore = await startSigstore();
beforeEach(sigstore.reset);
after(sigstore.close);

const DEMO = ['demo', '--name', 'demo', '--version', '1.2.3', '--formats', 'tar.gz'];
const ARCHIVE = 'demo-1.2.3.tar.gz';
const TRUST = ['--source-repo', 'octo/demo', '--sigstore-root', sigstore.options.sigstoreRoot];
const flagsOf = ({ sigstoreConfig, sigstoreRoot }) => [
  '--sigstore-config',
  sigstoreConfig,
  '--sigstore-root',
  sigstoreRoot,
];

const INSTANCES = [
  [
    'a log, through a reusable workflow',
    sigstore.options,
    { job_workflow_ref: 'tools/waybill/.github/workflows/release.yml@refs/tags/v1' },
  ],
  ['a timestamp alone', sigstore.timestampOptions, {}],
];

for (const [title, options, claims] of INSTANCES) {
  test(
    `the commands in the notes work as printed, with ${title}`,
    needs('posix', 'cosign', 'gh', 'sha256sum'),
    async (t) => {
      const github = await startGitHub();
      t.after(github.close);
      sigstore.claims = runClaims('octo/demo', claims);
      const env = { ...github.env, ...sigstore.env };
      const run = await cli(['release', ...DEMO, '--to', 'github', '--sigstore', '--attest', ...flagsOf(options)], {
        cwd: scratch(TREE),
        env,
      });
      assert.equal(run.code, 0, run.stderr);

      const [{ body, assets }] = github.repo.releases;
      const cwd = scratch(Object.fromEntries(assets.map(({ name, bytes }) => [name, bytes])));
      copyFileSync(options.sigstoreRoot, join(cwd, 'trusted_root.json'));
      const bin = scratch({
        waybill: { content: `#!/bin/sh\nexec '${process.execPath}' '${DIST}/cli.js' "$@"\n`, mode: 0o755 },
      });
      const shell = (line) =>
        runOffline('sh', ['-c', line], { cwd, env: { PATH: bin + delimiter + process.env.PATH } });
      const commands = body.match(/^(waybill verify|gh|cosign|sha256sum) .*/gm);
      assert.deepEqual(
        commands.map((line) => line.split(' ')[0]),
        ['waybill', 'gh', 'cosign', 'sha256sum'],
      );
      for (const line of commands) await shell(line);
      if (claims.job_workflow_ref === undefined) return;
      for (const line of commands.slice(0, 3))
        await assert.rejects(shell(line.replace('octo/demo', 'octo/other')), line);
    },
  );
}

test('Waybill accepts what cosign signs and attests', needs('cosign'), async () => {
  const subject = [{ name: 'b.zip', digest: { sha256: sha256('beta') } }];
  const statement = {
    _type: 'https://in-toto.io/Statement/v1',
    subject,
    predicateType: 'https://slsa.dev/provenance/v1',
    predicate: {},
  };
  const cwd = scratch({
    'a.zip': 'alpha',
    'checksums.txt': `${sha256('alpha')}  a.zip\n`,
    'b.zip': 'beta',
    'statement.json': JSON.stringify(statement),
  });
  const { sigstoreConfig, sigstoreRoot } = sigstore.options;
  const cosign = (...args) =>
    runOffline('cosign', [...args, '--yes', '--signing-config', sigstoreConfig, '--trusted-root', sigstoreRoot], {
      cwd,
      env: sigstore.env,
    });
  await cosign('sign-blob', 'checksums.txt', '--bundle', 'checksums.txt.sigstore.json');
  await cosign('attest-blob', '--statement', 'statement.json', '--bundle', 'b.zip.intoto.jsonl');
  for (const source of ['.', 'b.zip']) {
    const run = await cli(['verify', source, ...TRUST], { cwd });
    assert.equal(run.code, 0, run.stderr);
    assert.match(run.stdout, /github\.com\/octo\/demo\/\.github\/workflows\/release\.yml@refs\/tags\/v1\.2\.3/);
    assert.doesNotMatch(run.stdout, /No signature was checked/);
  }
});

test("Waybill accepts cosign's older forms: its own bundle, and a .sig with a .pem", needs('cosign'), async () => {
  const release = { 'a.zip': 'alpha', 'checksums.txt': `${sha256('alpha')}  a.zip\n` };
  const cwd = scratch(release);
  const args = [
    ...['sign-blob', 'checksums.txt', '--yes', '--use-signing-config=false', '--new-bundle-format=false'],
    ...['--bundle', 'bundle', '--output-signature', 'sig', '--output-certificate', 'pem'],
    ...['--fulcio-url', sigstore.url, '--rekor-url', sigstore.url, '--oidc-issuer', sigstore.url],
    // Or cosign would fetch the public instance's root, to check its own certificate.
    '--insecure-skip-verify',
  ];
  await runOffline('cosign', args, { cwd, env: sigstore.env });
  for (const endings of [['bundle'], ['sig', 'pem']]) {
    const proof = endings.map((ending) => [`checksums.txt.${ending}`, readFileSync(join(cwd, ending))]);
    const run = await cli(['verify', '.', ...TRUST], { cwd: scratch({ ...release, ...Object.fromEntries(proof) }) });
    assert.equal(run.code, 0, run.stderr);
  }
});

test('the Action signs without showing a token, and install requires the identity', async (t) => {
  const github = await startGitHub();
  t.after(github.close);
  const { sigstoreConfig, sigstoreRoot } = sigstore.options;
  const inputs = { path: 'demo', name: 'demo', version: '1.2.3', formats: 'tar.gz', token: github.env.GITHUB_TOKEN };
  const keyless = { attest: true, 'sigstore-config': sigstoreConfig, 'sigstore-root': sigstoreRoot };
  const cwd = scratch(TREE);
  const run = await action({ ...inputs, ...keyless }, { cwd, env: { ...github.env, ...sigstore.env } });
  assert.equal(run.code, 0, run.stdout);
  const shown = [
    run.stdout.replace(/^::add-mask::.*$/gm, ''),
    run.stderr,
    run.summary,
    JSON.stringify(run.outputs),
  ].join();
  for (const token of [REQUEST_TOKEN, ...sigstore.tokens.keys()]) assert.ok(!shown.includes(token));

  const required = { 'source-repo': 'octo/demo', 'sigstore-root': sigstoreRoot };
  const verified = await action({ command: 'verify', path: 'release-assets', ...required }, { cwd });
  for (const { outputs } of [run, verified])
    assert.equal(outputs.identity, `https://github.com/${WORKFLOW}@refs/tags/v1.2.3`);

  const install = (source, repo) =>
    cli(['install', source, '--dir', 'got', '--json', ...TRUST.with(1, repo)], { cwd, env: github.env });
  assert.equal((await install('github:octo/demo', 'octo/other')).code, 1);
  const { json } = await install('github:octo/demo', 'octo/demo');
  assert.equal(json.identities[0].bundle, 'provenance.intoto.jsonl');
  assert.equal(readFileSync(join(cwd, 'got', 'a.txt'), 'utf8'), 'alpha\n');

  // A whole other build, with its own checksums, under the genuine provenance.
  writeFileSync(join(cwd, 'demo', 'a.txt'), 'evil');
  await cli(['pack', ...DEMO, '--out', 'forged'], { cwd });
  copyFileSync(join(cwd, 'release-assets', 'provenance.intoto.jsonl'), join(cwd, 'forged', 'provenance.intoto.jsonl'));
  const refused = await install('forged', 'octo/demo');
  assert.equal(refused.code, 1);
  assert.match(refused.stdout, new RegExp(`SIGNATURE_MISMATCH.*${ARCHIVE}`, 's'));
  assert.equal(readFileSync(join(cwd, 'got', 'a.txt'), 'utf8'), 'alpha\n');
});

test('a pack or verify that asks for none of this loads none of it', async () => {
  const cwd = scratch(TREE);
  const loadsSigstore = async (...args) => {
    const { code, stderr } = await cli(args, { cwd, env: { ...sigstore.env, NODE_DEBUG: 'esm' } });
    assert.equal(code, 0, stderr.slice(-500));
    const files = new Set(stderr.match(/(?<=file:\/\/)[^\s'",]+\.js/g));
    return [...files].some((file) =>
      /vnd\.dev\.sigstore|signingCert|bomFormat/.test(readFileSync(new URL(`file://${file}`), 'utf8')),
    );
  };
  assert.equal(await loadsSigstore('release', ...DEMO), false);
  assert.equal(await loadsSigstore('verify', 'releases'), false);
  assert.equal(await loadsSigstore('pack', ...DEMO, '--sigstore', ...flagsOf(sigstore.options)), true);
});
