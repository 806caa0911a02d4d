// Runs every *.test.ts under test/, or under the folders given.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { build } from 'esbuild';

const FOLDERS = ['src', 'test', 'scripts'];

const below = (root: string) =>
  readdirSync(root, { recursive: true, encoding: 'utf8' }).map((path) => join(root, path));

/** Each test file is a process of its own, in which a TypeScript loader would cost about a second. So all is compiled once. */
async function compileInto(outdir: string): Promise<void> {
  for (const path of [...FOLDERS, 'package.json']) {
    cpSync(path, join(outdir, path), { recursive: true, filter: (source) => !source.endsWith('.ts') });
  }
  const entryPoints = FOLDERS.flatMap(below).filter((path) => /(?<!\.d)\.ts$/.test(path));
  await build({ entryPoints, outdir, outbase: '.', target: 'node20.19', sourcemap: true, sourcesContent: false });
}

const roots = process.argv.length > 2 ? process.argv.slice(2) : ['test'];
const tests = roots
  .flatMap((root) => (root.endsWith('.ts') ? root : below(root)))
  .filter((path) => path.endsWith('.test.ts'));
const flags = [
  '--enable-source-maps',
  '--test',
  '--test-reporter=spec',
  `--test-concurrency=${availableParallelism() + 1}`,
];

mkdirSync('.cache', { recursive: true });
const compiled = mkdtempSync(join('.cache', 'tests-'));
try {
  await compileInto(compiled);
  const files = tests.sort().map((path) => join(compiled, relative('.', path)).replace(/\.ts$/, '.js'));
  const env = { ...process.env, WAYBILL_PROJECT: process.cwd() };
  process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit', env }).status ?? 1;
} finally {
  rmSync(compiled, { recursive: true, force: true });
}
