import { Agent, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { startServer } from '../fakes/file-server.js';

/** What `intercept` returns to close the connection without a reply. */
export const HANG_UP = Symbol('hang up');

/**
 * A proxy in front of a server on loopback. Set `intercept` to `async (request, forward) => reply` to put faults in
 * the way. A request is `{ method, path, headers, body }`, and a reply is `{ status, headers, body }`.
 */
export async function startProxy(target) {
  const agent = new Agent({ keepAlive: true, timeout: 2000 });
  const forward = ({ method, path, headers, body }) =>
    new Promise((resolve, reject) => {
      const onReply = (reply) =>
        buffer(reply).then(
          (bytes) => resolve({ status: reply.statusCode, headers: reply.headers, body: bytes }),
          reject,
        );
      send(target, { method, path, headers, agent }, onReply).on('error', reject).end(body);
    });
  const proxy = await startServer(async (incoming, response) => {
    try {
      const { method, url: path, headers } = incoming;
      const request = { method, path, headers, body: await buffer(incoming) };
      const reply = await (proxy.intercept ? proxy.intercept(request, forward) : forward(request));
      if (reply === HANG_UP) return void incoming.socket.destroy();
      const { 'content-length': _, 'transfer-encoding': __, connection: ___, ...kept } = reply.headers ?? {};
      response.writeHead(reply.status, kept).end(reply.body);
    } catch (error) {
      // A failed assertion in `intercept` must not pass for a fault of the network.
      if (error.code === 'ERR_ASSERTION') throw error;
      incoming.socket.destroy();
    }
  });
  return Object.assign(proxy, { intercept: undefined });
}

export function isWrite({ method }) {
  return method !== 'GET' && method !== 'HEAD';
}
