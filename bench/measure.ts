import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { markdownTable } from '../src/support/markdown.js';

/** What the default export of each `<topic>.bench.ts` is handed. It prints its tables with `printTable`. */
export interface Bench {
  /** The Node 24 executable, and the folder of the bundle. */
  readonly node: string;
  readonly dist: string;
  /** The bundled CLI as a command: `[...waybill, 'pack', folder]`. */
  readonly waybill: readonly string[];
  /** With `--small`, inputs shrink so that a run takes seconds. Such a run proves the benchmark, not the speed. */
  readonly small: boolean;
  readonly turns: number;
  /** Whether to run one of the `rows` that the file exports. */
  readonly wants: (row: string) => boolean;
  /** A folder for inputs that outlives the run (see `cached`), and an empty one that goes after the topic. */
  readonly cache: string;
  readonly scratch: string;
}

export interface Contender {
  readonly name: string;
  /** A program and its arguments; for a pipeline, `['sh', '-c', '...']`. */
  readonly command: readonly string[];
  readonly cwd?: string;
  /** Added to PATH, which is the only variable inherited. */
  readonly env?: Readonly<Record<string, string>>;
  readonly exitCode?: number;
  /** Runs before each turn, off the clock. */
  readonly before?: () => void;
}

export interface Measurement {
  readonly name: string;
  /** Medians over the turns. CPU time includes child processes. */
  readonly seconds: number;
  readonly cpuSeconds: number;
  /** The largest resident size of any one process in any turn. */
  readonly peakBytes: number;
}

const GNU_TIME = '/usr/bin/time';

/** Runs whole processes in turns, so that a drift in the machine's speed falls on all alike. */
export function measure<const C extends readonly Contender[]>(
  contenders: C,
  turns: number,
): { -readonly [K in keyof C]: Measurement } {
  const rounds = Array.from({ length: turns }, () => contenders.map(runOnce));
  return contenders.map(({ name }, index) => {
    const runs = rounds.map((round) => round[index] as Measurement);
    return {
      name,
      seconds: median(runs.map((run) => run.seconds)),
      cpuSeconds: median(runs.map((run) => run.cpuSeconds)),
      peakBytes: Math.max(...runs.map((run) => run.peakBytes)),
    };
  }) as { -readonly [K in keyof C]: Measurement };
}

function runOnce({ name, command, cwd, env, exitCode = 0, before }: Contender): Measurement {
  if (!existsSync(GNU_TIME)) throw new Error(`The benchmarks need GNU time at ${GNU_TIME} (Debian's package "time").`);
  before?.();
  const folder = mkdtempSync(join(tmpdir(), 'waybill-usage-'));
  try {
    const report = join(folder, 'usage');
    const started = performance.now();
    const run = spawnSync(GNU_TIME, ['-q', '-f', '%U %S %M', '-o', report, ...command], {
      cwd,
      env: { PATH: process.env.PATH, ...env },
      stdio: ['ignore', 'ignore', 'pipe'],
      maxBuffer: 1 << 28,
    });
    const seconds = (performance.now() - started) / 1000;
    if (run.status !== exitCode) throw new Error(`${name} exited with ${run.status}: ${run.error ?? run.stderr}`);
    const [user = 0, system = 0, kibibytes = 0] = readFileSync(report, 'utf8').split(' ').map(Number);
    return { name, seconds, cpuSeconds: user + system, peakBytes: kibibytes * 1024 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/** A folder in the cache, filled by `build` unless an earlier run finished doing so. */
export async function cached(
  bench: Pick<Bench, 'cache'>,
  name: string,
  build: (folder: string) => unknown,
): Promise<string> {
  const folder = join(bench.cache, name);
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.unfinished`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  await build(unfinished);
  renameSync(unfinished, folder);
  return folder;
}

export function seconds(value: number): string {
  return value < 0.2 ? `${Math.round(value * 1000)} ms` : `${value.toFixed(2)} s`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e8 ? 1 : 0)} MB`;
}

export function ratio(value: number): string {
  return `${value.toFixed(2)}x`;
}

/** A figure beside the most it may be: `0.71x (at most 0.80x: met)`. */
export function against(value: number, most: number, show: (value: number) => string = ratio): string {
  return `${show(value)} (at most ${show(most)}: ${value <= most ? 'met' : 'MISSED'})`;
}

export function printTable(title: string, head: readonly string[], rows: readonly (readonly string[])[]): void {
  console.log(`\n### ${title}\n\n${markdownTable(head, rows)}`);
}

/** A column for each input. All columns have the same keys, which label the lines. */
export function printColumns(title: string, columns: Readonly<Record<string, Readonly<Record<string, string>>>>): void {
  const cells = Object.values(columns);
  const lines = Object.keys(cells[0] ?? {}).map((label) => [label, ...cells.map((column) => column[label] ?? '')]);
  printTable(title, ['Measure', ...Object.keys(columns)], lines);
}

/** Waybill beside the program that it is held to. */
export function printAgainst(title: string, theirs: Measurement, ours: Measurement, most: number): void {
  printTable(
    title,
    ['Command', 'Time', 'Ratio', 'Peak memory'],
    [
      [theirs.name, seconds(theirs.seconds), '', megabytes(theirs.peakBytes)],
      [ours.name, seconds(ours.seconds), against(ours.seconds / theirs.seconds, most), megabytes(ours.peakBytes)],
    ],
  );
}
