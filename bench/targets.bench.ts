import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import { type Bench, type Contender, measure, printAgainst } from './measure.js';

const MOST_RATIO = 0.2;
const TARGETS = ['linux-amd64', 'linux-arm64', 'darwin-amd64', 'darwin-arm64', 'windows-amd64', 'windows-arm64'];
const GORELEASER = process.env.WAYBILL_GORELEASER ?? 'goreleaser';

/** Six programs that are built already become four tar.gz, two zips and their checksums. */
export default function targets(bench: Bench): void {
  const { stdout, error } = spawnSync(GORELEASER, ['--version'], { encoding: 'utf8' });
  if (error !== undefined || !stdout.includes('goreleaser')) {
    console.log(`\nSkipped: ${GORELEASER} does not run. Put goreleaser on the PATH, or name it in WAYBILL_GORELEASER.`);
    return;
  }
  const size = bench.small ? 1e6 : 20e6;
  writeProject(bench, size);
  const contender = (name: string, out: string, command: readonly string[]): Contender => ({
    name,
    command,
    cwd: bench.scratch,
    env: { HOME: bench.scratch, GOPROXY: 'off', GOTOOLCHAIN: 'local' },
    before: () => rmSync(join(bench.scratch, out), { recursive: true, force: true }),
  });
  const [theirs, ours] = measure(
    [
      contender('`goreleaser release --snapshot`', 'theirs', [GORELEASER, 'release', '--snapshot']),
      contender('`waybill pack`', 'ours', [...bench.waybill, 'pack', '--version', '1.0.0', '--out', 'ours']),
    ],
    Math.min(bench.turns, 3),
  );
  const [expected, actual] = ['theirs', 'ours'].map((out) => contentsOf(join(bench.scratch, out)));
  if (expected.length !== TARGETS.length || !isDeepStrictEqual(actual, expected)) {
    throw new Error(`The two wrote different archives: ${JSON.stringify({ expected, actual })}`);
  }
  printAgainst(`Six targets of ${size / 1e6} MB`, theirs, ours, MOST_RATIO);
}

/** Each program is another stretch of the Node executable. */
function writeProject({ node, scratch }: Bench, size: number): void {
  const bytes = readFileSync(node);
  const step = Math.min(size, Math.floor((bytes.length - size) / (TARGETS.length - 1)));
  const archives = TARGETS.map((target, index) => {
    const isWindows = target.startsWith('windows');
    const program = `build/demo_${target}/demo${isWindows ? '.exe' : ''}`;
    mkdirSync(join(scratch, program, '..'), { recursive: true });
    writeFileSync(join(scratch, program), bytes.subarray(index * step, index * step + size), { mode: 0o755 });
    // A "meta" archive holds only the files that it lists, which is how the free goreleaser takes prebuilt ones.
    const files = [{ src: program, strip_parent: true }, 'README.md'];
    return {
      id: target,
      meta: true,
      name_template: `demo-1.0.0-${target}`,
      formats: [isWindows ? 'zip' : 'tar.gz'],
      files,
    };
  });
  const goreleaser = {
    version: 2,
    project_name: 'demo',
    dist: 'theirs',
    builds: [{ skip: true }],
    archives,
    checksum: { name_template: 'SHA256SUMS' },
  };
  const waybill = { name: 'demo', path: 'build/demo_{target}', add: ['README.md'], formats: 'auto' };
  writeFileSync(join(scratch, 'README.md'), '# Demo\n');
  writeFileSync(join(scratch, '.goreleaser.yaml'), stringify(goreleaser));
  writeFileSync(join(scratch, 'waybill.yml'), stringify(waybill));
}

/** Each archive's name and members, once `sha256sum` has accepted the folder. */
function contentsOf(folder: string): string[][] {
  const lines = (program: string, ...args: string[]): string[] =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8' }).trim().split('\n').sort();
  const checked = lines('sha256sum', '-c', 'SHA256SUMS');
  return readdirSync(folder)
    .filter((name) => /\.(tar\.gz|zip)$/.test(name) && checked.includes(`${name}: OK`))
    .sort()
    .map((name) => [name, ...(name.endsWith('.zip') ? lines('unzip', '-Z1', name) : lines('tar', '-tzf', name))]);
}
