import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rulesOfFile } from '../../../src/formats/tree/rules.js';
import { liveRules } from '../../../src/formats/tree/scope.js';

const SYNTAXES = ['artifactignore', 'gitignore', 'dockerignore', 'peak'];

function matches(syntax, line, path) {
  const slash = path.lastIndexOf('/');
  const rules = liveRules(rulesOfFile({ name: 'case', syntax, lines: [line] }), path.slice(0, Math.max(slash, 0)));
  return rules.some(({ glob }) => glob.matches(path.slice(slash + 1), false));
}

// A matcher that backtracks would not finish any of these in a lifetime.
for (const [pattern, stem] of [
  [`${'*a'.repeat(30)}*[b]`, 'a'.repeat(250)],
  [`${'*[ab]'.repeat(30)}*[b]?`, `${'a'.repeat(250)}`],
  [`${'*?'.repeat(30)}*[b]`, 'a'.repeat(250)],
  [`${'**/a/'.repeat(30)}[b]`, 'a/'.repeat(100)],
  [`a/${'**/'.repeat(100)}[b]`, 'a/'.repeat(100)],
  [`${'*a*/'.repeat(30)}[b]`, `${'a'.repeat(100)}/`.repeat(30)],
]) {
  test(`${pattern.slice(0, 20)}... is decided without backtracking`, () => {
    const tail = pattern.endsWith('?') ? 'c' : '';
    for (const syntax of SYNTAXES) {
      assert.equal(matches(syntax, pattern, `${stem}b${tail}`), true, syntax);
      assert.equal(matches(syntax, pattern, `${stem}c${tail}`), false, syntax);
    }
  });
}

test('the patterns that could still be slow are refused', () => {
  for (const line of [`${'*[+-9]'.repeat(30)}[b]`, `${'*[a/]'.repeat(30)}[b]`, 'a'.repeat(1025)]) {
    assert.throws(() => matches('gitignore', line, 'a'), { code: 'PATTERN_INVALID' });
  }
  assert.equal(matches('gitignore', '*[+-9]*', 'a1'), true);
  assert.equal(matches('gitignore', '*[a-z]*.-x*-y*', 'b.-x-y'), true);
  assert.equal(matches('gitignore', '*a'.repeat(512), 'a'.repeat(255)), false);
});

test('a wildcard gives the same answers after its matcher is renewed', () => {
  const [{ glob }] = rulesOfFile({ name: 'case', syntax: 'gitignore', lines: ['*[05]'] });
  const names = Array.from({ length: 2000 }, (_, index) => String(index));
  assert.equal(names.filter((name) => glob.matches(name, false)).length, 400);
});

test('any line gives an answer or a coded error', () => {
  const text = fc.oneof(fc.string({ unit: fc.constantFrom(...'a/*?[]\\!^-: #.(+é\r') }), fc.string({ unit: 'binary' }));
  const property = fc.property(fc.constantFrom(...SYNTAXES), text, text, (syntax, line, name) => {
    try {
      assert.equal(typeof matches(syntax, line, `a/${name.replaceAll('/', '')}x`), 'boolean');
    } catch (error) {
      assert.equal(error.code, 'PATTERN_INVALID', error.stack);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
