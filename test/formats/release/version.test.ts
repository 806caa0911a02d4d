import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import semver from 'semver';
import { compareVersions, isPrerelease, versionOfTag } from '../../../src/formats/release/version.js';

const small = fc.nat(11);
const version = fc
  .tuple(
    fc.nat(1),
    fc.nat(1),
    small,
    fc.array(fc.oneof(small, fc.constantFrom('alpha', 'rc', 'RC', '1a', 'x-y')), { maxLength: 3 }),
    fc.constantFrom('', '+b.1'),
  )
  .map(
    ([major, minor, patch, pre, build]) =>
      `${major}.${minor}.${patch}${pre.length > 0 ? `-${pre.join('.')}` : ''}${build}`,
  );

test('semver is ordered and told from prereleases as the semver package does it', () => {
  const agrees = fc.property(version, version, (a, b) => {
    assert.equal(compareVersions(a, b), semver.compare(a, b));
    assert.equal(isPrerelease(a), semver.prerelease(a) !== null);
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000 });
});

test('calver and short versions are ordered by their numbers', () => {
  const rising = ['1.2', '1.2.1', '1.10', '2026.01.05', '2026.1.6', '2026-02-01', '2026.10.01-rc.1', '2026.10.01'];
  assert.deepEqual(rising.toReversed().sort(compareVersions), rising);
  assert.equal(compareVersions('1.2', '1.2.0'), 0);
  assert.equal(isPrerelease('2026-02-01'), false);
});

test('tags that hold no version give none', () => {
  for (const tag of ['nightly', 'v1', 'v1.2.x', 'build-1.2.3', '1.2.3-', '', `v1.2.${'3'.repeat(300)}`]) {
    assert.equal(versionOfTag(tag), undefined, tag);
  }
});
