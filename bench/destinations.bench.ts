import { randomBytes } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatBytes } from '../src/support/wording.js';
import { startGitea } from '../test/servers/gitea.js';
import { S3_KEYS, startMinio } from '../test/servers/minio.js';
import { findProgram } from '../test/support/judges.js';
import { against, type Bench, measure, megabytes, printTable, seconds } from './measure.js';

const MOST_MEMORY = 256e6;
const MiB = 1024 * 1024;

interface Server {
  readonly to: string;
  readonly env: Record<string, string>;
  stop(): void;
}

const SERVERS: Record<string, () => Promise<Server>> = {
  async minio() {
    const { url, makeBucket, stop } = await startMinio();
    await makeBucket('bench');
    return { to: `s3://bench?endpoint=${url}`, env: S3_KEYS, stop };
  },
  async gitea() {
    const { url, makeRepository, token, stop } = await startGitea();
    return { to: `gitea:${url}/${(await makeRepository('bench')).path}`, env: { GITEA_TOKEN: token }, stop };
  },
};

/** One large asset to each real server on loopback, once: the time includes reading it back, and no network. */
export default async function destinations(bench: Bench): Promise<void> {
  const size = (bench.small ? 300 : 1024) * MiB;
  const block = randomBytes(4 * MiB);
  for (let done = 0; done < size; done += block.length) appendFileSync(join(bench.scratch, 'image.bin'), block);
  const options = ['--formats', 'none', '--assets', 'image.bin', '--name', 'image', '--version', '1.0.0'];

  const rows: string[][] = [];
  for (const [name, start] of Object.entries(SERVERS)) {
    if (findProgram(name) === undefined) {
      rows.push([name, 'not installed: see .ci/programs', '']);
      continue;
    }
    const { to, env, stop } = await start();
    try {
      const command = [...bench.waybill, 'release', '.', ...options, '--to', to];
      const [run] = measure([{ name, command, cwd: bench.scratch, env }], 1);
      rows.push([name, seconds(run.seconds), against(run.peakBytes, MOST_MEMORY, megabytes)]);
    } finally {
      stop();
    }
  }
  printTable(`Releasing one file of ${formatBytes(size)}`, ['Server', 'Time', 'Peak memory'], rows);
}
