import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { getOctokit } from '@actions/github';
import { createHttpClient } from '../../../src/support/http/client.js';
import { fileBody } from '../../../src/support/http/messages.js';
import { unwrapFailure } from '../../../src/support/http/retry.js';
import { QUICK_RETRIES, serveFolder, startServer } from '../../fakes/file-server.js';
import { scratch } from '../scratch.js';
import { failsWith, testContext } from '../waybill.js';

const CONTENT = 'waybill '.repeat(100_000);
const folder = scratch({ file: CONTENT });

async function setUp(t, env = {}) {
  const server = await serveFolder(folder);
  t.after(server.close);
  const context = testContext(folder, { ...QUICK_RETRIES, ...env });
  return { server, said: context.said, http: createHttpClient(context), url: `${server.url}/file` };
}

const answer =
  (status, headers = {}, body = '') =>
  (request, response) =>
    request.resume().on('end', () => response.writeHead(status, headers).end(body));

test('a download starts again after 5xx, a reset, a cut body and stalls', async (t) => {
  const { server, http, url } = await setUp(t, { WAYBILL_HTTP_ATTEMPTS: '20', WAYBILL_HTTP_STALL_MS: '200' });
  server.fail('/file', 503, 'reset', 'cut', 'stall', (_, response) => response.write('a start'));
  assert.equal(String(await http.download({ url }, (reply) => buffer(reply.body))), CONTENT);
  assert.ok(server.requests.length >= 6);
});

test('gives up after the attempts allowed, also inside another loop, and shows no query', async (t) => {
  const { server, http, url, said } = await setUp(t);
  server.fail('/file', ...Array(9).fill(answer(502, {}, '{"message":"down\\n::error::x"}')));
  const error = await failsWith(
    'SERVER_FAILED',
    http.retry(() => http.request({ url: `${url}?signature=hush` })),
  );
  assert.match(error.message, /502 \("down\\n::error::x"\)\. Gave up after 3 attempts\.$/);
  assert.equal(error.exitCode, 3);
  assert.equal(server.requests.length, 3);
  assert.doesNotMatch([error.message, ...said.info].join(), /hush/);
});

test('other statuses are returned at once, with their text', async (t) => {
  const { server, http, url } = await setUp(t);
  for (const status of [401, 403, 404, 422, 501]) {
    server.fail('/file', answer(status, {}, 'why'));
    const reply = await http.request({ url });
    assert.deepEqual([reply.status, reply.ok, reply.text()], [status, false, 'why']);
  }
  assert.equal(server.requests.length, 5);
});

test('a write whose reply was lost is not sent again before the caller has looked', async (t) => {
  const { server, http, url } = await setUp(t);
  server.fail('/file', 'reset');
  const outcome = await http.retry((attempt) =>
    attempt > 1 ? Promise.resolve('found') : http.request({ url, method: 'POST', body: 'x' }),
  );
  assert.deepEqual([outcome, server.requests.length], ['found', 1]);
});

test('obeys each way of naming a rate limit, for writes too', async (t) => {
  const now = 'Mon, 01 Jan 2001 00:00:00 GMT';
  const inAnHour = Date.parse(now) / 1000 + 3600;
  const { server, http, url, said } = await setUp(t);
  for (const [limit, wait] of [
    [answer(429, { 'retry-after': '1200' }), '20 min'],
    [answer(403, { 'retry-after': 'Mon, 01 Jan 2001 00:30:00 GMT', date: now }), '30 min'],
    [answer(403, { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': inAnHour, date: now }), '60 min'],
  ]) {
    server.fail('/file', limit);
    assert.match((await failsWith('RATE_LIMITED', http.request({ url }))).message, new RegExp(`wait of ${wait}`));
  }
  server.fail('/file', answer(403, {}, '{"message":"You have exceeded a secondary rate limit"}'));
  assert.equal((await http.request({ url, method: 'POST', body: 'x' })).status, 200);
  assert.match(said.info.at(-1), /Trying again in 120 ms/);
});

test('the wait for a secondary rate limit doubles, up to the longest allowed', async (t) => {
  const env = { WAYBILL_HTTP_ATTEMPTS: '5', WAYBILL_HTTP_DELAY_MS: '1', WAYBILL_HTTP_MAX_WAIT_MS: '300' };
  const { server, http, url, said } = await setUp(t, env);
  server.fail('/file', ...Array(5).fill(answer(403, {}, '{"message":"You have exceeded a secondary rate limit"}')));
  const error = await failsWith('RATE_LIMITED', http.request({ url, method: 'POST', body: 'x' }));
  assert.deepEqual(said.info.join().match(/\d+(?= ms)/g), ['120', '240', '300', '300']);
  assert.match(error.problems[0].hint, /WAYBILL_HTTP_ATTEMPTS/);
});

test('a brief rate limit gets the ordinary back-off', async (t) => {
  const { server, url } = await setUp(t);
  const context = testContext(folder, QUICK_RETRIES);
  server.fail('/file', answer(429));
  await createHttpClient(context, { briefRateLimits: true }).request({ url });
  assert.match(context.said.info[0], /Trying again in 1 ms/);
});

test('an upload is read anew for each attempt and states its length', async (t) => {
  const { server, http, url } = await setUp(t);
  const echo = async (request, response) => response.end(await buffer(request));
  server.fail('/file', 'reset', answer(500), echo);
  let sent = 0;
  const body = fileBody(join(folder, 'file'), CONTENT.length);
  const reply = await http.request({ url, method: 'PUT', body, onProgress: (bytes) => (sent = bytes) });
  assert.equal(reply.text(), CONTENT);
  assert.equal(sent, CONTENT.length);
  assert.equal(server.requests[2].headers['content-length'], String(CONTENT.length));
});

test('a file that is missing or changes its size is no fault of the network', async (t) => {
  const { server, http, url } = await setUp(t);
  const put = (name, size) => {
    server.fail('/file', answer(200));
    return http.request({ url, method: 'PUT', body: fileBody(join(folder, name), size) });
  };
  await failsWith('UPLOAD_CHANGED', put('file', CONTENT.length + 1));
  await failsWith('UPLOAD_CHANGED', put('file', 5));
  await failsWith('DISK_FAILED', put('gone', 5));
});

test('a slow transfer lives as long as it moves, and a slow reader is no stall', async (t) => {
  const { server, http, url } = await setUp(t, { WAYBILL_HTTP_ATTEMPTS: '1', WAYBILL_HTTP_STALL_MS: '1000' });
  async function* trickle() {
    for (let step = 0; step < 24; step++) yield await sleep(50, Buffer.from('x'));
  }
  server.fail('/up', async (request, response) => response.end(await buffer(request)));
  server.fail('/down', async (_, response) => {
    for await (const chunk of trickle()) response.write(chunk);
    response.end();
  });
  const [up, down, read] = await Promise.all([
    http.request({ url: `${server.url}/up`, method: 'PUT', body: { size: 24, open: trickle } }),
    http.request({ url: `${server.url}/down` }),
    http.download({ url }, async (reply) => buffer((await sleep(1200, reply)).body)),
  ]);
  assert.deepEqual([up.bytes.length, down.bytes.length, read.length], [24, 24, CONTENT.length]);
});

test('a reply is read only up to its limit, stated or not', async (t) => {
  const { server, http, url } = await setUp(t);
  server.fail('/file', answer(200, {}, Buffer.alloc(2 ** 20 + 1)), (_, response) =>
    response.writeHead(200, { 'content-length': 2 ** 40 }).write('x'),
  );
  await failsWith('REPLY_TOO_LARGE', http.request({ url }, 'ignoreFile'));
  await failsWith('REPLY_TOO_LARGE', http.request({ url }));
  await failsWith('REPLY_INVALID', (await http.request({ url })).json);
});

test('a closed port is tried again, even for a write', async () => {
  const server = await startServer(() => {});
  await once(server.server.close(), 'close');
  const http = createHttpClient(testContext(folder, QUICK_RETRIES));
  const error = await failsWith('NETWORK_FAILED', http.request({ url: server.url, method: 'POST' }));
  assert.match(error.message, /ECONNREFUSED.*3 attempts/);
});

test('Octokit works through the adapter, and our failures can be got back out', async (t) => {
  const { server, http } = await setUp(t);
  const octokit = getOctokit('token', { baseUrl: server.url, request: { fetch: http.fetch } });
  const echo = async (request, response) =>
    response.writeHead(201, { 'content-type': 'application/json' }).end(await buffer(request));
  server.fail('/thing', echo, answer(204), 'reset');
  assert.deepEqual((await octokit.request('POST /thing', { name: 'é' })).data, { name: 'é' });
  assert.equal((await octokit.request('DELETE /thing')).status, 204);
  const error = await octokit.request('POST /thing').catch((thrown) => thrown);
  assert.equal(unwrapFailure(error).code, 'NETWORK_FAILED');
});

test('refuses settings and tokens that it cannot use, without showing the token', async (t) => {
  await failsWith('HTTP_SETTING_INVALID', setUp(t, { WAYBILL_HTTP_ATTEMPTS: '0' }));
  await failsWith('HTTP_SETTING_INVALID', setUp(t, { WAYBILL_HTTP_STALL_MS: '5s' }));
  const { http, url } = await setUp(t);
  const error = await failsWith('HTTP_HEADER_INVALID', http.fetch(url, { headers: { authorization: 'hush\nx' } }));
  assert.doesNotMatch(error.message, /hush/);
});
