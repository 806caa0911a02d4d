import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { jsonSchemas } from '../../../scripts/schemas/config.js';
import { findCommand, withConfigFile } from '../../../src/fronts/commands/table.js';
import { ls, pack } from '../../../src/index.js';
import { project } from '../../support/packing.js';
import { failsWith } from '../../support/waybill.js';

const CONFIG = `# Ours
name: tool
version: 1.10
path: demo
add: [LICENSE]
formats: zip
sidecars: false
meta: { build: 007, fast: true }
draft: false
`;

/** Runs a command as the CLI and the Action do. */
async function run(name, given, context) {
  const { command } = findCommand([name]);
  const { result, error } = await command.run(await withConfigFile(command.spec, given, context), context);
  if (error) throw error;
  return result;
}

const namesOf = ({ archives }) => archives.map((path) => basename(path));

for (const [form, content] of Object.entries({
  plain: CONFIG,
  'with CRLF and a BOM': `\uFEFF${CONFIG.replaceAll('\n', '\r\n')}`,
  'in UTF-16': Buffer.from(`\uFEFF${CONFIG}`, 'utf16le'),
  'with one value for a list, and a list of one': CONFIG.replace('[LICENSE]', 'LICENSE').replace('zip', '\n  - zip'),
})) {
  test(`waybill.yml gives the options, ${form}`, async () => {
    const { context } = project({ 'waybill.yml': content, LICENSE: 'MIT' });
    const result = await run('pack', {}, context);
    const manifest = JSON.parse(readFileSync(result.manifest, 'utf8'));
    assert.deepEqual(namesOf(result), ['tool-1.10.zip']);
    assert.deepEqual([manifest.meta, manifest.assets[0].files], [{ build: '007', fast: 'true' }, 3]);
    assert.ok(!existsSync(`${result.manifest}.sha256`));
  });
}

test('what is given wins, a list as a whole, and what is left blank does not', async () => {
  const { context } = project({ 'waybill.yaml': `${CONFIG}target: linux-amd64\n`, LICENSE: '', NOTICE: '' });
  const result = await run('pack', { formats: ['tar'], name: '', targets: ['darwin-arm64'], dryRun: true }, context);
  assert.deepEqual(namesOf(result), ['tool-1.10-darwin-arm64.tar']);
  assert.deepEqual((await run('ls', { add: ['NOTICE'] }, context)).paths, ['NOTICE', 'a.txt', 'lib/b.txt']);
});

test('paths start at the file, and merge does not take its assets again', async () => {
  const { context, cwd } = project({
    'cli/waybill.yml':
      'name: cli\nversion-file: VERSION\npath: out/{target}\nadd: ../LICENSE=COPYING\nout: built\nto: www\n' +
      "assets: ['doc/*', '!doc/b']\nignore-file: rules\n",
    'cli/VERSION': '2.0.0',
    'cli/rules': '*.log',
    ...Object.fromEntries(
      ['cli/out/linux-amd64/a', 'cli/out/linux-amd64/a.log', 'cli/doc/a', 'cli/doc/b', 'LICENSE'].map((path) => [
        path,
        path,
      ]),
    ),
  });
  const config = 'cli/waybill.yml';
  assert.deepEqual((await run('ls', { config }, context)).paths, ['COPYING', 'a']);
  const { files } = await run('release', { config }, context);
  assert.deepEqual([files[0].name, files[1].name], ['a', 'cli-2.0.0-linux-amd64.tar.gz']);
  assert.ok(existsSync(join(cwd, 'cli/www/v2.0.0/a')));
  assert.deepEqual((await run('merge', { config, folders: ['cli/built'], out: 'merged' }, context)).files, files);
});

test('the library reads a file only when it is named, and "none" reads none', async () => {
  const { context } = project({ 'waybill.yml': 'exclude: lib\nversion: 2.0.0\n' });
  assert.equal((await ls({ path: 'demo' }, context)).paths.length, 2);
  assert.equal((await run('ls', { path: 'demo', config: 'none' }, context)).paths.length, 2);
  assert.equal((await pack({ path: 'demo', config: 'waybill.yml', dryRun: true }, context)).version, '2.0.0');
  await failsWith('FILE_NOT_FOUND', ls({ path: 'demo', config: 'other.yml' }, context));
});

test("the consumer's commands never read it", async () => {
  const { context } = project({ 'waybill.yml': 'this is: [not valid' });
  for (const name of ['verify', 'install', 'check', 'catalog']) {
    assert.deepEqual(await withConfigFile(findCommand([name]).command.spec, {}, context), {});
  }
});

for (const [line, code, hint] of [
  ['formts: zip', 'OPTION_UNKNOWN', /"formats"/],
  ['nameTemplate: x', 'OPTION_UNKNOWN', /"name-template"/],
  ['body_path: NOTES.md', 'OPTION_UNKNOWN', /notes-file/],
  ['token: hunter2', 'SECRET_IN_CONFIG', /GITHUB_TOKEN/],
  ['passphrase: hunter2', 'SECRET_IN_CONFIG', /WAYBILL_PASSPHRASE/],
  ['path: other', 'CONFIG_INVALID', /list/],
  ['draft: maybe', 'OPTION_INVALID', /true or false/],
  ['level: 12', 'OPTION_INVALID', /0 to 9/],
  ['target: [a, b]', 'OPTION_INVALID', /targets/],
  ['top-dir: {stem}', 'OPTION_INVALID', /quotes/],
  ['formats: [zip, rar]', 'FORMAT_UNKNOWN', /tar\.gz/],
  ["name-template: '{nam}'", 'NAME_TEMPLATE_INVALID', /name/],
  ['add: MISSING', 'ADD_INVALID', /source/],
  ['assets: *.zip', 'YAML_INVALID', /quot/i],
  ['assets: !x.zip', 'YAML_INVALID', /quot/i],
]) {
  test(`"${line}" is ${code}, with its line, before anything is written`, async () => {
    const { context, out } = project({ 'waybill.yml': `path: demo\nversion: 1.0.0\n${line}\n` });
    const error = await failsWith(code, run('pack', {}, context));
    assert.deepEqual([error.exitCode, error.problems[0].file, error.problems[0].line], [2, 'waybill.yml', 3]);
    assert.match(error.hint, hint);
    assert.doesNotMatch(JSON.stringify(error.problems), /hunter2/);
    assert.ok(!existsSync(out));
  });
}

test('a file that is no map, and two files, are errors; an empty one is none', async () => {
  await failsWith('CONFIG_INVALID', run('ls', {}, project({ 'waybill.yml': '- path: demo' }).context));
  await failsWith('CONFIG_INVALID', run('ls', {}, project({ 'waybill.yml': '', 'waybill.yaml': '' }).context));
  assert.equal((await run('ls', { path: 'demo' }, project({ 'waybill.yml': '# Soon\n' }).context)).paths.length, 2);
});

test('the schema accepts a good file, and refuses a misspelt key and a secret', () => {
  const isValid = new Ajv({ allowUnionTypes: true }).compile(jsonSchemas['waybill.schema.json']);
  assert.deepEqual(
    [parse(CONFIG), { formts: 'zip' }, { token: 'x' }, { draft: 1 }].map((one) => isValid(one)),
    [true, false, false, false],
  );
});
