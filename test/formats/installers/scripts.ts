import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { installerScripts } from '../../../src/formats/installers/installers.js';
import { sha256 } from '../../../src/support/files.js';
import { judge } from '../../support/judges.js';
import { scratch, writeTree } from '../../support/scratch.js';

const EMPTY_RELEASE = {
  name: 'demo',
  version: '1.0',
  tag: 'v1.0',
  assets: [],
  targets: {},
  checksums: [],
  manifestName: 'release-manifest.json',
  downloadUrl: 'http://127.0.0.1:1',
};

/** The texts of a release's scripts, by name. */
export function scriptsOf(release = {}) {
  return Object.fromEntries(installerScripts({ ...EMPTY_RELEASE, ...release }).map(({ name, text }) => [name, text]));
}

/** The manifest's `assets` and `targets` for ready-made files, given as `{ target: [name, bytes, kind] }`. */
export function readyMade(files) {
  const assets = Object.entries(files).map(([target, [name, bytes = 'x', kind = 'file']]) => {
    return { name, kind, target, size: Buffer.byteLength(bytes), sha256: sha256(bytes) };
  });
  const targets = assets.map(({ target, name, sha256 }) => [target, { asset: { name }, integrity: { sha256 } }]);
  return { assets, targets: Object.fromEntries(targets) };
}

/** Puts a release of ready-made files, with a manifest and no sidecars, on a site. Gives its scripts. */
export function serveReadyMade(site, version, files, more = {}) {
  const manifest = { manifestVersion: 1, name: 'demo', version, tag: `v${version}`, ...readyMade(files), ...more };
  const served = { ...Object.fromEntries(Object.values(files)), 'release-manifest.json': JSON.stringify(manifest) };
  const lines = Object.entries(served).map(([name, bytes]) => `${sha256(bytes)}  ${name}\n`);
  writeTree(join(site.root, manifest.tag), { ...served, SHA256SUMS: lines.join('') });
  return scriptsOf({ ...manifest, downloadUrl: site.url });
}

export function recordIn(dir) {
  return JSON.parse(readFileSync(join(dir, '.waybill-install.json'), 'utf8'));
}

/** Runs shell text after the functions of install.sh. */
export function withScriptFunctions(commands, env = {}) {
  const input = scriptsOf()['install.sh'].replace('main "$@"', () => commands);
  return judge('sh', [], { input, env: { LC_ALL: 'C', ...env }, cwd: scratch() });
}

/** A reply of no stated size that never ends. */
export function endless(_request, response) {
  const zeros = new Readable({ read: () => zeros.push(Buffer.alloc(65536)) });
  zeros.pipe(response.on('close', () => zeros.destroy()));
}

/** Versions in the spellings of semver, calver, PEP 440 and Maven. */
export const VERSIONS =
  `0.9 1.0.dev4 1.0a1 1.0a1.dev2 1.0a1.post1 1.0b2 1.0c1 1.0rc1 1.0rc10 1.0pre2 1.0 1.0.0+b 1.0.post1
  1.0.post1.dev3 1.0-r2 1.0.1 1!0.1 1.0.0-1 1.0.0-rc 1.0.0-rc.2 1.0.0-rc10 1.0.0-cr 1.0.0-preview.7 1.0.0-v2 1.0.0-a
  1.0.0-alpha.beta 1.0.0-next-4 1.0.0-SNAPSHOT 1.0.0-M1-SNAPSHOT 1.0.0.M1 1.0.0.Beta1 1.0.0.CR1 1.0.0.Final
  1.0.0-RELEASE 1.0.0.SP1 1.0.0.BUILD-SNAPSHOT 1.0.0.v20231009 1.10 0.0.0-g1234567 0.0.1 2026.01.05 2026-01-06 20260107
  1.18446744073709551616 1.18446744073709551617`.split(/\s+/);
