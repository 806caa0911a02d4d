import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { changelogSection } from '../../../../src/publisher/publish/notes/changelog.js';
import { decodeText } from '../../../../src/support/text.js';

const section = (text, version = '1.2.3', { file = 'CHANGELOG.md', ...release } = {}) =>
  changelogSection(text, { name: 'demo', version, tag: `v${version}`, ...release }, file).text;

const HEADINGS = [
  (version) => `## ${version}`,
  (version) => `## [${version}] - 2026-01-05`,
  (version) => `# v${version} (2026-01-05)`,
  (version) => `## [${version}](https://example.org/compare/v1.2.3...v${version})`,
  (version) => `## Version ${version} ##`,
  (version) => `## @scope/s3@${version}`,
  (version) => `## What is new in ${version}`,
  (version) => `## 🎉 V${version}`,
  (version) => `## 2026-01-05, Version ${version}`,
  (version) => `${version}\n=====`,
  (version) => `${version} / 2026-01-05\n-----`,
];

test('the section is found under every usual heading, among versions that look alike', () => {
  const versions = ['11.2.3', '1.2.30', '1.2.3.1', '1.2.3-rc.1', '1.2.3', '1.2'];
  for (const heading of HEADINGS) {
    const text = versions.map((version) => `${heading(version)}\n\n### Fixed\n\n- In ${version}\n`).join('\n');
    for (const version of versions) {
      assert.equal(section(`# Changelog\n\n${text}`, version), `### Fixed\n\n- In ${version}`, heading(version));
    }
  }
});

for (const [what, text, expected, version] of [
  ['a heading in code is text', '## 1.2.3\n```sh\n# 1.0.0\n```\n## 1.2.2', '```sh\n# 1.0.0\n```'],
  ['a heading in a comment is none', '<!--\n## 1.2.3\nTemplate\n-->\n## 1.2.3\nReal', 'Real'],
  ["a patch has its subheadings' level", '### 1.2.3\n\n### Fixes\n- A\n### 1.2.2\n- B', '### Fixes\n- A'],
  ['a minor release stands above older patches', '# 1.3.0\n- A\n## 1.2.3\n- B', '- A', '1.3.0'],
  ['calver is a version', '## 2026.01.06 (after 2026.01.05)\n- A\n## 2026.01.05\n- B', '- B', '2026.01.05'],
  ['a build has its own section', '## 1.2.3+2\n- A\n## 1.2.3+1\n- B', '- B', '1.2.3+1'],
  ["a build has its version's section", '## 1.2.3\n- A', '- A', '1.2.3+1'],
  [
    'links that are defined elsewhere come along',
    '## [1.2.3]\n- See [#7] and [this][Guide]\n## 1.2.2\n- [#6]\n\n[#6]: /6\n[#7]: /7\n[guide]: /guide',
    '- See [#7] and [this][Guide]\n\n[#7]: /7\n[guide]: /guide',
  ],
]) {
  test(what, () => assert.equal(section(text, version), expected));
}

test('a section that is absent or empty is an error', () => {
  for (const text of [
    '',
    '## Unreleased\n- A',
    '## 1.2.3\n\n## 1.2.2\n- A',
    '## [1.2.3]\n\n[1.2.3]: /link',
    '## 2.0.0\n### Upgrading from 1.2.3\n- A',
  ]) {
    assert.throws(() => section(text), { code: 'CHANGELOG_NO_SECTION' }, text);
  }
});

test('any bytes give some of their own lines, or a coded error', () => {
  const pieces = fc.constantFrom('\n', '\n', '## ', '# ', '1.2.3', '## 1.2.3\n', '===', '```', '<!--', '[a]', ': b');
  const markdown = fc.array(pieces, { maxLength: 30 }).map((some) => some.join(''));
  let found = 0;
  const answers = (text) => {
    try {
      for (const line of section(text).split('\n')) assert.ok(text.includes(line));
      found++;
    } catch (error) {
      if (error.code !== 'CHANGELOG_NO_SECTION') throw error;
    }
  };
  fc.assert(fc.property(fc.oneof(markdown, fc.uint8Array().map(decodeText)), answers), { seed: 8, numRuns: 1000 });
  assert.ok(found > 20);
});
