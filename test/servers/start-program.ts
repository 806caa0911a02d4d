import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server, and waits until `readyUrl` answers. It ends with this process, or with the function returned. */
export async function startProgram(program, args, options, readyUrl) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.unref().on('data', (chunk) => {
      output = (output + chunk).slice(-4000);
    });
  }
  child.unref();
  const stop = () => void child.kill('SIGKILL');
  // Ahead of the listener that removes the server's folder.
  process.prependListener('exit', stop);
  for (let attempt = 0; attempt < 1800 && child.exitCode === null; attempt++) {
    const reply = await fetch(readyUrl).catch(() => undefined);
    await reply?.arrayBuffer();
    if (reply?.ok) return stop;
    await sleep(100);
  }
  stop();
  throw new Error(`${program} did not start:\n${output}`);
}
