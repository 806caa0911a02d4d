// Runs workflows under nektos/act, on this machine, against the loopback fakes.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startArtifactService } from '../fakes/artifact-service.js';
import { startGitHub, TOKEN } from '../fakes/github.js';
import { findProgram, judge, lacking, needs } from '../support/judges.js';
import { scratch, writeTree } from '../support/scratch.js';
import { DIST, PROJECT } from '../support/waybill.js';
import { REUSABLE, textOf } from './files.js';

const CALLER = '.github/workflows/release.yml';
const WAYBILL = 'OWNER/waybill';
const RUNNERS = ['ubuntu-latest', 'macos-latest', 'windows-latest', 'self-hosted'];
const UNSHARE = ['--net', ...(process.getuid?.() === 0 ? [] : ['--map-root-user'])];

/**
 * Call this at the top of a test file, and give its result to each test as options. act opens a socket towards a
 * public address whatever its flags say, so the file starts again in a network namespace that has only loopback.
 */
export function needsAct(...more) {
  const options = needs('linux', 'act', 'node24', 'git', 'bash', 'unshare', 'ip', ...more);
  if (options.skip || process.env.WAYBILL_LOOPBACK_ONLY) return options;
  if (spawnSync('unshare', [...UNSHARE, 'true']).status !== 0) return lacking('a network namespace');
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const { status } = spawnSync('unshare', [...UNSHARE, 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh', ...again], {
    stdio: 'inherit',
    env: { ...process.env, WAYBILL_LOOPBACK_ONLY: '1' },
  });
  process.exit(status ?? 1);
}

/**
 * The repository octo/demo, in the folder `cwd`, with a GitHub and an artifact service of its own. `files` is a tree,
 * or a folder that holds one. It is committed, and its workflow is .github/workflows/release.yml.
 *
 * - `commit(tree)` adds a commit to main, and returns its hash. `tag(name)` tags HEAD, on GitHub too.
 * - `run(options)` runs the workflow, and returns `{ code, log }`; `succeed(options)` also asserts that it passed.
 *   The options are `event`, `ref` (the last tag), `secrets`, `env`, `attempt`, and `programs`, a tree to put on the PATH.
 */
export async function startRepository(t, files) {
  const [github, artifacts] = await Promise.all([startGitHub(), startArtifactService()]);
  t.after(() => Promise.all([github.close(), artifacts.close()]));
  const cwd = typeof files === 'string' ? files : scratch(files);
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
  const env = { GIT_CONFIG_GLOBAL: '/dev/null' };
  const git = (...args) => judge('git', [...identity, ...args], { cwd, env }).trim();
  let lastTag: string | undefined;
  const repository = {
    cwd,
    github,
    artifacts,
    commit(tree = {}, message = 'Change') {
      writeTree(cwd, tree);
      git('add', '--all');
      git('commit', '--quiet', '--allow-empty', '--message', message);
      return git('rev-parse', 'HEAD');
    },
    tag(name) {
      git('tag', name);
      github.repo.addTag(name, git('rev-parse', 'HEAD'));
      lastTag = `refs/tags/${name}`;
    },
    run: (options = {}) => act(repository, { ref: lastTag ?? 'refs/heads/main', ...options }),
    async succeed(options = {}) {
      const run = await repository.run(options);
      assert.equal(run.code, 0, run.log);
      return run;
    },
  };
  git('init', '--quiet', '--initial-branch=main');
  repository.commit({}, 'Start');
  return repository;
}

let nextPort = 20_000;
const compileCache = scratch();

async function act({ cwd, github, artifacts }, { event = 'push', ref, secrets, env, attempt = 1, programs }) {
  assert.ok(process.env.WAYBILL_LOOPBACK_ONLY, 'call needsAct() at the top of the test file');
  const pull = { number: 7, pull_request: { head: { ref: 'topic' }, base: { ref: 'main' } } };
  const home = scratch({
    'event.json': JSON.stringify(event === 'pull_request' ? pull : { ref }),
    // Without GITHUB_TOKEN, act would ask gh for the developer's own.
    'secrets.yml': JSON.stringify({ GITHUB_TOKEN: TOKEN, ...secrets }),
  });
  const bin = scratch(programs);
  symlinkSync(findProgram('node24'), join(bin, 'node'));
  const job = artifacts.job({ attempt });
  const variables = {
    ORIGIN: cwd,
    GITHUB_API_URL: github.urls.api,
    GITHUB_SERVER_URL: job.GITHUB_SERVER_URL,
    GITHUB_REPOSITORY: 'octo/demo',
    GITHUB_RUN_ATTEMPT: attempt,
    ...(event === 'pull_request' ? {} : { GITHUB_REF: ref }),
    ...env,
  };
  const args = [
    event,
    ...['--workflows', CALLER, '--eventpath', join(home, 'event.json'), '--secret-file', join(home, 'secrets.yml')],
    ...['--action-offline-mode', '--no-cache-server', '--no-skip-checkout'],
    // act hands the artifact service's variables to a step only while its own server is on.
    ...['--artifact-server-addr', '127.0.0.1', '--artifact-server-port', String(nextPort++)],
    ...['--artifact-server-path', join(home, 'artifacts')],
    ...RUNNERS.flatMap((label) => ['--platform', `${label}=-self-hosted`]),
    ...localActions(readFileSync(join(cwd, CALLER), 'utf8')).flatMap((pair) => ['--local-repository', pair]),
    ...Object.entries(variables).flatMap(([name, value]) => ['--env', `${name}=${value}`]),
  ];
  // Every step inherits this environment, so nothing else of the test's is in it.
  const child = spawn('act', args, {
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: {
      PATH: `${bin}${delimiter}${process.env.PATH}`,
      HOME: home,
      ACT_DISABLE_VERSION_CHECK: '1',
      DOCKER_HOST: `unix://${home}/none`,
      ACTIONS_RUNTIME_URL: job.ACTIONS_RESULTS_URL,
      ACTIONS_RUNTIME_TOKEN: job.ACTIONS_RUNTIME_TOKEN,
      NODE_COMPILE_CACHE: compileCache,
      npm_config_offline: 'true',
      npm_config_audit: 'false',
    },
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      log += text;
    });
  }
  const [code] = await once(child, 'close');
  // act skips a job whose label it does not know, and exits 0.
  assert.doesNotMatch(log, /Skipping unsupported platform/);
  return { code, log };
}

/** `owner/repo@ref=folder` for each action that the workflows name. act fetches them all, even under a false `if`. */
function localActions(caller) {
  const standIn = (name) =>
    join(PROJECT, 'test/workflows/stand-ins', name === 'actions/checkout' ? 'checkout' : 'nothing');
  const named = [...`${caller}\n${textOf(REUSABLE)}`.matchAll(/(?:uses|setup): ([\w-]+\/[\w.-]+)\S*@(\S+)/g)];
  const pairs = named.map(([, name, ref]) => `${name}@${ref}=${name === WAYBILL ? waybillAt(ref) : standIn(name)}`);
  return [...new Set(pairs)];
}

const copies = new Map();

/** What a runner fetches of this project. act does not know `$/`, which GitHub's runner rewrites in the same way. */
function waybillAt(ref) {
  if (copies.has(ref)) return copies.get(ref);
  const folder = scratch({
    [REUSABLE]: textOf(REUSABLE).replaceAll('uses: $/action', `uses: ${WAYBILL}/action@${ref}`),
    // act copies this folder for each step, so the bundle stays where it is.
    'dist/action.js': `import(${JSON.stringify(pathToFileURL(join(DIST, 'action.js')))});`,
  });
  for (const name of ['action.yml', 'action']) cpSync(join(PROJECT, name), join(folder, name), { recursive: true });
  copies.set(ref, folder);
  return folder;
}
