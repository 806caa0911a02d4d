import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { assetRoutes, storageRoutes, uploadRoutes, webRoutes } from './github-assets.js';
import { attestationRoutes, bundleRoutes } from './github-attestations.js';
import { contentsRoutes } from './github-contents.js';
import { breaches } from './github-contract.js';
import { replyUnder, send, takeFault } from './github-faults.js';
import { gitRoutes } from './github-git.js';
import { notFound, refusal } from './github-json.js';
import { releaseRoutes } from './github-releases.js';
import { Repository } from './github-state.js';

export { HEAD_COMMIT } from './github-state.js';
export const TOKEN = 'fake-token-that-may-write';
export const READ_TOKEN = 'fake-token-that-may-only-read';

const LARGEST_KEPT = 256 * 1024 * 1024;

const ROUTES = Object.entries({
  api: { ...releaseRoutes, ...assetRoutes, ...gitRoutes, ...attestationRoutes, ...contentsRoutes },
  uploads: uploadRoutes,
  storage: { ...storageRoutes, ...bundleRoutes },
  web: webRoutes,
}).flatMap(([host, routes]) =>
  Object.entries(routes).map(([name, [method, template, handle]]) => {
    const groups = template.replace(
      /\{(\w+)\}/g,
      (_, key) => `(?<${key}>${{ tag: '.+', path: '.*' }[key] ?? '[^/]+'})`,
    );
    const prefix = host === 'api' || host === 'uploads' ? '/repos' : '';
    return { host, name, method, template, handle, pattern: new RegExp(`^${prefix}/(?<repo>[^/]+/[^/]+)${groups}$`) };
  }),
);

/**
 * A GitHub that keeps state, with its API, upload, web and storage hosts each on a loopback port. With `enterprise`,
 * the first three share one, as on GitHub Enterprise Server, and with `privateMode` that server wants a login for
 * everything. `settings` are fields of `repo`, the repository octo/demo.
 */
export async function startGitHub({ enterprise = false, privateMode = false, ...settings } = {}) {
  let lastId = 100;
  const servers = [];
  const listen = async () => {
    // A test that blocks in a judge would otherwise find its idle connection closed as it uses it again.
    const server = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }, (request, response) => {
      serve(github, request, response).catch((error) => {
        if (request.complete) github.breaches.push(error.stack);
        response.destroy();
      });
    });
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  };
  const web = await listen();
  const api = enterprise ? `${web}/api/v3` : await listen();
  const uploads = enterprise ? `${web}/api/uploads` : await listen();
  const github = {
    urls: { api, uploads, storage: await listen(), web },
    env: { GITHUB_API_URL: api, GITHUB_SERVER_URL: web, GITHUB_REPOSITORY: 'octo/demo', GITHUB_TOKEN: TOKEN },
    tokens: new Map([
      [
        TOKEN,
        { login: 'actions', contents: 'write', deployments: 'write', discussions: 'write', attestations: 'write' },
      ],
      [READ_TOKEN, { login: 'actions', contents: 'read' }],
    ]),
    privateMode,
    repositories: new Map(),
    /** Every request so far, as `{ index, host, route, method, url, headers, json, status, fault }`. */
    requests: [],
    faults: [],
    breaches: [],
    addRepository(name, fields) {
      github.repositories.set(name.toLowerCase(), new Repository(name, () => ++lastId, fields));
      return github.repositories.get(name.toLowerCase());
    },
    /** See `takeFault`. */
    inject: (fault) => void github.faults.push({ times: 1, ...fault }),
    /** The requests that could have changed something. */
    writes: () =>
      github.requests.filter(({ method, route }) => !['GET', 'HEAD'].includes(method) && route !== 'generate'),
    /** Stops the servers, and fails if a request or a reply broke GitHub's API description. */
    async close() {
      for (const server of servers) server.close().closeAllConnections();
      assert.deepEqual(github.breaches, []);
    },
  };
  github.repo = github.addRepository('octo/demo', settings);
  return github;
}

async function serve(github, incoming, response) {
  const { method, headers } = incoming;
  const url = new URL(incoming.url, `http://127.0.0.1:${incoming.socket.localPort}`);
  const [host, base] = Object.entries(github.urls).find(([, base]) => url.href.startsWith(`${base}/`));
  const path = (url.origin + url.pathname).slice(base.length);
  const asked = method === 'HEAD' ? 'GET' : method;
  const route = ROUTES.find((one) => one.host === host && one.method === asked && one.pattern.test(path));
  const request = { index: github.requests.length, host, route: route?.name, method, url, headers };
  github.requests.push(request);
  const body = await receive(incoming);
  if (host === 'api' && body.size > 0) request.json = JSON.parse(body.bytes.toString());
  const fault = takeFault(github.faults, request);
  request.fault = fault?.kind;
  await fault?.before?.(request);
  const act = () => {
    if (github.privateMode && host === 'web') return loginPage(url);
    if (route === undefined) return notFound();
    const groups = Object.entries(route.pattern.exec(path).groups);
    const params = Object.fromEntries(groups.map(([key, value]) => [key, decodeURIComponent(value)]));
    return answer(github, route, { json: {}, ...request, params, body, urls: github.urls });
  };
  const reply = replyUnder(fault, act);
  request.status = reply.status;
  if (route && (host === 'api' || host === 'uploads')) {
    github.breaches.push(...(await breaches(route.template, request, reply)));
  }
  send(response, reply);
}

function loginPage(url) {
  if (url.pathname !== '/login') {
    return { status: 302, headers: { location: `${url.origin}/login?return_to=${encodeURIComponent(url.href)}` } };
  }
  const bytes = Buffer.from('<!DOCTYPE html>\n<title>Sign in to your account</title>\n');
  return { status: 200, headers: { 'content-type': 'text/html; charset=utf-8' }, bytes };
}

function answer(github, route, call) {
  const repo = github.repositories.get(call.params.repo.toLowerCase());
  if (route.host === 'storage') return repo ? route.handle({ ...call, repo }) : notFound();
  // The web routes know sessions, not tokens.
  if (route.host === 'web') return repo && !repo.private ? route.handle({ ...call, repo }) : notFound();
  const { authorization, 'user-agent': agent } = call.headers;
  if (!agent) return refusal(403, 'Request forbidden by administrative rules. Send a User-Agent header.');
  const user = github.tokens.get(authorization?.replace(/^(bearer|token) /i, ''));
  if (authorization !== undefined && user === undefined) return refusal(401, 'Bad credentials');
  if (github.privateMode && user === undefined) return refusal(401, 'Must authenticate to access this API.');
  if (repo === undefined || (repo.private && user === undefined)) return notFound();
  const scope = /^\/(deployments|attestations)/.exec(route.template)?.[1] ?? 'contents';
  const need = route.method === 'GET' ? 'read' : 'write';
  if (need === 'write' && user === undefined) return refusal(401, 'Requires authentication');
  if (need === 'write' ? user[scope] !== 'write' : repo.private && user[scope] === undefined) {
    const headers = { 'x-accepted-github-permissions': `${scope}=${need}` };
    return refusal(403, 'Resource not accessible by integration', undefined, headers);
  }
  return route.handle({ ...call, repo, user });
}

/** Of a very large body only the size and the digest are kept. */
async function receive(incoming) {
  const keep = !(Number(incoming.headers['content-length']) > LARGEST_KEPT);
  const hash = createHash('sha256');
  const chunks = [];
  let size = 0;
  for await (const chunk of incoming) {
    size += chunk.length;
    if (keep) chunks.push(chunk);
    else hash.update(chunk);
  }
  return { size, bytes: Buffer.concat(chunks), sha256: hash.digest('hex') };
}
