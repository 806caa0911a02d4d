import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readFlags } from '../../../src/fronts/cli/flags.js';
import { commandHelp } from '../../../src/fronts/cli/help.js';
import { COMMANDS } from '../../../src/fronts/commands/table.js';
import { parseOptions } from '../../../src/support/options/parse.js';
import { kebabCase } from '../../../src/support/options/spec.js';
import { failsWith } from '../waybill.js';

const command = {
  name: 'demo',
  summary: '',
  positionals: ['path'],
  options: {
    path: { kind: 'text', required: true, help: 'A path.' },
    dryRun: { kind: 'flag', help: '' },
    latest: { kind: 'flag', otherwise: 'decided later', help: '' },
    level: { kind: 'integer', max: 9, help: '' },
    mode: { kind: 'text', choices: ['keep', 'replace'], default: 'keep', help: '' },
    formats: { kind: 'list', commas: true, help: '' },
    param: { kind: 'pairs', short: 'p', help: '' },
    token: { kind: 'secret', env: ['A_TOKEN', 'B_TOKEN'], help: '' },
  },
};
const parse = (line, env = {}) => parseOptions(command, readFlags(command, line.split(' ')), env);

test('a command line becomes typed options', () => {
  assert.deepEqual(
    parse('--dry-run --no-latest --level=0 --mode REPLACE --formats a,b --formats c -p k=v=w -- --odd', {
      A_TOKEN: '',
      B_TOKEN: 't',
    }),
    {
      path: '--odd',
      dryRun: true,
      latest: false,
      level: 0,
      mode: 'replace',
      formats: ['a', 'b', 'c'],
      param: { k: 'v=w' },
      token: 't',
    },
  );
  assert.deepEqual(parse('x --mode= --dry-run false'), {
    path: 'x',
    dryRun: false,
    latest: undefined,
    level: undefined,
    mode: 'keep',
    formats: [],
    param: {},
    token: undefined,
  });
});

for (const [code, line] of [
  ['OPTION_MISSING', '--dry-run'],
  ['OPTION_UNKNOWN', 'x y'],
  ['OPTION_INVALID', 'x --dry-run=yes'],
  ['OPTION_INVALID', 'x --level 10'],
  ['OPTION_INVALID', 'x --level 1.5'],
  ['OPTION_INVALID', 'x --level --dry-run'],
  ['OPTION_INVALID', 'x --level 1 --level 2'],
  ['OPTION_INVALID', 'x --mode kept'],
  ['OPTION_INVALID', 'x -p hunter2'],
  ['SECRET_IN_FLAG', 'x --token hunter2'],
  ['OPTION_UNKNOWN', 'x --tokn=hunter2'],
]) {
  test(`"${line}" is ${code}`, async () => {
    assert.doesNotMatch(JSON.stringify((await failsWith(code, () => parse(line))).problems), /hunter2/);
  });
}

test('a misspelt option gets a suggestion, in the library too', async () => {
  assert.match((await failsWith('OPTION_UNKNOWN', () => parse('x --dryrun'))).hint, /"--dry-run"/);
  assert.match(
    (await failsWith('OPTION_UNKNOWN', () => parseOptions(command, { path: 'x', 'dry-run': true }, {}))).hint,
    /"dryRun"/,
  );
});

test('a second path is pointed to add, where the command has that', async () => {
  const { spec } = COMMANDS.find((one) => one.spec.name === 'pack');
  assert.match((await failsWith('OPTION_UNKNOWN', () => readFlags(spec, ['dist', 'LICENSE']))).hint, /in add\./);
  assert.doesNotMatch((await failsWith('OPTION_UNKNOWN', () => parse('x y'))).hint, /add/);
});

test('every option of every command is in its help, and a secret has a variable', () => {
  for (const { spec } of COMMANDS) {
    const help = commandHelp(spec);
    for (const [key, option] of Object.entries(spec.options)) {
      assert.ok(help.includes(option.kind === 'secret' ? option.env[0] : kebabCase(key)), `${spec.name} ${key}`);
    }
  }
});
