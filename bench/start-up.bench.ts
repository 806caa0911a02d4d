import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { against, type Bench, measure, megabytes, printTable, seconds } from './measure.js';
import { packer, waybillPack } from './pack-runs.js';

const MOST_RATIO = 2.2;

/** Packing one small file, which is all start-up. */
export default function startUp(bench: Bench): void {
  const inScratch = (name: string, text = ''): string => {
    writeFileSync(join(bench.scratch, name), text);
    return join(bench.scratch, name);
  };
  const file = inScratch('hello.txt', 'Hello.\n');
  const action = packer(bench, 'Action', (out) => ({
    command: [bench.node, join(bench.dist, 'action.js')],
    env: {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: bench.scratch,
      GITHUB_OUTPUT: inScratch('output'),
      GITHUB_STEP_SUMMARY: inScratch('summary'),
      GITHUB_API_URL: 'http://127.0.0.1:1',
      GITHUB_SERVER_URL: 'http://127.0.0.1:1',
      INPUT_COMMAND: 'pack',
      INPUT_PATH: file,
      INPUT_NAME: 'demo',
      INPUT_VERSION: '1.0.0',
      INPUT_OUT: out,
    },
  }));
  const bare = { name: '`node -e 0`', command: [bench.node, '-e', '0'] };
  const results = measure([bare, waybillPack(bench, 'CLI', file), action], bench.turns * 5);
  const rows = results.map((one, index) => [
    one.name,
    seconds(one.seconds),
    index === 0 ? '' : against(one.seconds / results[0].seconds, MOST_RATIO),
    megabytes(one.peakBytes),
  ]);
  printTable('One small file, as tar.gz and zip', ['Command', 'Time', 'Ratio', 'Peak memory'], rows);
}
