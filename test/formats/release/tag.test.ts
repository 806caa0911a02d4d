import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isSamePackage, packageOfTag, parseTag, versionNamedBy } from '../../../src/formats/release/tag.js';

test('a tag gives its version, its series and its package', () => {
  for (const [tag, prefix, version, name] of [
    ['v1.2.3', '', '1.2.3'],
    ['v.1.2.3', '', '1.2.3'],
    ['v0.9.0rc1', '', '0.9.0rc1'],
    ['4.1.9.Final', '', '4.1.9.Final'],
    ['release-1.0.0', 'release-', '1.0.0'],
    ['edge/2026.04.01', 'edge/', '2026.04.01'],
    ['gateway-7.0.0', 'gateway-', '7.0.0', 'gateway'],
    ['kube-prometheus-stack-65.1.0-rc.1', 'kube-prometheus-stack-', '65.1.0-rc.1', 'kube-prometheus-stack'],
    ['netty-4.1.9.Final', 'netty-', '4.1.9.Final', 'netty'],
    ['log4j-2-2.24.0', 'log4j-2-', '2.24.0', 'log4j-2'],
    ['python-3.12-v1.4.0', 'python-3.12-', '1.4.0', 'python-3.12'],
    ['spark-3.5-connector-1.0.0', 'spark-3.5-connector-', '1.0.0', 'spark-3.5-connector'],
    ['tool_v1.2.3', 'tool_', '1.2.3', 'tool'],
    ['@acme/cli@2.1.0', '@acme/cli@', '2.1.0', '@acme/cli'],
    ['sdk/go/v1.2.3', 'sdk/go/', '1.2.3', 'sdk/go'],
  ]) {
    const parsed = parseTag(tag);
    assert.deepEqual([parsed?.prefix, parsed?.version, packageOfTag(tag)], [prefix, version, name], tag);
  }
});

test('tags that hold no version give none', () => {
  for (const tag of ['nightly', 'v1', 'v1.2.x', 'deploy-2-1', '1.2.3-', '', `v1.2.${'3'.repeat(300)}`]) {
    assert.equal(parseTag(tag), undefined, tag);
  }
});

test("a tag that spells its release's version is no rolling tag, and one that only looks like a version is", () => {
  for (const [tag, version, named] of [
    ['TOOL_8_11_0', '8.11.0', '8.11.0'],
    ['tool-8-11-0', '8.11.0', '8.11.0'],
    ['sqlite3_3_45_0', '3.45.0', '3.45.0'],
    ['REL9_6_24', '9.6.24', '9.6.24'],
    ['v1_2_3_4', '1.2.3.4', '1.2.3.4'],
    ['REL_17_BETA1', '17.0-beta.1', '17.0-beta.1'],
    ['go1.21.0', '1.21.0', '1.21.0'],
    ['v0.9.0rc1', '0.9.0-rc.1', '0.9.0-rc.1'],
    ['v1.2', '1.2.7', '1.2'],
    ['TOOL_18_11_0', '8.11.0', undefined],
    ['python-3.12', '1.4.0', undefined],
    ['nightly', '1.4.0', undefined],
  ]) {
    assert.equal(versionNamedBy(tag, version), named, tag);
  }
});

test('a package is known with or without its scope, but two scopes differ', () => {
  for (const name of ['acme-cli', 'cli', 'packages/cli', '@ACME/cli'])
    assert.ok(isSamePackage('@acme/cli', name), name);
  for (const name of ['@other/cli', 'core', 'cli-server']) assert.ok(!isSamePackage('@acme/cli', name), name);
});
