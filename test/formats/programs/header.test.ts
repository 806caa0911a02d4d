import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { parseProgramHeader, readProgramHeader } from '../../../src/formats/programs/header.js';
import { judge, needs } from '../../support/judges.js';
import { elfProgram, machOProgram, peProgram } from '../../support/programs.js';
import { scratch } from '../../support/scratch.js';

const parse = (bytes) => parseProgramHeader((at, length) => Buffer.from(bytes).subarray(at, at + length));

test('agrees with readelf about the loader and the glibc of real programs', needs('linux', 'readelf'), () => {
  for (const program of ['/bin/sh', process.execPath]) {
    const printed = judge('readelf', ['--program-headers', '--version-info', program]);
    const needed = [...printed.matchAll(/Name: GLIBC_([\d.]+) +Flags: none/g)].map(([, version]) => version);
    const { loader, glibc, library, os } = readProgramHeader(program);
    assert.equal(loader, /interpreter: (.*)\]/.exec(printed)[1]);
    assert.equal(glibc, needed.sort((a, b) => a.split('.')[1] - b.split('.')[1]).at(-1));
    assert.deepEqual([library, os], [false, 'linux']);
  }
});

test('tells programs from libraries and object files', needs('linux', 'cc'), () => {
  const cwd = scratch({ 'main.c': 'int main(void) { return 0; }' });
  for (const [flag, library] of Object.entries({ '-pie': false, '-no-pie': false, '-shared': true, '-c': true })) {
    judge('cc', ['-fPIC', flag, '-o', 'out', 'main.c'], { cwd });
    assert.equal(readProgramHeader(join(cwd, 'out')).library, library, flag);
  }
});

test('reads the system and CPUs of each format', () => {
  for (const [bytes, expected] of [
    [elfProgram('arm64'), ['elf', undefined, 'arm64']],
    [elfProgram('amd64', { loader: '/system/bin/linker64' }), ['elf', 'android', 'amd64']],
    [machOProgram('arm64'), ['mach-o', 'darwin', 'arm64']],
    [machOProgram('amd64', 'arm64'), ['mach-o', 'darwin', 'amd64', 'arm64']],
    [peProgram('x86'), ['pe', 'windows', 'x86']],
    ['#! /usr/bin/env python3\n', ['script', undefined]],
  ]) {
    const { format, os, arches } = parse(bytes);
    assert.deepEqual([format, os, ...arches], expected);
  }
  const { libc, glibc } = parse(elfProgram('amd64', { loader: '/lib64/ld-linux-x86-64.so.2', glibc: '2.99' }));
  assert.deepEqual([libc, glibc], ['gnu', '2.99']);
});

test('what only starts like a program is none', () => {
  const javaClass = Buffer.from('cafebabe00000041', 'hex');
  for (const bytes of ['', 'MZ is a postcode', '#![no_std]\n', '\x7fELF', javaClass])
    assert.equal(parse(bytes), undefined);
});

test('a damaged or cut header never throws', () => {
  const whole = [elfProgram('amd64', { loader: '/l', glibc: '2.3' }), machOProgram('amd64', 'arm64'), peProgram('x86')];
  const changes = fc.array(fc.tuple(fc.nat(639), fc.nat(255)), { maxLength: 30 });
  const file = join(scratch(), 'program');
  const property = fc.property(fc.constantFrom(...whole), changes, fc.nat(900), (original, edits, length) => {
    const bytes = Buffer.from(original);
    for (const [at, value] of edits) bytes[at] = value;
    writeFileSync(file, bytes.subarray(0, length));
    assert.doesNotThrow(() => readProgramHeader(file));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
