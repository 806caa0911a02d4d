import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, startProgram } from './start-program.js';

export const OWNER = 'acme';
const PASSWORD = 'a-password-for-tests';
const NOBODY = 65534;

/**
 * A real Gitea on loopback, with one user. Mark the test with `needs('gitea', 'git', 'posix')`. `settings` are more
 * lines for its app.ini. Its helpers share no code with Waybill's client.
 */
export async function startGitea({ settings = [] } = {}) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const home = mkdtempSync(join(tmpdir(), 'wb-gitea-'));
  process.on('exit', () => rmSync(home, { recursive: true, force: true, maxRetries: 3 }));
  const config = join(home, 'app.ini');
  const lines = [
    `WORK_PATH=${home}`,
    ...[
      '[server]',
      'HTTP_ADDR=127.0.0.1',
      `HTTP_PORT=${port}`,
      `ROOT_URL=${url}/`,
      'OFFLINE_MODE=true',
      'DISABLE_SSH=true',
    ],
    ...['[database]', 'DB_TYPE=sqlite3', 'SQLITE_JOURNAL_MODE=WAL', 'SQLITE_TIMEOUT=20000'],
    ...['[security]', 'INSTALL_LOCK=true', '[cron.update_checker]', 'ENABLED=false'],
    ...['[log]', 'LEVEL=Error', '[indexer]', 'ISSUE_INDEXER_TYPE=db', '[actions]', 'ENABLED=false'],
    ...settings,
  ];
  writeFileSync(config, `${lines.join('\n')}\n`);
  // Gitea refuses to run as root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) for (const path of [home, config]) chownSync(path, NOBODY, NOBODY);
  const options = { ...user, cwd: home, env: { PATH: process.env.PATH, HOME: home, USER: 'gitea' } };
  const run = (...args) => promisify(execFile)('gitea', ['-c', config, ...args], options);
  await run('migrate');
  const account = ['--username', OWNER, '--password', PASSWORD, '--email', 'acme@example.org'];
  await run('admin', 'user', 'create', ...account, '--admin', '--must-change-password=false');
  const stop = await startProgram('gitea', ['-c', config, 'web'], options, `${url}/api/v1/version`);

  const send = async (authorization, method, route, value) => {
    const raw = Buffer.isBuffer(value);
    const reply = await fetch(`${url}/api/v1${route}`, {
      method,
      headers: { authorization, 'content-type': raw ? 'application/octet-stream' : 'application/json' },
      body: raw ? value : JSON.stringify(value),
    });
    const text = await reply.text();
    assert.ok(reply.ok || reply.status === 404, `${method} ${route}: ${reply.status} ${text}`);
    return reply.ok && text !== '' ? JSON.parse(text) : undefined;
  };
  const makeToken = async (...scopes) => {
    const basic = `Basic ${btoa(`${OWNER}:${PASSWORD}`)}`;
    return (await send(basic, 'POST', `/users/${OWNER}/tokens`, { name: scopes.join(), scopes })).sha1;
  };
  const admin = await makeToken('all');
  const api = (method, route, value) => send(`token ${admin}`, method, route, value);

  /** A repository with one commit. */
  const makeRepository = async (name, more = {}) => {
    await api('POST', '/user/repos', { name, auto_init: true, default_branch: 'main', ...more });
    const path = `${OWNER}/${name}`;
    const call = (method, route, value) => api(method, `/repos/${path}${route}`, value);
    const release = (tag) => call('GET', `/releases/tags/${encodeURIComponent(tag)}`);
    return {
      path,
      call,
      release,
      commit: (await call('GET', '/branches/main')).commit.id,
      remote: `${url.replace('//', `//${OWNER}:${admin}@`)}/${path}.git`,
      /** What is served under each name of the tag's release, to a stranger unless `asOwner`. */
      async files(tag, { asOwner = false } = {}) {
        const headers = asOwner ? { authorization: `token ${admin}` } : {};
        const files = {};
        for (const name of new Set((await release(tag))?.assets.map((asset) => asset.name))) {
          const reply = await fetch(`${url}/${path}/releases/download/${encodeURIComponent(tag)}/${name}`, { headers });
          const bytes = Buffer.from(await reply.arrayBuffer());
          if (reply.ok) files[name] = bytes;
        }
        return files;
      },
    };
  };
  return { url, stop, api, makeToken, makeRepository, token: await makeToken('write:repository') };
}
