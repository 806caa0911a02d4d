import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseDestinations } from '../../../../src/publisher/publish/addresses.js';
import { openDestinations } from '../../../../src/publisher/publish/destinations.js';
import { GitHubApi } from '../../../../src/services/github/api.js';
import { explainRefusal } from '../../../../src/services/github/refusals.js';
import { WaybillError } from '../../../../src/support/errors.js';
import { scratch } from '../../../support/scratch.js';
import { failsWith, testContext } from '../../../support/waybill.js';
import { assertLive, packed, uploadedNames, withGitHub } from '../publishing.js';

const folder = await packed();

test("the API's address follows from the server's", () => {
  for (const [server, api] of [
    ['', 'https://api.github.com'],
    ['https://octo.ghe.com', 'https://api.octo.ghe.com'],
    ['https://git.example.org:8443/', 'https://git.example.org:8443/api/v3'],
  ]) {
    const context = testContext(folder, { GITHUB_API_URL: '', GITHUB_SERVER_URL: server });
    assert.equal(new GitHubApi('octo/demo', undefined, context).url, `${api}/repos/octo/demo`);
  }
});

test('uploads go to the host that the release names, through the proxy', async (t) => {
  const { run, github } = await withGitHub(t);
  const tunnels = [];
  const proxy = createServer().on('connect', ({ url }, socket) => {
    tunnels.push(url);
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  t.after(() => proxy.close());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  // The fake's own port, under a spelling that is not exempt from the proxy.
  const host = `[::ffff:7f00:1]:${new URL(github.urls.uploads).port}`;
  github.urls.uploads = `https://${host}`;
  await failsWith('PROXY_REFUSED', run(folder, {}, { HTTPS_PROXY: `127.0.0.1:${proxy.address().port}` }));
  assert.deepEqual([[...new Set(tunnels)], uploadedNames(github.requests)], [[host], []]);
});

test('tags, titles and environments stay text in URLs and requests', async (t) => {
  const { run, repo, writesNothing } = await withGitHub(t);
  const text = '"$(id)" `id` | <b> & {owner} :repo %2F $&';
  for (const tag of ['a#b&c=%2F+$(id)`|<"/v1.2.3', '{owner}/é/v1.2.3']) {
    const release = await packed({ tag });
    const options = { title: text, notes: text, environment: text };
    await run(release, options);
    assertLive(repo, release, tag);
    const { name, body } = repo.release(tag);
    const { ref, environment } = repo.deployments.at(-1);
    assert.deepEqual([name, body.includes(`\n${text}\n`), ref, environment], [text, true, tag, text]);
    await writesNothing(() => run(release, options));
  }
});

const CONTROL = /[\p{Cc}\u2028\u202E]/u;

test("a server's words reach messages on one line, without control characters", async (t) => {
  const words = 'no\n::error::forged\r\x1b[2J\u202E';
  for (const [status, code] of [
    [422, 'GITHUB_REFUSED'],
    [500, 'SERVER_FAILED'],
  ]) {
    const { run, repo, github } = await withGitHub(t);
    github.urls.web += `/${words}`;
    repo.addRelease({ tag: 'v1.2.3', draft: true });
    github.inject({
      route: 'upload',
      times: Infinity,
      reply: { status, bytes: Buffer.from(JSON.stringify({ message: words })) },
    });
    const { message } = await failsWith(code, run(folder));
    assert.match(message, /forged.*draft is kept/);
    assert.doesNotMatch([message, ...run.said.info].join(), CONTROL);
  }
});

test('any refusal gives a coded error of one line', () => {
  const said = fc.oneof(fc.string({ unit: 'binary' }), fc.jsonValue());
  const detail = fc.record({ message: said, code: said, field: said }, { requiredKeys: [] });
  const data = fc.oneof(said, fc.record({ message: said, errors: fc.array(fc.oneof(said, detail), { maxLength: 2 }) }));
  const explains = (status, body) => {
    const { code, message, hint } = explainRefusal(status, body, { to: 'read', needs: 'contents: read' }, 'octo/demo');
    assert.ok(code && hint);
    assert.doesNotMatch(message, /\p{Cc}|undefined/u);
  };
  fc.assert(fc.property(fc.integer({ min: 400, max: 499 }), data, explains), { seed: 8, numRuns: 500 });
});

test('any text after "github:" is a repository that stays within its path, or a coded error', async () => {
  const context = testContext(scratch());
  const name = fc.string({
    unit: fc.constantFrom('a', 'a', '/', '.', '.git', '?', '%2e', '#', ' ', '\n'),
    maxLength: 6,
  });
  let accepted = 0;
  const judges = async (text) => {
    try {
      const [{ label }] = await openDestinations(parseDestinations([`github:a/${text}`], context), {}, context);
      const path = `/repos/${label.slice('github:'.length)}`;
      assert.deepEqual([new URL(path, 'http://localhost').pathname, path.split('/').length], [path, 4]);
      accepted++;
    } catch (error) {
      if (!(error instanceof WaybillError)) throw error;
    }
  };
  await fc.assert(fc.asyncProperty(name, judges), { seed: 8, numRuns: 500 });
  assert.ok(accepted > 5);
});
