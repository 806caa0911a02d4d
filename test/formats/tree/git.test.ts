import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { judge, needs, needsTestData, testData } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';
import { files, pick } from './picking.js';

const SEED = Number(process.env.WAYBILL_SEED ?? 1);
const NAMES = ['a', 'b', 'ab', 'A', 'a.o', 'b.txt', '.c', 'a b', '#a', '!b', '[a]', 'a-1'];
const LITERALS = ['a', 'b', 'ab', 'a.o', 'b.txt', '.c', 'a\\ b', '\\#a', '\\!b', '\\[a\\]'];
const WILDCARDS = [
  '?',
  'a*',
  '*b',
  '*.*',
  '*.o',
  '[ab]',
  '[!a]*',
  '[a-b]?',
  '[[:upper:]]',
  '*[0-9]',
  '[a',
  '[^/]b',
  '*',
  '**',
];

const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: 'max' });
const oneOf = (items) => fc.constantFrom(...items);
const folders = list(oneOf(['a', 'b', 'ab', '.c']), 0, 3);
const paths = list(fc.tuple(folders, oneOf(NAMES)), 12, 24).map((all) => {
  const joined = all.map(([way, name]) => [...way, name].join('/'));
  return joined.filter((path) => !joined.some((other) => other.startsWith(`${path}/`)));
});
const line = (sign, parts, most) =>
  fc
    .tuple(oneOf(['', '', '/']), list(oneOf(parts), 1, most), oneOf(['', '', '/', ' ']))
    .map(([lead, names, end]) => `${sign}${lead}${names.join('/')}${end}`);
const anyLine = (sign) => fc.oneof(...[1, 3].map((most) => line(sign, [...LITERALS, ...WILDCARDS], most)));

/** Each case gets a folder of one repository, so that one run of git judges them all. */
async function againstGit(cases, compare) {
  const tree = Object.fromEntries(
    cases.flatMap((one, index) => Object.entries(one).map(([path, text]) => [`${index}/${path}`, text])),
  );
  const [top, repository] = [scratch(tree), scratch()];
  const env = {
    GIT_CONFIG_GLOBAL: join(repository, 'none'),
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_DIR: repository,
    GIT_WORK_TREE: top,
  };
  judge('git', ['init', '-q'], { cwd: top, env });
  const args = ['-c', 'core.ignoreCase=false', 'ls-files', '-zo', '--exclude-per-directory=.artifactignore'];
  const listed = judge('git', args, { cwd: top, env }).split('\0');
  let leftOut = 0;
  for (const [index, one] of cases.entries()) {
    const own = listed.filter((path) => path.startsWith(`${index}/`) && !path.endsWith('.artifactignore'));
    const { packed, decisions } = await pick(join(top, String(index)), { explain: true });
    compare(
      packed,
      own.map((path) => path.slice(`${index}/`.length)),
      JSON.stringify(one),
      decisions,
    );
    leftOut += Object.keys(one).filter((path) => !path.endsWith('.artifactignore')).length - packed.length;
  }
  assert.ok(leftOut > cases.length, 'the rules leave files out');
}

function randomCases(lines) {
  const text = list(lines, 1, 6).map((all) => all.join('\n'));
  return fc.sample(fc.tuple(paths, text, text), { seed: SEED, numRuns: 120 }).map(([all, top, nested]) => ({
    ...files(...all.filter((path) => path !== 'a' && (process.platform === 'linux' || !path.endsWith('A')))),
    '.artifactignore': top,
    'a/.artifactignore': nested,
  }));
}

test('on random trees, rules whose ! lines reach into no folder select what git does', needs('git'), async () => {
  const negation = line('!', [...LITERALS, ...WILDCARDS.slice(0, -1)], 1);
  await againstGit(randomCases(fc.oneof(anyLine(''), negation)), (ours, gits, shown) =>
    assert.deepEqual(ours, gits, shown),
  );
});

test('with any ! lines, all that git keeps is kept, and more only by a line with a slash', needs('git'), async () => {
  let reached = 0;
  await againstGit(
    randomCases(fc.oneof(anyLine(''), anyLine('!'), line('', ['a', 'b', '*'], 1), line('!', ['a', 'b', '*', '**'], 3))),
    (ours, gits, shown, decisions) => {
      assert.deepEqual(
        ours.filter((path) => gits.includes(path)),
        gits,
        shown,
      );
      for (const path of ours.filter((one) => !gits.includes(one))) {
        const way = decisions.filter((one) => `${path}/`.startsWith(`${one.path}/`));
        const fenced = way.findLastIndex(({ reason }) => reason === 'something in it is packed');
        assert.notEqual(fenced, -1, shown);
        assert.match(way[fenced + 1].reason, /: !.*\/./, shown);
        reached++;
      }
    },
  );
  assert.ok(reached > 0);
});

test('real .gitignore files select what git does', { ...needs('git', 'linux'), ...needsTestData }, async () => {
  const folder = testData('data', 'ignore-files', 'gitignore');
  const cases = readdirSync(folder).map((name) => {
    const text = readFileSync(join(folder, name), 'utf8');
    const examples = text
      .split('\n')
      .filter((rule) => /^[^#\s]/.test(rule))
      .map((rule) =>
        rule
          .replace(/\[(.)[^\]]*\]/gs, '$1')
          .replace(/^!|\\/g, '')
          .replace(/[*?]+/g, 'x'),
      )
      .map((path) => path.replace(/^\//, '').replace(/\/$/, '/inside'))
      .flatMap((path) => [path, `deep/${path}`, `${path}2`]);
    const leaves = examples.filter((path) => !examples.some((other) => other.startsWith(`${path}/`)));
    return { ...files(...leaves), '.artifactignore': text };
  });
  await againstGit(cases, (ours, gits) => assert.deepEqual(ours, gits));
});

test('real Azure Pipelines files select what their authors meant', needsTestData, async () => {
  const under = async (name, ...all) => {
    const text = readFileSync(testData('data', 'ignore-files', 'artifactignore', name));
    const { packed, said } = await pick({ ...files(...all), '.artifactignore': text });
    assert.deepEqual(said.warn, []);
    return packed;
  };
  const results = ['TestResults/a.trx', 'bin/incrementalist.txt'];
  assert.deepEqual(await under('akka.net.txt', ...results, 'bin/a.dll', 'src/a.cs'), results);
  const worker = ['_manifest/a/b', 'bcde-output/c', 'sub/ScanTelemetry_1.json', 'worker.py'];
  assert.deepEqual(await under('azure-functions-python-worker.txt', ...worker), ['worker.py']);
});
