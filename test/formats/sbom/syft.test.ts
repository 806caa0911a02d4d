import assert from 'node:assert/strict';
import { copyFileSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { test } from 'node:test';
import { findProgram, judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { PROJECT } from '../../support/waybill.js';
import { CRATES, pom, programs, sbomOfEntries, schema, zip } from './samples.js';

const CATALOGERS = 'javascript-package python-installed-package go-module-binary cargo-auditable-binary java-archive';

/** Checks that Waybill and syft find the same purls in a folder, and returns them. */
async function sameAsSyft(folder) {
  const catalogers = CATALOGERS.split(' ').map((name) => `${name}-cataloger`);
  const args = [`dir:${folder}`, '-q', '-o', 'syft-json', '--override-default-catalogers', catalogers.join()];
  const env = { SYFT_CHECK_FOR_APP_UPDATE: 'false', SYFT_CACHE_DIR: scratch() };
  const { artifacts } = JSON.parse(judge('syft', [...args, '--select-catalogers=-file'], { env }));
  const entries = readdirSync(folder, { recursive: true })
    .map((path) => ({ path: path.replaceAll(sep, '/'), source: join(folder, path) }))
    .filter(({ source }) => statSync(source).isFile());
  const { text, refs, warnings } = await sbomOfEntries(entries);
  assert.deepEqual(warnings, []);
  assert.equal(await schema.validate(text), null);
  assert.deepEqual(refs, [...new Set(artifacts.map(({ purl }) => purl))].sort());
  return refs;
}

test('syft finds the same in real Go and Rust programs', needs('linux', 'syft', 'act', 'zizmor'), async () => {
  const folder = scratch();
  for (const name of ['act', 'zizmor']) copyFileSync(findProgram(name), join(folder, name));
  const purls = await sameAsSyft(folder);
  for (const start of ['pkg:golang/github.com/nektos/act@', 'pkg:cargo/zizmor@']) {
    assert.ok(
      purls.some((purl) => purl.startsWith(start)),
      start,
    );
  }
});

test('syft finds the same in npm packages, Python distributions, jars and lists of crates', needs('syft'), async () => {
  const folder = scratch({
    'A_b.c-1.0.dist-info/METADATA': 'Metadata-Version: 2.1\nName: A_b.c\nVersion: 1.0\n',
    'app-1.0.jar': zip({
      'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\n',
      ...pom('org.x', 'app', '1.0'),
      'lib/b-2.0.jar': zip({ 'META-INF/MANIFEST.MF': 'Manifest-Version: 1.0\n', ...pom('org.x', 'b', '2.0') }),
    }),
    tool: { content: programs.elf('.dep-v0', CRATES), mode: 0o755 },
  });
  for (const name of ['node_modules/yauzl', 'node_modules/@actions/core']) {
    cpSync(join(PROJECT, name, 'package.json'), join(folder, name, 'package.json'));
  }
  assert.equal((await sameAsSyft(folder)).length, 7);
});

test('Go programs are read for each format, word size and byte order', needs('go'), async () => {
  const folder = scratch({
    'go.mod': 'module example.com/app\ngo 1.21\nrequire example.com/lib v1.0.0\nreplace example.com/lib => ./lib\n',
    'main.go': 'package main\nimport "example.com/lib"\nfunc main() { println(lib.Name) }\n',
    'lib/go.mod': 'module example.com/lib\n',
    'lib/lib.go': 'package lib\nvar Name = "lib"\n',
  });
  const offline = { CGO_ENABLED: '0', GOPROXY: 'off', GOTOOLCHAIN: 'local', GOFLAGS: '-buildvcs=false' };
  const go = /go([\d.]+)/.exec(judge('go', ['version'], { env: offline }))[1];
  const expected = ['example.com/app@v1.2.3', 'example.com/lib', `stdlib@${go}`].map((name) => `pkg:golang/${name}`);
  const purlsOf = async (name) => (await sbomOfEntries([{ path: name, source: join(folder, name) }])).refs;
  for (const [GOOS, GOARCH] of [
    ['darwin', 'arm64'],
    ['windows', 'amd64'],
    ['linux', 'mips'],
  ]) {
    const args = ['build', '-ldflags', '-s -w -X main.version=1.2.3', '-o', GOOS];
    judge('go', args, { cwd: folder, env: { ...offline, GOOS, GOARCH } });
    assert.deepEqual(await purlsOf(GOOS), expected, GOOS);
  }
  // As sstrip leaves a 32-bit program: with no section table.
  writeFileSync(join(folder, 'stripped'), readFileSync(join(folder, 'linux')).fill(0, 32, 36).fill(0, 46, 52));
  assert.deepEqual(await purlsOf('stripped'), expected);
});
