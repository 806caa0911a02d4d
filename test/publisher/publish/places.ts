// The four kinds of destination in one shape, so that one suite can hold them all to the promise.
import assert from 'node:assert/strict';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publish } from '../../../src/index.js';
import { startGitHub } from '../../fakes/github.js';
import { HANG_UP, isWrite, startProxy } from '../../servers/fault-proxy.js';
import { startGitea } from '../../servers/gitea.js';
import { S3_KEYS, startMinio } from '../../servers/minio.js';
import { beforeEachWrite, diskError } from '../../support/disk-steps.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';
import { filesIn } from './publishing.js';

/**
 * A place has:
 * - `run(folder, options?, env?)`, which publishes there, and keeps what was reported as `run.said`;
 * - `shown(tag)`: the files that the public gets, or undefined while there is no release;
 * - `leftovers(tag)`: what a finished run should have cleared;
 * - `withFaults(onWrite, work)`. `onWrite(name, carriesFile)` may give `kill` (this write and all later ones are lost),
 *   `lose-reply` or `alter`. The name is the same when a write is sent again.
 */
function runner(to, variables) {
  const cwd = scratch();
  const run = (folder, options = {}, env = {}) => {
    const context = testContext(cwd, { WAYBILL_HTTP_DELAY_MS: '0', ...variables, ...env });
    run.said = context.said;
    return publish({ folder, to, ...options }, context);
  };
  return { to, env: variables, run };
}

export function folderPlace() {
  const root = join(scratch(), 'releases');
  return {
    ...runner(root, {}),
    shown: async (tag) => (existsSync(join(root, tag)) ? filesIn(join(root, tag)) : undefined),
    leftovers: async (tag) => [join(root, '.waybill-staging', encodeURIComponent(tag))].filter(existsSync),
    withFaults(onWrite, work) {
      let killed = false;
      return beforeEachWrite((operation, path) => {
        const fault = killed ? 'kill' : onWrite(`${operation} ${path}`, operation === 'chmod');
        killed = fault === 'kill';
        if (killed) throw diskError('EIO');
        if (fault === 'alter') writeFileSync(path, 'altered');
      }, work);
    },
  };
}

export async function gitHubPlace() {
  const github = await startGitHub();
  const { repo } = github;
  const releases = (tag) => repo.releases.filter((release) => release.tag === tag);
  return {
    ...runner('github', github.env),
    close: github.close,
    shown: async (tag) => (releases(tag).some(({ draft }) => !draft) ? repo.files(tag) : undefined),
    leftovers: async (tag) => releases(tag).filter(({ draft }) => draft),
    async withFaults(onWrite, work) {
      const kinds = { kill: 'reset', 'lose-reply': 'lost-reply', alter: 'corrupt' };
      const fault = { times: Number.POSITIVE_INFINITY };
      fault.when = (request) => {
        if (fault.kind === 'reset') return true;
        const name = `${request.method} ${request.url} ${JSON.stringify(request.json)}`;
        fault.kind = isWrite(request) ? kinds[onWrite(name, request.route === 'upload')] : undefined;
        return fault.kind !== undefined;
      };
      github.faults.push(fault);
      return work().finally(() => github.faults.pop());
    },
  };
}

function proxyFaults(proxy, carriesFile) {
  return async (onWrite, work) => {
    const usual = proxy.intercept ?? ((request, forward) => forward(request));
    let killed = false;
    proxy.intercept = async (request, forward) => {
      const name = `${request.method} ${request.path} ${request.headers['if-none-match']}`;
      const fault = killed ? 'kill' : isWrite(request) && onWrite(name, carriesFile(request));
      killed = fault === 'kill';
      if (killed) return HANG_UP;
      const body = fault === 'alter' ? Buffer.from(request.body).fill('?', 0, 1) : request.body;
      const reply = await usual({ ...request, body }, forward);
      return fault === 'lose-reply' ? HANG_UP : reply;
    };
    return work().finally(() => {
      proxy.intercept = usual;
    });
  };
}

let minio: ReturnType<typeof startMinio> | undefined;
let buckets = 0;

/** A new bucket behind a proxy. `intercept` gives it another store's ways. All share one MinIO. */
export async function s3Place({ intercept, open = false } = {}) {
  minio ??= startMinio();
  const server = await minio;
  const bucket = `bucket-${++buckets}`;
  await server.makeBucket(bucket, { open });
  const proxy = Object.assign(await startProxy(server.url), { intercept });
  const root = `${bucket}/tool`;
  return {
    ...runner(`s3://${root}?endpoint=${proxy.url}`, S3_KEYS),
    minio: server,
    proxy,
    root,
    async shown(tag) {
      const files = await server.files(`${root}/${tag}`);
      return 'release-manifest.json' in files ? files : undefined;
    },
    latest: async () => String((await server.send('GET', `${root}/latest`)).bytes).match(/^[^<]+\n$/)?.[0],
    async leftovers(tag) {
      const keysIn = (folder) => server.keys(`${root}/${folder}/${encodeURIComponent(tag)}`);
      const keys = await Promise.all(['.waybill-staging', '.waybill-claims'].map(keysIn));
      return keys.flat().filter((key) => !key.endsWith('.done'));
    },
    withFaults: proxyFaults(proxy, ({ path }) => /\/[0-9a-f]{64}$/.test(path)),
  };
}

/** As Backblaze B2 does. */
export function refuseConditions(request, forward) {
  if (!request.headers['if-match'] && !request.headers['if-none-match']) return forward(request);
  return { status: 501, body: '<Error><Code>NotImplemented</Code></Error>' };
}

let gitea: ReturnType<typeof startGitea> | undefined;
let repositories = 0;

/** A new repository behind a proxy. All share one Gitea, which has the `settings` of the first call. */
export async function giteaPlace({ settings, ...repository } = {}) {
  gitea ??= startGitea({ settings });
  const server = await gitea;
  const repo = await server.makeRepository(`tool-${++repositories}`, repository);
  const proxy = await startProxy(server.url);
  return {
    ...runner(`gitea:${proxy.url}/${repo.path}`, { GITEA_TOKEN: server.token }),
    gitea: server,
    proxy,
    repo,
    async shown(tag) {
      const files = await repo.files(tag);
      return Object.keys(files).length > 0 ? files : undefined;
    },
    async leftovers(tag) {
      const names = (await repo.release(tag)).assets.map(({ name }) => name);
      return names.filter((name, index) => name.startsWith('.') || names.indexOf(name) !== index);
    },
    withFaults: proxyFaults(proxy, ({ path }) => path.includes('name=.waybill-new')),
  };
}

/** Asserts that the public gets just the files of `folder`, and that nothing else is left. */
export async function assertWhole(place, tag, folder) {
  assert.deepEqual(await place.shown(tag), filesIn(folder));
  assert.deepEqual(await place.leftovers(tag), []);
}

/** Asserts that the work writes nothing, and gives its result. */
export async function withoutWrites(place, work) {
  const writes = [];
  const result = await place.withFaults((name) => void writes.push(name), work);
  assert.deepEqual(writes, []);
  return result;
}
