import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { test } from 'node:test';
import { PROJECT } from './support/waybill.js';

// Each may import only those after it.
const LAYERS = [
  ...['cli', 'action', 'index', 'commands'],
  ...['release', 'cargo', 'release-result', 'metrics', 'app', 'pack', 'install', 'check', 'verify', 'publish'],
  ...['archive', 'seal', 'select', 'pgp', 'options', 'support'],
];
// Options name the default files of a release, from a module that imports nothing.
const LEAF = join('seal', 'release-files.js');

test('imports between the folders of src point one way', () => {
  const source = join(PROJECT, 'src');
  const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0].replace(/\.[jt]s$/, ''));
  const upward = readdirSync(source, { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) =>
      [...readFileSync(join(source, path), 'utf8').matchAll(/(?:from |import\()'(\..*\.js)'/g)]
        .map(([, target]) => join(dirname(path), target))
        .filter((target) => target !== LEAF && (layerOf(path) === -1 || layerOf(target) < layerOf(path)))
        .map((target) => `${path} -> ${target}`),
    );
  assert.deepEqual(upward, []);
});
