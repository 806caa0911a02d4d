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
  printMeasurements,
  printTable,
} from './measure.js';

const MiB = 1024 * 1024;
const MOST_MEMORY = 150e6;
const SERVER = `
  const server = require('node:http').createServer((request, response) =>
    require('node:fs').createReadStream('.' + request.url, { highWaterMark: 1 << 20 })
      .on('error', () => response.writeHead(404).end())
      .pipe(response));
  server.listen(0, '127.0.0.1', () => console.log(server.address().port));`;

/** A large file takes no longer than `sha256sum -c`, in bounded memory; many files take time in step with their number. */
export default async function verify(bench: Bench): Promise<void> {
  const [size, usual] = bench.small ? [16 * MiB, 20] : [1024 * MiB, 1000];
  const large = await signedRelease(bench, 1, size);
  // In a process of its own, since this one is blocked while it measures.
  const server = spawn(bench.node, ['-e', SERVER], { cwd: large, stdio: ['ignore', 'pipe', 'inherit'] });
  const kept = join(bench.scratch, 'kept');
  const run = (cwd: string, name: string, ...args: string[]): Contender => ({
    name,
    command: [...bench.waybill, 'verify', ...args],
    cwd,
    before: () => rmSync(kept, { recursive: true, force: true }),
  });
  const local = (cwd: string): [Contender, Contender, Contender] => [
    { name: '`sha256sum -c`', command: ['sha256sum', '-c', 'SHA256SUMS'], cwd },
    run(cwd, '`verify`', '.'),
    run(cwd, '`verify --key`', '.', '--key', 'key.asc'),
  ];
  try {
    const url = `http://127.0.0.1:${Number(await once(server.stdout, 'data'))}`;
    const [baseline, plain, signed, ...remote] = measure(
      [
        ...local(large),
        run(large, '`verify --key`, over loopback', url, '--key', 'key.asc'),
        run(large, '`verify --key --download-dir`, over loopback', url, '--key', 'key.asc', '--download-dir', kept),
      ],
      bench.turns,
    );
    printMeasurements(`One file of ${size / MiB} MiB`, [baseline, plain, signed, ...remote]);
    const [few, many] = [await signedRelease(bench, usual, 4096), await signedRelease(bench, usual * 10, 4096)];
    const [atUsual, atTenfold] = [measure(local(few), bench.turns), measure(local(many), bench.turns)];
    printMeasurements(`${usual} files of 4 KiB`, atUsual);
    printMeasurements(`${usual * 10} files of 4 KiB`, atTenfold);
    printTable(
      'Targets',
      ['Measure', 'Result'],
      [
        ...[plain, signed].map((one) => [
          `${one.name}: time against sha256sum`,
          against(one.seconds / baseline.seconds, 1),
        ]),
        ...[plain, signed, ...remote].map((one) => [
          `${one.name}: memory`,
          against(one.peakBytes, MOST_MEMORY, megabytes),
        ]),
        ['`verify --key`: time for ten times the files', against(atTenfold[2].seconds / atUsual[2].seconds, 12)],
      ],
    );
  } finally {
    server.kill();
  }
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
