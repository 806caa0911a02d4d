import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createContext } from '../../src/support/context.js';
import { scratch } from './scratch.js';

// `npm test` runs a compiled copy of the tests, and says where the project is.
export const PROJECT = process.env.WAYBILL_PROJECT ?? fileURLToPath(new URL('../..', import.meta.url));
export const DIST = process.env.WAYBILL_DIST ?? join(PROJECT, 'dist');

/** None of this machine's tokens, proxies or runner variables, and GitHub's address on a closed loopback port. */
export function cleanEnv(extra = {}) {
  const kept = ['PATH', 'SystemRoot', 'ComSpec', 'PATHEXT', 'TEMP', 'TMP', 'TMPDIR'].filter(
    (name) => process.env[name],
  );
  return {
    ...Object.fromEntries(kept.map((name) => [name, process.env[name]])),
    GITHUB_API_URL: 'http://127.0.0.1:1',
    GITHUB_SERVER_URL: 'http://127.0.0.1:1',
    ...extra,
  };
}

/** A context for calling the source. `said` collects what was reported. */
export function testContext(cwd, env = {}) {
  const said = { stage: [], info: [], notice: [], warn: [], mask: [] };
  const reporter = Object.fromEntries(Object.keys(said).map((kind) => [kind, (text) => said[kind].push(text)]));
  return { ...createContext({ cwd, env: cleanEnv(env), reporter }), said };
}

/** Starts a file of the bundle. `done` gives its exit code and output. */
export function start(script, args, { cwd, env }) {
  const node = process.env.WAYBILL_NODE ?? process.execPath;
  const child = spawn(node, [join(DIST, script), ...args], {
    cwd,
    env: cleanEnv(env),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  return { child, done: once(child, 'close').then(([code, signal]) => ({ code, signal, ...output })) };
}

/** Runs the bundled CLI. With `--json`, the document comes parsed as `json`. */
export async function cli(args, options) {
  const run = await start('cli.js', args, options).done;
  return args.includes('--json') ? { ...run, json: JSON.parse(run.stdout) } : run;
}

/** Runs the bundled Action as a runner does. */
export async function action(inputs, { cwd, env }) {
  const files = scratch({ output: '', summary: '', path: '' });
  const variables = {
    GITHUB_ACTIONS: 'true',
    GITHUB_WORKSPACE: cwd,
    GITHUB_OUTPUT: join(files, 'output'),
    GITHUB_STEP_SUMMARY: join(files, 'summary'),
    GITHUB_PATH: join(files, 'path'),
    RUNNER_TEMP: scratch(),
    ...Object.fromEntries(
      Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)]),
    ),
  };
  const run = await start('action.js', [], { cwd, env: { ...variables, ...env } }).done;
  const read = (name) => readFileSync(join(files, name), 'utf8').replaceAll('\r\n', '\n');
  const outputs = [...read('output').matchAll(/^(.+?)<<(.+)\n([\s\S]*?)\n\2$/gm)].map(([, name, , value]) => [
    name,
    value,
  ]);
  return { ...run, outputs: Object.fromEntries(outputs), summary: read('summary'), path: read('path') };
}

/** Asserts that the work fails with this code, and returns the error. */
export async function failsWith(code, work) {
  const error = await Promise.resolve()
    .then(() => (typeof work === 'function' ? work() : work))
    .then(
      () => assert.fail(`expected ${code}, but it succeeded`),
      (thrown) => thrown,
    );
  assert.equal(error.code, code, error.stack);
  assert.ok(error.hint, 'the error has a remedy');
  return error;
}
