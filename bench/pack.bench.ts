import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CORPORA } from './corpora.js';
import { against, type Bench, measure, median, megabytes, printColumns, seconds } from './measure.js';
import { ON_64_CORES, type Packer, PIGZ, peerPack, sizesOf, waybillPack } from './pack-runs.js';

export const rows = ['many', 'binary', 'mixed'] as const;

/** The most that each ratio may be. */
const TARGETS = {
  many: { alone: 1, both: 0.92, withoutSha: 1, share: undefined },
  binary: { alone: 0.8, both: 0.49, withoutSha: 0.55, share: undefined },
  mixed: { alone: 0.5, both: 0.27, withoutSha: 0.33, share: 0.35 },
};
const MOST_SIZE = 1.04;
const MOST_MEMORY = 256e6;
/** Hides an x86 processor's SHA instructions from OpenSSL, and so from Node. */
const WITHOUT_SHA = { OPENSSL_ia32cap: ':~0x20000000' };

/** `waybill pack` against `tar -I pigz` and `sha256sum`. */
export default async function pack(bench: Bench): Promise<void> {
  const columns: Record<string, Record<string, string>> = {};
  for (const row of rows.filter(bench.wants)) columns[row] = compare(bench, await CORPORA[row](bench), TARGETS[row]);
  printColumns('Packing', columns);
}

function compare(bench: Bench, folder: string, most: (typeof TARGETS)[keyof typeof TARGETS]): Record<string, string> {
  const shares = join(bench.scratch, 'shares');
  rmSync(shares, { force: true });
  const noteShare = { NODE_OPTIONS: `--import=${import.meta.resolve('./main-thread-share.mjs')}`, SHARES: shares };
  const withEnv = (one: Packer, env: Packer['env']): Packer => ({ ...one, env: { ...one.env, ...env } });
  const ours = waybillPack(bench, 'waybill', folder);
  const theirs = peerPack(bench, PIGZ, folder);
  const [pigz, alone, both, slowPigz, slowBoth] = measure(
    [
      theirs,
      waybillPack(bench, 'waybill, tar.gz', folder, ['--formats', 'tar.gz']),
      ours,
      withEnv(theirs, WITHOUT_SHA),
      withEnv(ours, { ...WITHOUT_SHA, ...noteShare }),
    ],
    bench.turns,
  );
  const [wide] = measure([withEnv(ours, ON_64_CORES)], 1);
  const share = median(readFileSync(shares, 'utf8').trim().split('\n').map(Number));
  return {
    '`tar -I pigz`': seconds(pigz.seconds),
    'Waybill, tar.gz and zip': seconds(both.seconds),
    'Against pigz': against(both.seconds / pigz.seconds, most.both),
    'Against pigz, without SHA instructions': against(slowBoth.seconds / slowPigz.seconds, most.withoutSha),
    'Against pigz, the tar.gz alone': against(alone.seconds / pigz.seconds, most.alone),
    "The main thread's share, without SHA instructions": most.share
      ? against(share, most.share, percent)
      : percent(share),
    "Size of the tar.gz, against pigz's": against(sizesOf(ours)[0] / sizesOf(theirs)[0], MOST_SIZE),
    'Peak memory': against(Math.max(alone.peakBytes, both.peakBytes), MOST_MEMORY, megabytes),
    'Peak memory, with the threads of 64 cores': against(wide.peakBytes, MOST_MEMORY, megabytes),
  };
}

function percent(share: number): string {
  return `${Math.round(share * 100)}%`;
}
