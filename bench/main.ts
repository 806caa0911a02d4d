import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Bench, cached } from './measure.js';
import { fetchPackage } from './registry.js';

/** A `<topic>.bench.ts`. Its `rows` can be run one by one, as `<topic>:<row>`. */
interface Topic {
  readonly default: (bench: Bench) => void | Promise<void>;
  readonly rows?: readonly string[];
}

const SUFFIX = '.bench.ts';
const NODE_VERSION = '24.24.0';

const project = join(import.meta.dirname, '..');
const topics = new Map<string, Topic>();
for (const file of readdirSync(import.meta.dirname).sort()) {
  if (file.endsWith(SUFFIX)) topics.set(file.slice(0, -SUFFIX.length), await import(`./${file}`));
}
const known = [...topics].flatMap(([name, { rows = [] }]) => [name, ...rows.map((row) => `${name}:${row}`)]);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { small: { type: 'boolean' }, turns: { type: 'string' }, help: { type: 'boolean' } },
});
const small = values.small ?? false;
const turns = Number(values.turns ?? (small ? 1 : 5));
if (values.help || !Number.isInteger(turns) || turns < 1 || positionals.some((topic) => !known.includes(topic))) {
  console.error(`Usage: npm run bench -- [--small] [--turns N] [topic[:row]...]\nTopics and rows: ${known.join(', ')}`);
  console.error('WAYBILL_DIST names another bundle than dist/, and WAYBILL_NODE another Node than version 24.');
  console.error('WAYBILL_GORELEASER names goreleaser, if it is not on the PATH.');
  process.exit(values.help ? 0 : 2);
}

const cache = join(project, '.cache', 'bench');
mkdirSync(cache, { recursive: true });
const node = process.env.WAYBILL_NODE ?? (await node24());
const dist = resolve(process.env.WAYBILL_DIST ?? join(project, 'dist'));

const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`Node ${version} on ${process.platform}, ${machine}. Turns: ${turns}${small ? ', at small scale' : ''}.`);

const asked = positionals.length > 0 ? positionals : known;
for (const topic of new Set(asked.map((name) => name.replace(/:.*/, '')))) {
  const scratch = mkdtempSync(join(tmpdir(), 'waybill-bench-'));
  const wants = (row: string): boolean => asked.includes(topic) || asked.includes(`${topic}:${row}`);
  const bench: Bench = { node, dist, waybill: [node, join(dist, 'cli.js')], small, turns, wants, cache, scratch };
  console.log(`\n## ${topic}`);
  try {
    await topics.get(topic)?.default(bench);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function node24(): Promise<string> {
  if (process.versions.node.startsWith('24.')) return process.execPath;
  const spec = `node-${process.platform}-${process.arch}@${NODE_VERSION}`;
  return join(await cached({ cache }, spec, (folder) => fetchPackage(spec, folder)), 'bin', 'node');
}
