import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sourceFiles } from './corpora.js';
import { against, type Bench, measure, megabytes, printTable, seconds } from './measure.js';
import { archivesOf, ON_64_CORES, type Packer, waybillPack } from './pack-runs.js';

const MOST_GROWTH = 12;
const MOST_MEMORY = 256e6;
const MOST_MEMORY_FOR_FILES = 400e6;
const MiB = 2 ** 20;

/** Ten times the input, and archives that need Zip64. Takes about 11 GB of disk. */
export default async function packScale(bench: Bench): Promise<void> {
  const rows: string[][] = [];
  const scale = bench.small ? 1 / 100 : 1;
  const tenfold = (tenth: Packer, whole: Packer, files: number, mostMemory: number): void => {
    const [less, more] = measure([tenth, whole], Math.min(bench.turns, 3));
    const growth = against(more.seconds / less.seconds, MOST_GROWTH);
    rows.push([less.name, seconds(less.seconds), '', megabytes(less.peakBytes), '']);
    rows.push([
      more.name,
      seconds(more.seconds),
      growth,
      against(more.peakBytes, mostMemory, megabytes),
      judge(whole, files),
    ]);
  };
  const once = (one: Packer, files: number, mostMemory: number): void => {
    const [{ name, seconds: time, peakBytes }] = measure([one], 1);
    rows.push([name, seconds(time), '', against(peakBytes, mostMemory, megabytes), judge(one, files)]);
  };

  const files = 70_000 * scale;
  const few = waybillPack(bench, `${files / 10} files`, await sourceFiles(bench, files / 10));
  const many = waybillPack(bench, `${files} files`, await sourceFiles(bench, files));
  tenfold(few, many, files, MOST_MEMORY_FOR_FILES);
  once({ ...many, name: 'The same, with the threads of 64 cores', env: ON_64_CORES }, files, MOST_MEMORY_FOR_FILES);

  const program = readFileSync(bench.node).subarray(0, 50e6 * scale);
  const [tenth, whole] = [1, 10].map((copies) => {
    const folder = folderWith(bench, `copies-${copies}`, Buffer.concat(Array(copies).fill(program)));
    return waybillPack(bench, `A file of ${megabytes(copies * program.length)}`, folder);
  });
  tenfold(tenth, whole, 2, MOST_MEMORY);

  // Stored, the archives themselves pass 4 GiB, and so does the offset of the file that follows.
  const size = Math.round(5 * 1024 * scale);
  const huge = folderWith(bench, 'huge', program);
  truncateSync(join(huge, 'large'), size * MiB);
  once(waybillPack(bench, `A file of ${size} MiB, mostly zeros`, huge), 2, MOST_MEMORY);
  once(
    {
      ...waybillPack(bench, 'The same at level 0, with the threads of 64 cores', huge, ['--level', '0']),
      env: ON_64_CORES,
    },
    2,
    MOST_MEMORY,
  );

  printTable('tar.gz and zip', ['Input', 'Time', 'Against a tenth', 'Peak memory', 'tar and unzip'], rows);
}

function folderWith(bench: Bench, name: string, large: Buffer): string {
  const folder = join(bench.scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'large'), large);
  writeFileSync(join(folder, 'small'), 'After the large one.\n');
  return folder;
}

/** Has tar and unzip read every byte and find every file, then frees the disk. */
function judge(one: Packer, files: number): string {
  const [tarball, zip] = archivesOf(one);
  const run = (program: string, ...args: string[]): string =>
    execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  run('unzip', '-tq', zip);
  for (const listing of [run('tar', '-tzf', tarball), run('unzip', '-Z1', zip)]) {
    const found = listing.split('\n').filter((name) => name !== '' && !name.endsWith('/')).length;
    if (found !== files) throw new Error(`${one.name}: an archive lists ${found} files, not ${files}.`);
  }
  rmSync(one.out, { recursive: true });
  return 'accepted';
}
