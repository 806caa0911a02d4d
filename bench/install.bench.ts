import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { many } from './corpora.js';
import { type Bench, measure, printAgainst } from './measure.js';
import { waybillPack } from './pack-runs.js';

const MOST_RATIO = 1.3;

/** Installing many small files from a folder, against checking and unpacking the same tar.gz by hand. */
export default async function install(bench: Bench): Promise<void> {
  const corpus = await many(bench);
  const release = waybillPack(bench, 'release', corpus, ['--formats', 'tar.gz']);
  measure([release], 1);
  const dir = join(bench.scratch, 'installed');
  const shared = {
    cwd: release.out,
    env: { HOME: bench.scratch, DIR: dir },
    before(): void {
      rmSync(dir, { recursive: true, force: true });
      mkdirSync(dir);
    },
  };
  const byHand = 'sha256sum -c SHA256SUMS && tar xzf demo-1.0.0.tar.gz -C "$DIR"';
  const [tar, waybill] = measure(
    [
      { ...shared, name: '`sha256sum -c` and `tar xzf`', command: ['sh', '-c', byHand] },
      { ...shared, name: '`install`', command: [...bench.waybill, 'install', '.', '--dir', dir] },
    ],
    bench.turns,
  );
  const [packed, installed] = [corpus, dir].map((folder) => readdirSync(folder, { recursive: true }).length);
  if (installed < packed) throw new Error(`Of ${packed} entries, ${installed} were installed.`);
  printAgainst('Installing many small files', tar, waybill, MOST_RATIO);
}
