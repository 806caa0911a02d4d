import { createCipheriv, createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Bench, cached } from './measure.js';
import { fetchPackage } from './registry.js';

const TYPESCRIPT = 'typescript@5.9.3';
const RXJS = 'rxjs@7.8.2';
const PACKAGES = [
  TYPESCRIPT,
  RXJS,
  'tslib@2.8.1',
  'lodash@4.17.21',
  'date-fns@4.1.0',
  'core-js@3.45.1',
  'caniuse-lite@1.0.30001750',
  'three@0.180.0',
];

export const CORPORA = { many, binary, mixed };

/** Many small files: the `node_modules` of seven popular packages. */
export function many(bench: Bench): Promise<string> {
  return cached(bench, bench.small ? 'many-small' : 'many', (folder) => {
    for (const spec of bench.small ? [RXJS] : PACKAGES) fetchPackage(spec, join(folder, spec.replace(/@.*/, '')));
  });
}

/** One large executable: the Node that runs the benchmark. */
function binary(bench: Bench): Promise<string> {
  const bytes = readFileSync(bench.node).subarray(0, bench.small ? 5e6 : undefined);
  return cached(bench, `binary-${bytes.length}`, (folder) =>
    writeFileSync(join(folder, 'node'), bytes, { mode: 0o755 }),
  );
}

/** Bytes that will not shrink, beside text that will. */
function mixed(bench: Bench): Promise<string> {
  return cached(bench, bench.small ? 'mixed-small' : 'mixed', (folder) => {
    writeNoise(join(folder, 'random.bin'), bench.small ? 5e6 : 200e6);
    fetchPackage(bench.small ? RXJS : TYPESCRIPT, join(folder, 'package'));
  });
}

/** Short source files, a hundred to a folder. */
export function sourceFiles(bench: Bench, files: number): Promise<string> {
  return cached(bench, `source-files-${files}`, (folder) => {
    for (let index = 0; index < files; index++) {
      const parent = join(folder, `module-${Math.floor(index / 100)}`);
      if (index % 100 === 0) mkdirSync(parent);
      const lines = Array.from({ length: 5 + (index % 50) }, (_, line) => `export const v${line} = ${index * line};\n`);
      writeFileSync(join(parent, `file-${index}.js`), lines.join(''));
    }
  });
}

/** Appends random bytes that are the same in every run. */
export function writeNoise(path: string, size: number): void {
  const cipher = createCipheriv('aes-256-ctr', createHash('sha256').update('noise').digest(), Buffer.alloc(16));
  const zeros = Buffer.alloc(1 << 24);
  for (let left = size; left > 0; left -= zeros.length) appendFileSync(path, cipher.update(zeros.subarray(0, left)));
}
