import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatChecksums } from '../src/formats/checksums/write.js';
import { sha256 } from '../src/support/files.js';
import { against, type Bench, type Contender, cached, measure, megabytes, printTable, seconds } from './measure.js';

const EXTENSIONS = ['js', 'js', 'js', 'd.ts', 'js.map', 'json', 'md', 'txt'];
const RULES = [
  '*.log',
  '[Dd]ebug/',
  '**/cache/**',
  '/tmp/',
  '*.py[cod]',
  'vendor/',
  '!vendor/LICENSE',
  '*.tmp',
  '!keep.tmp',
];

/** Ten times the input may take at most twelve times as long. */
export default async function scale(bench: Bench): Promise<void> {
  const [files, assets] = bench.small ? [200, 10] : [14_000, 200];
  const tree = (count: number): Promise<string> =>
    cached(bench, `scale-${count}`, (folder) => writeCorpus(folder, count));
  const release = (count: number): Promise<string> =>
    cached(bench, `scale-release-${count}`, (folder) => writeFiles(folder, count, (index) => `asset-${index}.bin`));
  const catalog = join(bench.scratch, 'catalog.json');
  const jobs = [
    { count: files, input: tree, args: ['ls', 'tree'] },
    { count: files, input: tree, args: ['ls', 'tree', '--ignore-file', 'rules'] },
    { count: files, input: tree, args: ['ls', 'tree', '--ignore-file', 'rules', '--explain'] },
    { count: files, input: tree, args: ['catalog', 'tree', '--output', catalog] },
    { count: files, input: tree, args: ['check', 'tree', '--against', catalog] },
    { count: files, input: tree, args: ['check', 'tree', '--against', 'tree/SHA256SUMS'] },
    { count: assets, input: release, args: ['verify', '.'] },
  ];
  const atScale = async (times: number): Promise<Contender[]> => {
    const contenders: Contender[] = [];
    for (const { count, input, args } of jobs) {
      const name = `\`${args.join(' ').replace(catalog, 'catalog.json')}\``;
      contenders.push({ name, command: [...bench.waybill, ...args], cwd: await input(count * times) });
    }
    return contenders;
  };
  const usual = measure(await atScale(1), bench.turns);
  const tenfold = measure(await atScale(10), bench.turns);
  const rows = usual.map((small, index) => {
    const large = tenfold[index] ?? small;
    const growth = against(large.seconds / small.seconds, 12);
    return [
      small.name,
      String(jobs[index]?.count),
      seconds(small.seconds),
      seconds(large.seconds),
      growth,
      megabytes(large.peakBytes),
    ];
  });
  printTable(
    'At a usual size and at ten times that',
    ['Command', 'Files', 'Time', 'Time at 10x', 'Growth', 'Peak memory at 10x'],
    rows,
  );
}

/** Small files, twenty to a folder, as in a node_modules. */
function writeCorpus(folder: string, count: number): void {
  writeFileSync(join(folder, 'rules'), RULES.join('\n'));
  writeFiles(join(folder, 'tree'), count, (index) => {
    const way = `package-${Math.floor(index / 400)}/lib/part-${Math.floor(index / 20) % 20}`;
    return `${way}/file-${index}.${EXTENSIONS[index % EXTENSIONS.length]}`;
  });
}

function writeFiles(folder: string, count: number, nameOf: (index: number) => string): void {
  const sums = Array.from({ length: count }, (_, index) => {
    const name = nameOf(index);
    const text = `${name}\n`.repeat(1 + (index % 60));
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
    return { name, sha256: sha256(text) };
  });
  writeFileSync(join(folder, 'SHA256SUMS'), formatChecksums(sums));
}
