import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { markedBuild, plainBody, withMark } from '../../../../src/publisher/publish/notes/draft-marker.js';
import { closeBlocks } from '../../../../src/publisher/publish/notes/markdown-blocks.js';
import { mergeNotes, NOTES_LIMIT } from '../../../../src/publisher/publish/notes/merge.js';

const PIECES = [
  '\n',
  '\n',
  '\r',
  '\r\n',
  ' ',
  '```',
  '~~~~',
  '<!--',
  '-->',
  '<details>',
  '</details>',
  '$&',
  '🎉',
  'x',
];
const FORGERIES = [
  withMark('', { build: 'abc', tag: 'v1' }),
  '<!-- waybill:v1 end -->',
  '<!-- waybill:v1 <!-- waybill:v1 end -->end -->',
  `<!-- waybill:v1 checksums ${'a'.repeat(80)} -->`,
];
const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((some) => some.join(''));
const mode = fc.constantFrom('keep', 'append', 'prepend', 'replace');
const CHECKSUMS = '### Checksums\n\n```text\nabc  demo.zip\n```';

function assertSound(theirs, text, mode) {
  const notes = { text, footer: CHECKSUMS, build: 'abc' };
  const { body } = mergeNotes(plainBody(theirs), notes, mode);
  assert.ok(withMark(body, { build: 'a'.repeat(16), tag: 'v1' }).length <= NOTES_LIMIT);
  assert.ok(body.isWellFormed());
  assert.equal(markedBuild({ body, tag_name: 'v1' }), undefined);
  assert.equal(mergeNotes(plainBody(body), notes, mode).body, body);
  if (mode !== 'replace') assert.ok(body.includes(plainBody(theirs)));
  if (mode === 'keep' && plainBody(theirs) !== '') return;
  const [before, ...after] = body.split(CHECKSUMS);
  assert.equal(after.length, 1);
  assert.equal(closeBlocks(before), before);
}

test('whatever the notes hold, merging is stable, loses nothing of a person and leaves the checksums in sight', () => {
  const property = fc.property(textOf(PIECES), textOf([...PIECES, ...FORGERIES]), mode, assertSound);
  fc.assert(property, { seed: 8, numRuns: 2000 });
});

test('so it is when the notes are too long', () => {
  const long = textOf(PIECES).map((text) => `${text}${'y'.repeat(40)}`.repeat(4000));
  fc.assert(fc.property(textOf(PIECES), long, mode, assertSound), { seed: 8, numRuns: 30 });
});

test("a person's notes that leave no room stay whole, and the loss is reported", () => {
  const theirs = 'x'.repeat(NOTES_LIMIT - 10);
  const merged = mergeNotes(theirs, { text: 'Ours', footer: CHECKSUMS, build: 'abc' }, 'append');
  assert.deepEqual(merged, { body: theirs, loss: 'cut' });
});

test('what is left open is closed, and nothing else', () => {
  for (const [text, ending] of [
    ['```js\ncode', '\n```'],
    ['````\n```', '\n````'],
    ['~~~\n```\n<details>', '\n~~~'],
    ['<!-- to do\n```', '\n-->'],
    ['<details><summary>More</summary>', '\n\n</details>'],
    ['```\n<!--\n```', ''],
    ['``` inline ```', ''],
    ['Use `<details>` and `<!--`', ''],
    ['<details>x</details>', ''],
  ]) {
    assert.equal(closeBlocks(text), text + ending);
  }
});
