import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { startArtifactService } from '../fakes/artifact-service.js';
import { HEAD_COMMIT, startGitHub } from '../fakes/github.js';
import { startPeak } from '../fakes/peak.js';
import { startSigstore } from '../fakes/sigstore.js';
import { docBlocks } from '../support/doc-commands.js';
import { judge, needs } from '../support/judges.js';
import { gpgv, testKey } from '../support/keys.js';
import { scratch } from '../support/scratch.js';
import { yamlOf } from '../workflows/files.js';
import { play } from '../workflows/player.js';

const PASSPHRASE = 'correct horse battery';
const key = await testKey('Release', { passphrase: PASSPHRASE });

async function startWorld(t, more = {}) {
  const [github, artifacts] = await Promise.all([startGitHub(), startArtifactService()]);
  t.after(() => Promise.all([github.close(), artifacts.close()]));
  github.repo.addTag('v1.2.3', HEAD_COMMIT);
  return {
    github,
    artifacts,
    ref: 'refs/tags/v1.2.3',
    sha: HEAD_COMMIT,
    secrets: { WAYBILL_SIGNING_KEY: key.privateKey, WAYBILL_PASSPHRASE: PASSPHRASE },
    repository: {
      LICENSE: 'MIT',
      'CHANGELOG.md': '## 1.2.3\n\nFaster.\n\n## 1.2.2\n\nOlder.\n',
      'dist/index.js': 'export {};',
      'release-key.asc': key.publicKey,
    },
    ...more,
  };
}

/** An example as it stands, but for the inputs in `changes`: its build needs a compiler. */
function example(name, changes, secretsFrom = name) {
  const { release } = yamlOf(`examples/workflows/${name}.yml`).jobs;
  const { secrets } = yamlOf(`examples/workflows/${secretsFrom}.yml`).jobs.release;
  return { jobs: { release: { ...release, with: { ...release.with, build: '', ...changes }, secrets } } };
}

function succeeded(run) {
  assert.ok(!run.failed, `${run.failed?.stdout}${run.failed?.stderr}`);
  return run;
}

test(
  'three targets become one signed release, which a re-run leaves alone',
  needs('posix', 'bash', 'gpgv', 'sha256sum', 'tar'),
  async (t) => {
    const world = await startWorld(t);
    const { github, artifacts } = world;
    const build = 'mkdir -p stage/bin\necho "built for $WAYBILL_TARGET" > stage/bin/demo\ntouch stage/debug.pdb';
    const options = { build, exclude: '*.pdb', executable: 'bin/*', title: '"$(id)" `id`', 'require-signature': true };
    const caller = example('matrix', options, 'signed');
    const { outputs, jobs } = succeeded(await play(caller, world));

    const packJobs = jobs.filter(({ id }) => id === 'pack');
    assert.deepEqual(
      packJobs.map(({ runsOn }) => runsOn),
      ['ubuntu-latest', 'macos-latest', 'windows-latest'],
    );
    assert.doesNotMatch(JSON.stringify(packJobs), /PRIVATE KEY|correct horse|may-write/);

    const release = github.repo.release('v1.2.3');
    assert.deepEqual([release.draft, release.name], [false, options.title]);
    assert.match(release.body, /Faster\./);
    const cwd = scratch(github.repo.files('v1.2.3'));
    const linux = 'demo-1.2.3-x86_64-unknown-linux-gnu.tar.gz';
    const listed = [
      'demo-1.2.3-aarch64-apple-darwin.tar.gz',
      'demo-1.2.3-x86_64-pc-windows-msvc.zip',
      linux,
      'install.ps1',
      'install.sh',
      'release-manifest.json',
    ];
    assert.equal(judge('sha256sum', ['-c', 'SHA256SUMS'], { cwd }), listed.map((name) => `${name}: OK\n`).join(''));
    assert.deepEqual((await gpgv(join(cwd, 'SHA256SUMS.asc'), join(cwd, 'SHA256SUMS'), key.publicKey)).good, [
      key.fingerprint,
    ]);
    assert.equal(Object.keys(JSON.parse(readFileSync(join(cwd, 'release-manifest.json'))).targets).length, 3);
    assert.equal(judge('tar', ['-tzf', linux], { cwd }), 'LICENSE\nbin/\nbin/demo\n');
    assert.match(judge('tar', ['-tvzf', linux, 'bin/demo'], { cwd }), /^-rwxr-xr-x/);
    assert.equal(judge('tar', ['-xzOf', linux, 'bin/demo'], { cwd }), 'built for x86_64-unknown-linux-gnu\n');

    assert.deepEqual(
      Object.keys(outputs).filter((name) => outputs[name] === ''),
      ['identity'],
    );
    const { version, tag, published, fingerprint, id } = outputs;
    assert.deepEqual(
      [version, tag, published, fingerprint, id],
      ['1.2.3', 'v1.2.3', 'true', key.fingerprint, String(release.id)],
    );
    assert.equal(JSON.parse(outputs.assets).length, Object.keys(github.repo.files('v1.2.3')).length);
    assert.equal(
      artifacts.artifacts.find((artifact) => String(artifact.id) === outputs['artifact-id']).name,
      'demo-1.2.3',
    );

    const writes = github.writes().length;
    assert.equal(succeeded(await play(caller, { ...world, attempt: 2 })).outputs.published, 'true');
    assert.deepEqual([github.writes().length, artifacts.artifacts.length], [writes, 4]);
  },
);

test(
  'a re-run that builds other bytes leaves the release and its artifact as they are',
  needs('posix', 'bash'),
  async (t) => {
    const world = await startWorld(t);
    const labels = ['self-hosted', 'linux'];
    const caller = example('signed', {
      build: 'echo "$GITHUB_RUN_ATTEMPT" > dist/attempt',
      'publish-runs-on': JSON.stringify(labels),
    });
    // As with "secrets: inherit", beside a secret of that name for something else.
    caller.jobs.release.secrets = { ...world.secrets, passphrase: 'unrelated' };
    const { jobs, outputs } = succeeded(await play(caller, world));
    assert.deepEqual(
      jobs.map(({ runsOn }) => runsOn),
      [labels, 'ubuntu-latest', labels],
    );
    assert.deepEqual([jobs.at(-1).group, outputs.fingerprint], ['waybill-publish-v1.2.3', key.fingerprint]);
    const [pack, copy] = world.artifacts.artifacts;
    assert.deepEqual(
      [Math.round((Date.parse(pack.expiresAt) - Date.now()) / 86_400_000), copy.expiresAt],
      [7, undefined],
    );

    assert.match((await play(caller, { ...world, attempt: 2 })).failed.stdout, /RELEASE_CONFLICT/);
    assert.ok(world.artifacts.artifacts.includes(copy));
  },
);

test('only the job that publishes asks for an identity, though waybill.yml says sigstore to all', async (t) => {
  const [world, sigstore] = await Promise.all([startWorld(t), startSigstore()]);
  t.after(sigstore.close);
  const { sigstoreConfig, sigstoreRoot } = sigstore.options;
  world.repository['waybill.yml'] =
    `sigstore: true\nsigstore-config: ${sigstoreConfig}\nsigstore-root: ${sigstoreRoot}`;
  const caller = example('signed', { attest: true });
  caller.jobs.release.permissions['id-token'] = 'write';
  const { outputs } = succeeded(await play(caller, { ...world, secrets: {}, identity: sigstore.env }));
  assert.match(outputs.identity, /\.github\/workflows\//);
  const files = world.github.repo.files('v1.2.3');
  assert.ok('SHA256SUMS.sigstore.json' in files && 'provenance.intoto.jsonl' in files);
});

test('a pack decides neither the tag nor the name in a tap, nor a commit that the caller chose', async (t) => {
  const world = await startWorld(t);
  const pack = (name, more) => ({
    uses: './',
    with: { command: 'pack', path: 'dist', out: name, 'artifact-name': name, ...more },
  });
  const steps = [
    { uses: 'actions/checkout@v6' },
    pack('later', { tag: 'v9.9.9' }),
    pack('other', { name: 'other', commit: 'abcdef'.padEnd(40, '0') }),
  ];
  succeeded(await play({ jobs: { own: { steps } } }, world));
  for (const [given, config, said] of [
    [{ packs: 'later' }, '', /"later" is a pack for the version "9.9.9", but this run is for "1.2.3"/],
    [{ packs: 'other' }, 'homebrew: octo/homebrew-tap', /the name "other", but this run is for "demo"/],
    [{ packs: 'other', ref: HEAD_COMMIT }, '', /PACK_UNEXPECTED.*the commit "abcdef/],
  ]) {
    const repository = { 'waybill.yml': config };
    assert.match((await play(example('signed', { path: '', ...given }), { ...world, repository })).failed.stdout, said);
  }
  assert.deepEqual(world.github.requests, []);
});

test('two calls in one run share a tag, each with its own manifest and checksums', async (t) => {
  const world = await startWorld(t);
  const groups = [];
  for (const name of ['cli', 'server']) {
    const names = { 'manifest-name': `${name}.json`, 'checksums-name': '{name}-{build}.sha256', 'build-id': 7 };
    groups.push(succeeded(await play(example('signed', { name, ...names }), world)).jobs.at(-1).group);
  }
  assert.deepEqual(groups, ['waybill-publish-v1.2.3', 'waybill-publish-v1.2.3']);
  const files = Object.keys(world.github.repo.files('v1.2.3'));
  assert.deepEqual(files.filter((name) => /(-7\.sha256|\.zip)$/.test(name)).sort(), [
    'cli-1.2.3.zip',
    'cli-7.sha256',
    'server-1.2.3.zip',
    'server-7.sha256',
  ]);
});

test('a pull request gets an unsigned snapshot, and neither GitHub nor Sigstore hears of it', async (t) => {
  const world = await startWorld(t, { event: 'pull_request', ref: 'refs/pull/7/merge', bundled: true });
  world.repository['waybill.yml'] = 'sign-assets: true\nhomebrew: octo/homebrew-tap\nexecutable: tool';
  world.repository['dist/tool'] = '#!/bin/sh\n';
  const { outputs, jobs } = succeeded(
    await play(
      example('signed', {
        environment: 'production',
        sigstore: true,
        attest: true,
        metrics: 'metrics',
        'peak-url': world.github.urls.api,
      }),
      world,
    ),
  );
  const version = `0.0.0-g${HEAD_COMMIT.slice(0, 7)}`;
  assert.deepEqual([outputs.version, outputs.published, outputs.fingerprint], [version, 'false', '']);
  assert.deepEqual(
    world.artifacts.artifacts.map(({ name }) => name),
    ['pack', `demo-${version}`],
  );
  assert.deepEqual([world.github.requests, jobs.at(-1).id, jobs.at(-1).environment], [[], 'publish', '']);
});

test("an earlier job's artifact is signed with an environment's key, and the health check watches it", async (t) => {
  const world = await startWorld(t, { earlierArtifacts: { site: { 'index.html': 'hello' } } });
  const caller = parse(docBlocks('docs/workflow.md', 'yaml').find(({ text }) => /environment:/.test(text)).text);
  Object.assign(caller.jobs.release.with, { build: '', 'from-artifact': 'site', path: 'public' });
  const environments = { release: world.secrets };
  const { outputs } = succeeded(await play(caller, { ...world, secrets: {}, environments }));
  assert.deepEqual([outputs.published, outputs.fingerprint], ['true', key.fingerprint]);

  const check = () =>
    play(yamlOf('examples/workflows/health-check.yml'), {
      ...world,
      event: 'schedule',
      ref: 'refs/heads/main',
      env: { GITHUB_SERVER_URL: world.github.urls.web },
    });
  succeeded(await check());
  const { assets } = world.github.repo.release('v1.2.3');
  assets.splice(
    assets.findIndex(({ name }) => name.endsWith('.zip')),
    1,
  );
  assert.match((await check()).failed.stdout, /::error.*demo-1\.2\.3\.zip/);
});

test(
  'a failed build, a pack that expired, a tap with no program, a missing key and packs that clash each publish nothing',
  needs('posix', 'bash'),
  async (t) => {
    const targets = JSON.stringify([{ target: 'linux-amd64' }, { target: 'linux-arm64' }]);
    const cases = [
      ['pack', /^$/, { build: 'false\necho went on' }, () => ({})],
      [
        'publish',
        /ARTIFACT_NOT_FOUND.*pack-linux-arm64/,
        { targets },
        ({ artifacts: { artifacts } }) => ({
          beforeJob: (id) =>
            id === 'publish' &&
            artifacts.splice(
              artifacts.findIndex(({ name }) => name.endsWith('arm64')),
              1,
            ),
        }),
      ],
      [
        'publish',
        /PACKAGE_NO_PROGRAM/,
        {},
        ({ repository }) => ({
          event: 'pull_request',
          repository: { ...repository, 'waybill.yml': 'homebrew: octo/homebrew-tap' },
        }),
      ],
      ['plan', /SIGNING_KEY_MISSING/, {}, () => ({ secrets: {} })],
      ['publish', /SIGNING_KEY_MISSING/, { environment: 'empty' }, () => ({ secrets: {} })],
      [
        'publish',
        /MERGE_CLASH: The artifact "pack-linux-amd64" and the artifact "pack-linux-arm64"/,
        { targets, build: 'echo "$WAYBILL_TARGET" > notice.txt', assets: 'notice.txt' },
        () => ({}),
      ],
    ];
    for (const [job, said, changes, twist] of cases) {
      const world = await startWorld(t);
      const { failed } = await play(example('signed', changes), { ...world, ...twist(world) });
      assert.equal(failed.job, job);
      assert.match(failed.stdout, said);
      assert.deepEqual(world.github.requests, []);
    }
  },
);

test('an app and its metrics reach Peak after the release, from a job without the key', async (t) => {
  const world = await startWorld(t);
  const peak = await startPeak(t, { polls: 0 });
  const metadata = (name) =>
    `metadata: { name: ${name}, title: Demo, summary: Demo, description: Demo, descriptionContentType: text/markdown }`;
  const release = 'release: { version: "{{ version }}", notes: "{{ note }}" }';
  Object.assign(world.repository, {
    'image/Dockerfile': 'FROM scratch',
    'block.yml': `body:\n  version: 1\n  kind: workflow\n  ${metadata('job')}\n  ${release}\n  config: { steps: { run: { type: standard, command: run, image: { dockerfile: Dockerfile } } } }\nartifact: { path: image }`,
    'app.yml': `body:\n  version: 1\n  kind: app\n  ${metadata('shop')}\n  ${release}\n  config: [{ file: block.yml }]`,
    'deploy.yml': `body:\n  ${metadata('live')}\n  spec: { id: shop, release: { version: "{{ version }}" } }`,
    'metrics/orders.yml':
      'cubes:\n  - name: orders\n    sql_table: orders\n    measures: [{ name: count, type: count }]',
  });
  const options = {
    app: 'app.yml',
    deployment: 'deploy.yml',
    param: 'note=Hello',
    metrics: 'metrics',
    'peak-url': peak.url,
  };
  const caller = example('signed', options);
  caller.jobs.release.secrets['peak-token'] = peak.token;
  const beforeJob = (id) =>
    id === 'deploy' && assert.deepEqual([world.github.repo.release('v1.2.3').draft, peak.requests], [false, []]);
  const { jobs } = succeeded(await play(caller, { ...world, beforeJob }));

  const released = peak.specs.map(({ metadata, releases }) => `${metadata.name} ${releases[0].version}`);
  assert.deepEqual(released.sort(), ['job 1.2.3', 'shop 1.2.3']);
  assert.deepEqual([peak.deployments.length, peak.publications.length], [1, 1]);
  assert.doesNotMatch(JSON.stringify(jobs.at(-1)), /PRIVATE KEY|may-write/);
  assert.ok(!JSON.stringify(jobs.slice(0, -1)).includes(peak.token));
});
