import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatBytes } from '../src/support/wording.js';
import { against, type Bench, type Measurement, measure, median, megabytes, printTable, seconds } from './measure.js';

const MOST_FURTHER_REQUESTS = 10;
const MOST_ROUND_TRIPS = 11;
const ROUND_TRIP_MS = 150;
const MOST_MEMORY = 200e6;
const MiB = 1024 * 1024;
const COMMIT = 'c0ffee'.padEnd(40, '0');

interface Tally {
  readonly requests: number;
  /** The longest chain of requests in which each was sent after the one before it was answered. */
  readonly roundTrips: number;
  /** In the public release. */
  readonly assets: number;
  readonly bytes: number;
}

/** The whole of `waybill release`, against the tests' GitHub on loopback: the times say nothing of the network. */
export default async function publish(bench: Bench): Promise<void> {
  const [many, large] = ['many', 'large'].map((name) => join(bench.scratch, name)) as [string, string];
  for (const folder of [many, large]) mkdirSync(join(folder, 'files'), { recursive: true });
  const amount = bench.small ? 20 : 200;
  for (let at = 0; at < amount; at++) writeFileSync(join(many, 'files', `part-${at}.bin`), randomBytes(50_000));
  const size = (bench.small ? 300 : 1536) * MiB;
  const block = randomBytes(4 * MiB);
  for (let done = 0; done < size; done += block.length) appendFileSync(join(large, 'files', 'image.bin'), block);

  const rows = [
    await row(bench, `${amount} files of 50 kB`, many, amount * 50_000),
    await row(bench, `One file of ${formatBytes(size)}`, large, size),
  ];
  const head = ['Release', 'Assets, with checksums', 'Requests', 'Time', 'Peak memory'];
  printTable('Publishing to a GitHub on loopback', head, rows);
  await roundTrips(bench);
}

/** With small files, the time is mostly that of the requests that wait for each other. */
async function roundTrips(bench: Bench): Promise<void> {
  const name = '12 files of 1 kB';
  const cwd = join(bench.scratch, 'few');
  mkdirSync(join(cwd, 'files'), { recursive: true });
  for (let at = 0; at < 12; at++) writeFileSync(join(cwd, 'files', `part-${at}.bin`), randomBytes(1000));
  const run = await releaseOnce(bench, name, cwd, ROUND_TRIP_MS);
  if (run.bytes < 12_000) throw new Error(`${name}: the public release lacks some bytes.`);
  const cells = [name, String(run.requests), against(run.roundTrips, MOST_ROUND_TRIPS, String), seconds(run.seconds)];
  const head = ['Release', 'Requests', 'Round trips in a row', 'Time'];
  printTable(`Publishing to a GitHub that answers after ${ROUND_TRIP_MS} ms`, head, [cells]);
}

async function row(bench: Bench, name: string, cwd: string, bytes: number): Promise<string[]> {
  const runs: (Measurement & Tally)[] = [];
  for (let turn = 0; turn < bench.turns; turn++) runs.push(await releaseOnce(bench, name, cwd));
  if (runs.some((run) => run.bytes < bytes)) throw new Error(`${name}: the public release lacks some bytes.`);
  const most = (key: 'assets' | 'requests' | 'peakBytes'): number => Math.max(...runs.map((run) => run[key]));
  return [
    name,
    String(most('assets')),
    against(most('requests'), most('assets') + MOST_FURTHER_REQUESTS, String),
    seconds(median(runs.map((run) => run.seconds))),
    against(most('peakBytes'), MOST_MEMORY, megabytes),
  ];
}

// The server needs a process of its own, since measuring blocks this one.
async function releaseOnce(bench: Bench, name: string, cwd: string, delayMs = 0): Promise<Measurement & Tally> {
  const server = fork(join(import.meta.dirname, 'github-server.mjs'), [String(delayMs)]);
  const ended = once(server, 'exit').then(([code]) => Promise.reject(new Error(`The server exited with ${code}.`)));
  const answer = async <T>(): Promise<T> => (await Promise.race([once(server, 'message'), ended]))[0];
  try {
    const env = { ...(await answer<Record<string, string>>()), GITHUB_SHA: COMMIT };
    const options = ['--formats', 'none', '--assets', 'files/*', '--version', '1.0.0', '--to', 'github'];
    const [run] = measure([{ name, command: [...bench.waybill, 'release', ...options], cwd, env }], 1);
    server.send('tally');
    return { ...run, ...(await answer<Tally>()) };
  } finally {
    server.kill();
  }
}
