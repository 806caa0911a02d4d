import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createMessage, generateKey, sign } from 'openpgp';
import { formatChecksums } from '../src/formats/checksums/write.js';
import { digestFile } from '../src/support/files.js';
import { writeNoise } from './corpora.js';
import {
  against,
  type Bench,
  type Contender,
  cached,
  measure,
  megabytes,
  printTable,
  ratio,
  seconds,
} from './measure.js';

export const rows = ['large-file', 'small-files'];

const MiB = 1024 * 1024;
const MOST_MEMORY = 150e6;
const MOST_FOR_SMALL_FILES = 1.2;
const MOST_GROWTH = 12;
const KEY = ['--key', 'key.asc'];
const SERVER = `
  const server = require('node:http').createServer((request, response) =>
    require('node:fs').createReadStream('.' + request.url, { highWaterMark: 1 << 20 })
      .on('error', () => response.writeHead(404).end())
      .pipe(response));
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));`;

export default async function verify(bench: Bench): Promise<void> {
  if (bench.wants('large-file')) await largeFile(bench);
  if (bench.wants('small-files')) await smallFiles(bench);
}

/** It takes no longer than `sha256sum -c`, in bounded memory. */
async function largeFile(bench: Bench): Promise<void> {
  const size = bench.small ? 16 * MiB : 1024 * MiB;
  const folder = await signedRelease(bench, 1, size);
  // In a process of its own, since this one is blocked while it measures.
  const server = spawn(bench.node, ['-e', SERVER], { cwd: folder, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const url = `http://127.0.0.1:${Number(await once(server.stdout, 'data'))}`;
    const kept = join(bench.scratch, 'kept');
    const keeping = waybill(bench, folder, 'The same, with `--download-dir`', [url, ...KEY, '--download-dir', kept]);
    const [baseline, plain, signed, ...remote] = measure(
      [
        sha256sum(folder),
        waybill(bench, folder, '`verify`', ['.']),
        waybill(bench, folder, '`verify --key`', ['.', ...KEY]),
        waybill(bench, folder, '`verify --key`, over loopback', [url, ...KEY]),
        { ...keeping, before: () => rmSync(kept, { recursive: true, force: true }) },
      ],
      Math.min(bench.turns, 3),
    );
    const lines = [plain, signed, ...remote].map((one) => [
      one.name,
      seconds(one.seconds),
      remote.includes(one) ? ratio(one.seconds / baseline.seconds) : against(one.seconds / baseline.seconds, 1),
      against(one.peakBytes, MOST_MEMORY, megabytes),
    ]);
    const head = ['Command', 'Time', 'Ratio', 'Peak memory'];
    printTable(`One file of ${size / MiB} MiB`, head, [[baseline.name, seconds(baseline.seconds), '', ''], ...lines]);
  } finally {
    server.kill();
  }
}

/** Once Waybill has started, it keeps up with `sha256sum -c`. Its start is the time that it takes for one file. */
async function smallFiles(bench: Bench): Promise<void> {
  const count = bench.small ? 200 : 10_000;
  const [one, tenth, all] = await Promise.all([1, count / 10, count].map((files) => signedRelease(bench, files, 4096)));
  const [baseline, plain, start, signed, signedTenth] = measure(
    [
      sha256sum(all),
      waybill(bench, all, '`verify`', ['.']),
      waybill(bench, one, '`verify` of one file, which is its start', ['.']),
      waybill(bench, all, '`verify --key`', ['.', ...KEY]),
      waybill(bench, tenth, '`verify --key` of a tenth', ['.', ...KEY]),
    ],
    bench.turns,
  );
  const afterStart = (plain.seconds - start.seconds) / baseline.seconds;
  printTable(
    `${count} files of 4 KiB`,
    ['Measure', 'Result'],
    [
      ...[baseline, plain, start, signed].map((run) => [run.name, seconds(run.seconds)]),
      ['`verify` without its start, against `sha256sum -c`', against(afterStart, MOST_FOR_SMALL_FILES)],
      ['`verify --key`, against a tenth of the files', against(signed.seconds / signedTenth.seconds, MOST_GROWTH)],
    ],
  );
}

function sha256sum(cwd: string): Contender {
  return { name: '`sha256sum -c`', command: ['sha256sum', '-c', 'SHA256SUMS'], cwd };
}

function waybill(bench: Bench, cwd: string, name: string, args: readonly string[]): Contender {
  return { name, command: [...bench.waybill, 'verify', ...args], cwd };
}

function signedRelease(bench: Bench, count: number, size: number): Promise<string> {
  return cached(bench, `verify-${count}-of-${size}`, async (folder) => {
    const sums = [];
    for (let index = 0; index < count; index++) {
      const name = `asset-${index}.bin`;
      writeNoise(join(folder, name), size);
      sums.push({ name, ...(await digestFile(join(folder, name))) });
    }
    const list = Buffer.from(formatChecksums(sums));
    const { privateKey, publicKey } = await generateKey({ userIDs: [{ name: 'Benchmark' }], format: 'object' });
    const message = await createMessage({ binary: list });
    writeFileSync(join(folder, 'SHA256SUMS'), list);
    writeFileSync(join(folder, 'SHA256SUMS.asc'), await sign({ message, signingKeys: privateKey, detached: true }));
    writeFileSync(join(folder, 'key.asc'), publicKey.armor());
  });
}
