import assert from 'node:assert/strict';
import { test } from 'node:test';
import { previousTag, shouldBeLatest } from '../../../src/formats/release/latest.js';
import { parseTagLoosely } from '../../../src/formats/release/tag.js';

const release = (tag) => ({ tag, version: parseTagLoosely(tag)?.version ?? '1.4.0', name: 'tool' });

for (const [tag, others, expected, why] of [
  ['v2.0.1', 'v2.0.0 v1.9.9', true, 'the highest version'],
  ['v1.9.10', 'v2.0.0', false, 'a backport'],
  ['nightly', '', false, 'a rolling tag'],
  ['edge/2026.04.01', 'v2.0.0', false, 'a dated series beside numbered versions'],
  ['data-20260401', 'cli-v2.0.0', false, 'a dated series beside a numbered package'],
  ['v2.0.1', 'v2.0.0 edge/2026.04.01 nightly-2026-04-02', true, 'dates do not block'],
  ['cli-v2.0.1', 'data-v2026.04.01', true, 'dates do not block a package'],
  ['edge/2026.04.02', 'edge/2026.04.01', true, 'a dated series that is the only one'],
  ['edge/2026.04.02', 'v2026.03.01', false, 'a preview series beside dated releases'],
  ['v2026.04.01', 'v2.0.0', true, 'a project that moved to dates'],
  ['stable-2.14.1', 'stable-2.14.0 edge-24.2.1', true, 'a preview series with short years'],
  ['v2.0.1', 'v2.1.0-rc.1 v3.0.0b1 4.0.0.CR1', true, 'prereleases that lack the flag'],
  ['v2.1.0-rc.1', 'v2.1.0-rc.2', false, 'the lower of two prereleases that are both called stable'],
  ['updater-v0.1.0', 'cd-v6.1.0', false, "a side package's lower version"],
  ['updater-0.1.0', 'gateway-7.0.0', false, 'the same without a v'],
  ['sdk@0.9.0', 'v2.0.0', false, 'the same beside plain tags'],
  ['v2.0.1', 'v2.0.0 helm-chart-5.0.0 sdk@7.0.0', true, "a side package's higher version does not block plain tags"],
  ['v1.0.1', 'tool@2.0.0', false, 'a backport under the old style of tag'],
  ['TOOL_8_11_0', 'TOOL_8_9_1', true, 'a version with underscores'],
  ['TOOL_8_9_2', 'TOOL_8_11_0', false, 'a backport with underscores'],
  ['jq-1.7', 'jq-1.8', false, 'a backport with two numbers'],
  ['cli-v1.4.0', 'python-3.12', true, 'a rolling tag that looks like a version'],
  ['4.1.9.Final', '4.2.0.Final', false, "a backport in Maven's style"],
  ['v1.0.0', 'v1.0.0.post1', false, 'a version that has a post-release'],
]) {
  test(`${tag} ${expected ? 'becomes' : 'does not become'} Latest: ${why}`, () => {
    const rivals = others.split(' ').map((other) => ({ tag: other }));
    assert.equal(shouldBeLatest(release(tag), rivals), expected);
  });
}

test("a manifest's version tells a rolling tag from a version's", () => {
  assert.equal(shouldBeLatest({ tag: 'python-3.12', version: '1.4.0' }, []), false);
  assert.equal(shouldBeLatest(release('lib-1.0.0'), [{ tag: 'node-22.1.0', version: '0.3.0' }]), true);
  assert.equal(shouldBeLatest(release('lib-1.0.0'), [{ tag: 'jq-1.8', version: '1.8' }]), false);
});

test('the previous tag is the highest lower one of the same series, and stable for a stable release', () => {
  const tags = 'cd-v6.1.0 cd-v6.0.0 updater-v6.5.0 cd-v7.0.0-rc.1 cd-v8.0.0 v6.9.0 nightly T_1_9 T_1_10'.split(' ');
  const before = (tag) => previousTag(release(tag), tags);
  assert.equal(before('cd-v7.0.0'), 'cd-v6.1.0');
  assert.equal(before('cd@7.0.0-rc.2'), 'cd-v7.0.0-rc.1');
  assert.equal(before('cd-v6.0.1'), 'cd-v6.0.0');
  assert.equal(before('v7.0.0'), 'v6.9.0');
  assert.equal(before('T_1_11'), 'T_1_10');
  assert.equal(before('new-v1.0.0'), undefined);
  assert.equal(before('nightly'), undefined);
});
