// Builds dist/, or the folder given as an argument.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import * as scriptBodies from '../src/formats/installers/script-body.js';
import { coreChunk } from './core-chunk.js';
import { writeDeclarations } from './declarations.js';
import { thirdPartyNotices } from './notices.js';

const OPENPGP = 'node_modules/openpgp/dist/openpgp.min.mjs';
const LIBLZMA = ['liblzma.js', 'liblzma.wasm'].map((name) => `node_modules/node-liblzma/lib/wasm/${name}`);
const outdir = resolve(process.argv[2] ?? 'dist');

// openpgp is LGPL, so it stays a file of its own that users can replace. Its browser build is taken because that
// one has secp256k1 and Brainpool built in, where the Node build loads eckey-utils at run time (as the tests do).
const separateOpenpgp: Plugin = {
  name: 'separate-openpgp',
  setup: (bundler) => bundler.onResolve({ filter: /^openpgp$/ }, () => ({ path: './openpgp.js', external: true })),
};

// node-liblzma is LGPL too. Its two files lie unchanged beside the bundle, where xz.ts is made to look for them.
const separateLiblzma: Plugin = {
  name: 'separate-liblzma',
  setup(bundler) {
    bundler.onResolve({ filter: /^node-liblzma\/wasm\// }, ({ path }) => ({
      path: `./${basename(path)}`,
      external: true,
    }));
    bundler.onLoad({ filter: /archive[\\/]xz\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace('node-liblzma/wasm/liblzma.wasm', './liblzma.wasm'),
      loader: 'ts',
    }));
  },
};

// Outside node_modules, Node warns of the Buffer constructor.
const quietBzip2: Plugin = {
  name: 'quiet-bzip2',
  setup: (bundler) =>
    bundler.onLoad({ filter: /seek-bzip[\\/]lib[\\/].*\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replaceAll('new Buffer(', 'Buffer.alloc('),
    })),
};

// @actions/core imports an HTTP client for features that Waybill does not use, and loading it would double the
// Action's start-up time. Marking the package's own files as free of side effects lets the unused ones go.
const trimActionsCore: Plugin = {
  name: 'trim-actions-core',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/(oidc-utils|platform)\.js$/ }, ({ path, resolveDir }) =>
      /@actions[\\/]core/.test(resolveDir) ? { path: join(resolveDir, path), sideEffects: false } : undefined,
    ),
};

// The source reads the parts of install.sh and install.ps1 from files, which the bundle does not have beside it.
const inlineInstaller: Plugin = {
  name: 'inline-installer',
  setup: (bundler) =>
    bundler.onLoad({ filter: /installers[\\/]script-body\.ts$/ }, () => ({
      contents: JSON.stringify(scriptBodies),
      loader: 'json',
    })),
};

// readable-stream is a copy of Node's own streams, and four fifths of what writing a zip would load.
const nativeStreams: Plugin = {
  name: 'native-streams',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^readable-stream$/ }, ({ importer }) =>
      /(compress-commons|crc32-stream)[\\/]lib/.test(importer) ? { path: 'node:stream', external: true } : undefined,
    ),
};

const entryPoints = { cli: 'src/fronts/cli/main.ts', action: 'src/fronts/action/main.ts', index: 'src/index.ts' };
const plugins = [separateOpenpgp, separateLiblzma, quietBzip2, trimActionsCore, inlineInstaller, nativeStreams];
const settings = {
  outdir,
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // Names stay, so that the stack trace of a bug can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 400,
  legalComments: 'none',
  // Bundled CommonJS packages require Node's own modules.
  banner: { js: 'const require=process.getBuiltinModule;' },
  external: ['fsevents', 'chokidar'],
  plugins,
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

rmSync(outdir, { recursive: true, force: true });
const split = { ...settings, entryPoints, splitting: true };
const graph = (await build({ ...split, write: false })).metafile.inputs;
const core = coreChunk(graph, Object.values(entryPoints), [
  'src/fronts/commands/table.ts',
  'src/publisher/pack/pack.ts',
]);
const builds = [
  await build({ ...split, plugins: [...plugins, core] }),
  // In one file, since every thread loads it anew.
  await build({ ...settings, entryPoints: ['src/formats/archive/archive-worker.ts'] }),
];

copyFileSync(OPENPGP, join(outdir, 'openpgp.js'));
for (const file of LIBLZMA) writeFileSync(join(outdir, basename(file)), readFileSync(file));
chmodSync(join(outdir, 'cli.js'), 0o755);
writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }\n');
const outputs = builds.flatMap(({ metafile }) => Object.values(metafile.outputs));
const bundled = outputs.flatMap(({ inputs }) => Object.keys(inputs));
writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices([...bundled, OPENPGP, ...LIBLZMA]));
if (process.argv[2] === undefined) writeDeclarations(join(outdir, 'types'));
