// The rules for imports that docs/architecture.md states. Imports of types and dynamic imports count too.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { toPosix } from '../src/support/paths.js';
import { PROJECT } from './support/waybill.js';

const BELOW = {
  'index.ts': ['publisher', 'consumer', 'apps', 'formats', 'support'],
  fronts: ['publisher', 'consumer', 'apps', 'services', 'formats', 'support'],
  publisher: ['apps', 'services', 'formats', 'support'],
  consumer: ['services', 'formats', 'support'],
  apps: ['services', 'formats', 'support'],
  services: ['formats', 'support'],
  formats: ['support'],
  support: [],
};
const KEPT_FOR_RELEASED_TESTS = ['commands/table.ts', 'options/spec.ts'];

const filesIn = (folder) => readdirSync(join(PROJECT, folder), { recursive: true }).map(toPosix);
const files = filesIn('src').filter((path) => path.endsWith('.ts') && !KEPT_FOR_RELEASED_TESTS.includes(path));
const specifiers = files.flatMap((from) =>
  [...readFileSync(join(PROJECT, 'src', from), 'utf8').matchAll(/\b(?:from |import ?\(?\s*)'([^'\s]+)'/g)].map(
    ([, specifier]) => [from, specifier],
  ),
);
const imports = specifiers
  .filter(([, specifier]) => specifier.startsWith('.') && specifier.endsWith('.js'))
  .map(([from, specifier]) => [from, posix.join(posix.dirname(from), specifier).replace(/\.js$/, '.ts')]);

const layerOf = (path) => path.split('/')[0];
const shown = (edges) => edges.map((edge) => edge.join(' -> '));

function cyclesIn(edges) {
  const next = new Map();
  for (const [from, to] of edges) next.set(from, (next.get(from) ?? new Set()).add(to));
  const cycles = [];
  const done = new Set();
  const visit = (node, way) => {
    if (way.includes(node)) cycles.push([...way.slice(way.indexOf(node)), node]);
    if (way.includes(node) || done.has(node)) return;
    for (const to of next.get(node) ?? []) visit(to, [...way, node]);
    done.add(node);
  };
  for (const node of next.keys()) visit(node, []);
  return shown(cycles);
}

test('every file is in a layer, and imports only its own and those below', () => {
  assert.ok(imports.length > files.length);
  assert.deepEqual(
    files.filter((path) => !Object.hasOwn(BELOW, layerOf(path))),
    [],
  );
  const upward = imports.filter(([from, to]) => ![layerOf(from), ...BELOW[layerOf(from)]].includes(layerOf(to)));
  assert.deepEqual(shown(upward), []);
});

test('no files form a cycle', () => {
  assert.deepEqual(cyclesIn([...['ab', 'bc', 'ca'].map((edge) => [...edge])]), ['a -> b -> c -> a']);
  assert.deepEqual(cyclesIn(imports), []);
});

test('no folders inside a layer form a cycle', () => {
  const folderOf = (path) => /^(?:fronts|formats|services|publisher|consumer)\/[^/]+(?=\/)/.exec(path)?.[0];
  const edges = imports.map((edge) => edge.map(folderOf)).filter(([from, to]) => from && to && from !== to);
  assert.deepEqual(cyclesIn(edges), []);
});

test('the publisher enters apps from one file', () => {
  const entering = imports.filter(([from, to]) => layerOf(from) === 'publisher' && layerOf(to) === 'apps');
  assert.deepEqual([...new Set(entering.map(([from]) => from))], ['publisher/deploy.ts']);
});

test('formats know no options and send no requests', () => {
  const forbidden = /^support\/(options\/|http\/(?!address))/;
  assert.deepEqual(shown(imports.filter(([from, to]) => layerOf(from) === 'formats' && forbidden.test(to))), []);
});

test("only the Action imports the runner's toolkit", () => {
  const users = specifiers.filter(([, specifier]) => /^@actions\/(core|artifact)/.test(specifier));
  assert.deepEqual(shown(users.filter(([from]) => !from.startsWith('fronts/action/'))), []);
});

test('every file is imported, or is an entry point', () => {
  const imported = new Set(imports.map(([, to]) => to));
  const isEntry = (path) => /^index\.ts$|\/main\.ts$|-worker\.ts$|\.d\.ts$/.test(path);
  assert.deepEqual(
    files.filter((path) => !imported.has(path) && !isEntry(path)),
    [],
  );
});

test('the folders of the tests mirror those of the source', () => {
  const own = ['e2e', 'fakes', 'released', 'workflows'];
  const folders = filesIn('test')
    .filter((path) => path.endsWith('.test.ts') && !own.includes(layerOf(path)))
    .map(posix.dirname);
  assert.deepEqual(
    [...new Set(folders)].filter((folder) => !existsSync(join(PROJECT, 'src', folder))),
    [],
  );
});
