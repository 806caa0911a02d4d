import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import semver from 'semver';
import { compareVersions, isDated, isPrerelease, isVersion } from '../../../src/formats/release/version.js';
import { judge, needs } from '../../support/judges.js';

const small = fc.nat(11);
const optional = (arbitrary) => fc.oneof(fc.constant(''), arbitrary);
const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(''));
const words = (text) => text.trim().split(/\s+/);
const oneOf = (text) => fc.constantFrom(...words(text));

const identifiers = fc.array(fc.oneof(small, oneOf('alpha beta dev preview rc 1a x-y')), {
  minLength: 1,
  maxLength: 3,
});
const semverVersion = joined(
  oneOf('0.0. 0.1. 1.0.'),
  small,
  optional(identifiers.map((all) => `-${all.join('.')}`)),
  optional(oneOf('+b.1')),
);
const qualifier = (names) => optional(joined(fc.constantFrom('', '.', '_'), oneOf(names), optional(small)));
const pep440Version = joined(
  optional(oneOf('0! 1!')),
  oneOf('1.0 1.0.0 1.01 1.1 1.0.0.0.1'),
  qualifier('a alpha b BETA c rc pre preview'),
  qualifier('post rev'),
  qualifier('dev'),
);

test('semver is ordered and told from prereleases as the semver package does it', () => {
  const agrees = fc.property(semverVersion, semverVersion, (a, b) => {
    assert.equal(compareVersions(a, b), semver.compare(a, b));
    assert.equal(isPrerelease(a), semver.prerelease(a) !== null);
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

test("PEP 440 is ordered and told from prereleases as Python's packaging does it", needs('/usr/bin/python3'), () => {
  const pairs = fc.sample(fc.tuple(pep440Version, pep440Version), { seed: 2, numRuns: 4000 });
  const script = `import json, sys
from packaging.version import Version as V
print(json.dumps([[(V(a) > V(b)) - (V(a) < V(b)), V(a).is_prerelease] for a, b in json.load(sys.stdin)]))`;
  const expected = JSON.parse(judge('/usr/bin/python3', ['-c', script], { input: JSON.stringify(pairs) }));
  for (const [at, [a, b]] of pairs.entries()) {
    assert.deepEqual([compareVersions(a, b), isPrerelease(a)], expected[at], `${a} and ${b}`);
  }
});

// Versions joined by "=" are equal.
const RISING = {
  'the example of PEP 440': `1.0.dev456 1.0a1 1.0a2.dev456 1.0a12.dev456 1.0a12 1.0b1.dev456 1.0b2 1.0b2.post345.dev456
    1.0b2.post345 1.0rc1.dev456 1.0rc1=1.0c1=1.0-rc.1 1.0=1.0+abc.5=1.0+5 1.0.post456.dev34 1.0.post456 1.0.15 1.1.dev1
    2014.04 1!1.0 1!1.1`,
  "Maven's qualifiers": `1.0-alpha-1-SNAPSHOT 1.0-a1=1.0-alpha-1=1.0.Alpha1 1.0-alpha2 1.0-alpha-123 1.0-beta-2=1.0.Beta2
    1.0-beta123 1.0-m2=1.0.M2 1.0-milestone-11 1.0-rc 1.0-cr2=1.0.CR2=1.0.RC2 1.0-rc123 1.0-SNAPSHOT
    1.0=1.0.0=1.0.Final=1.0-ga=1.0.GA=1.0.RELEASE=1.0-RELEASE 1.0-sp 1.0-sp2=1.0.SP2 1.0-sp123 1.0.1`,
  "Spring's, Jetty's and Ruby's versions": `5.0.0.M1 5.0.0.RC3 5.0.0.BUILD-SNAPSHOT 5.0.0.RELEASE 7.1.0.beta1 7.1.0.rc1 7.1.0
    9.4.53.v20231009 9.4.54.v20240208`,
  'calver and short versions': '1.2=1.2.0 1.2.1 1.10 2026.01.05 2026.1.6 2026-02-01 2026.10.01-rc.1 2026.10.01',
};
for (const [name, text] of Object.entries(RISING)) {
  test(`${name}: any two are in order`, () => {
    const ranked = words(text).flatMap((group, rank) => group.split('=').map((version) => ({ version, rank })));
    for (const a of ranked) {
      assert.ok(isVersion(a.version), a.version);
      for (const b of ranked) {
        assert.equal(compareVersions(a.version, b.version), Math.sign(a.rank - b.rank), `${a.version} ${b.version}`);
      }
    }
  });
}

test('the order is total across all spellings', () => {
  const any = fc.oneof(semverVersion, pep440Version, oneOf(Object.values(RISING).join(' ').replaceAll('=', ' ')));
  const total = fc.property(any, any, any, (...three) => {
    const [a, , c] = three.sort(compareVersions);
    assert.ok(compareVersions(a, c) <= 0);
    assert.equal(compareVersions(a, c) + compareVersions(c, a), 0);
  });
  fc.assert(total, { seed: 3, numRuns: 3000 });
});

test('prereleases are told from stable versions', () => {
  const early = '0.9.0rc1 1.0a1 1.0.dev4 1.0.post1.dev1 4.1.9.RC1 4.1.9.CR1 5.0.0.M1 6.0.0.Beta1 1.0-SNAPSHOT 1.0.0-1';
  const stable = '1.0.post1 1.0.0-post1 4.1.9.Final 4.1.9.GA 4.1.9-RELEASE 4.1.9.SP1 4.3-stable 2026-02-01 1.2.3+k3s1';
  assert.deepEqual(words(`${early} ${stable}`).filter(isPrerelease), words(early));
});

test('dates are told from numbered versions', () => {
  const dated = '2026.04.01 2026-04-01 20260401 2026.4 2026.1.0rc1';
  assert.deepEqual(words(`${dated} 1.2026.1 26.04 131.0.6778.85`).filter(isDated), words(dated));
});

test('other text is no version, and never a crash', () => {
  const others = `1 1. 1.2.x 1.2.3- 1.2.3. 1.2.3rc1. 1.1.1w 1.0.constructor 1.2.3+ v1.2 1.2.${'3'.repeat(300)}`;
  assert.deepEqual(words(others).filter(isVersion), []);
  const text = fc.string({ unit: oneOf('0 1 . . - + _ ! a rc dev post v é \\') });
  const survives = fc.property(
    text,
    (one) => compareVersions(one, one) === 0 && (isVersion(one) || !isPrerelease(one)),
  );
  fc.assert(survives, { seed: 4, numRuns: 3000 });
});
