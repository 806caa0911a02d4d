import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deflateSync } from 'node:zlib';
import { sha256 } from '../../../src/support/files.js';
import { CRATES, goBuildInfo, programs, sbomOf, universal } from './samples.js';

const goProgram = (lines, options = {}) => programs.elf('.go.buildinfo', goBuildInfo(lines, options));

for (const [format, build] of Object.entries(programs)) {
  test(`crates are read from ${format}, without those that only built the program`, async () => {
    const program = build('.dep-v0', CRATES);
    const { document, refs, byRef } = await sbomOf({ tool: program });
    const [tool, zstd] = ['pkg:cargo/tool@0.1.0', 'pkg:cargo/zstd-sys@2.0.9%2Bzstd.1.5.5'];
    assert.deepEqual(refs, [tool, zstd]);
    assert.deepEqual([byRef[tool].type, byRef[tool].hashes[0].content], ['application', sha256(program)]);
    assert.deepEqual(document.dependencies, [
      { ref: 'release', dependsOn: [tool] },
      { ref: tool, dependsOn: [zstd] },
      { ref: zstd, dependsOn: [] },
    ]);
  });
}

test('a replaced Go module is listed as what took its place', async () => {
  const lines = [
    'path\ta.io/app/cmd',
    'mod\ta.io/app\t(devel)\t',
    'dep\ta.io/old\tv1.0.0',
    '=>\ta.io/fork\tv2.0.0+incompatible\th1:x',
    '',
    'dep\ta.io/local\tv1.0.0',
    '=>\t../local\t(devel)\t',
  ];
  const { refs } = await sbomOf({ app: goProgram(lines, { goVersion: 'go1.23rc1 X:boringcrypto' }) });
  const expected = ['a.io/app', 'a.io/fork@v2.0.0%2Bincompatible', 'a.io/local', 'stdlib@1.23rc1'];
  assert.deepEqual(
    refs,
    expected.map((module) => `pkg:golang/${module}`),
  );
});

test('a Go program that was built from files gets its module, and the version that was linked in', async () => {
  const lines = ['path\tcommand-line-arguments', 'dep\ta.io/app\t(devel)\t', 'build\t-ldflags="-X main.version=1.2.3"'];
  const [app] = (await sbomOf({ app: goProgram(lines) })).document.components;
  assert.deepEqual([app.purl, app.type], ['pkg:golang/a.io/app@v1.2.3', 'application']);
});

test('a module that several programs were built from has no hash', async () => {
  const [a, b] = ['a', 'b'].map((name) => goProgram([`path\ta.io/app/${name}`, 'mod\ta.io/app\tv1.0.0']));
  const [app] = (await sbomOf({ a, b })).document.components;
  assert.deepEqual([app.hashes, app.evidence.occurrences], [undefined, [{ location: 'a' }, { location: 'b' }]]);
});

test('every part of a universal program is read', async () => {
  const parts = ['x', 'y'].map((name) => programs.machO('__go_buildinfo', goBuildInfo([`dep\ta.io/${name}\tv1`])));
  const { refs } = await sbomOf({ app: universal(...parts) });
  assert.deepEqual(refs, ['pkg:golang/a.io/x@v1', 'pkg:golang/a.io/y@v1', 'pkg:golang/stdlib@1.22.1']);
});

test('a program that cannot be read is a warning that names the cause', async () => {
  for (const [program, cause] of [
    [goProgram([]).subarray(0, 200), /cut short/],
    [goProgram([], { flags: 0 }), /older than 1\.18/],
    [programs.elf('.go.buildinfo', Buffer.alloc(64)), /build information in it is damaged/],
    [programs.pe('UPX1', Buffer.from('UPX!')), /UPX/],
    [programs.elf('.dep-v0', CRATES.subarray(0, 40)), /list of crates in it is damaged/],
    [programs.elf('.dep-v0', deflateSync('{"packages":[1]}')), /list of crates in it is damaged/],
    [programs.elf('.dep-v0', deflateSync(Buffer.alloc(9 * 1024 * 1024))), /8 MiB/],
  ]) {
    const { refs, warnings } = await sbomOf({ program });
    assert.deepEqual(refs, []);
    assert.match(warnings.join(), cause);
  }
});
