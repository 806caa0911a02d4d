// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are shell code
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { withFlagNames } from '../../../src/fronts/cli/flag-names.js';
import { readFlags } from '../../../src/fronts/cli/flags.js';
import { commandHelp, overviewHelp } from '../../../src/fronts/cli/help.js';
import { EXAMPLES, optionGroupsOf } from '../../../src/fronts/cli/help-topics.js';
import { completionScript } from '../../../src/fronts/commands/completion-scripts.js';
import { COMMANDS, findCommand } from '../../../src/fronts/commands/table.js';
import { kebabCase } from '../../../src/support/options/spec.js';
import { judge, needs } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';

const SPECS = COMMANDS.map(({ spec }) => spec);
const specOf = (name) => findCommand([name]).command.spec;

test('the help fits the terminal, and lists every flag', () => {
  for (const width of [60, 80]) {
    const pages = [overviewHelp(SPECS, width), ...SPECS.map((spec) => commandHelp(spec, width, false))];
    const lines = pages.flatMap((page) => page.split('\n')).filter((line) => !/^( {2}|Usage: )waybill /.test(line));
    assert.deepEqual(
      lines.filter((line) => line.length > width),
      [],
    );
  }
  for (const spec of SPECS) {
    const flags = Object.keys(spec.options).filter(
      (key) => !spec.positionals.includes(key) && spec.options[key].kind !== 'secret',
    );
    for (const help of [true, false].map((brief) => commandHelp(spec, 80, brief).replaceAll('[no-]', ''))) {
      assert.deepEqual(
        flags.filter((key) => !help.includes(`--${kebabCase(key)}`)),
        [],
      );
    }
  }
});

test('the groups and the examples name only options that exist', () => {
  const has = (names, option) =>
    names.some((name) => Object.keys(specOf(name).options).map(kebabCase).includes(option));
  for (const names of [['release'], ['verify', 'install']]) {
    assert.deepEqual(
      Object.values(optionGroupsOf(names[0]))
        .flat()
        .filter((option) => !has(names, option)),
      [],
    );
  }
  for (const [name, lines] of Object.entries(EXAMPLES)) {
    for (const [, option] of lines.join(' ').matchAll(/--([a-z-]+)/g)) assert.ok(has([name], option), option);
  }
});

test('hints show flags, and leave other words and quoted text alone', () => {
  for (const [hint, shown = hint] of [
    ['Release a new version, or set overwrite.', 'Release a new version, or set --overwrite.'],
    ['Give version (such as 1.2.3) or tag.', 'Give --version (such as 1.2.3) or --tag.'],
    ['Name it in allow-secret.', 'Name it in --allow-secret.'],
    ['Choose another out, or set "latest" to false.', 'Choose another --out, or set --no-latest.'],
    ['To replace them, set notes-mode: replace.', 'To replace them, set --notes-mode replace.'],
    ['Use formats: none here.', 'Use --formats none here.'],
    ['Give download-url: the URL of a folder.', 'Give --download-url: the URL of a folder.'],
    ['Give notes-file, notes or changelog.', 'Give --notes-file, --notes or --changelog.'],
    ['Pack a zip, or leave out homebrew.', 'Pack a zip, or leave out --homebrew.'],
    ['Leave out attest. sigstore covers every file.', 'Leave out --attest. --sigstore covers every file.'],
    ['Ask for it with the option tag, or raise timeout.', 'Ask for it with the option --tag, or raise --timeout.'],
    ['The option "title" has no effect. Add one to "to".', 'The option --title has no effect. Add one to --to.'],
    ['Use "formats", "top-dir" and "add".', 'Use --formats, --top-dir and --add.'],
    ['Set name to "app", for the files in "assets".', 'Set --name to "app", for the files in "assets".'],
    ['Check the path, and leave out what is not part of the release.'],
    ['Use another name for the new value. Give it another place with name=place.'],
    ['Commit it, and tag that commit. Give a name.'],
    ['The file "set overwrite or top-dir" is in out/x and in name.txt.'],
    ['Set fetch-depth: 0, or the input signing-key.'],
  ]) {
    assert.equal(withFlagNames(hint, specOf('release')), shown);
  }
});

test("another tool's flag gets its replacement", () => {
  for (const [flag, hint] of [
    ['--files', /"assets"/],
    ['--release-notes=NOTES.md', /"notes-file"/],
    ['--clean', /always/],
    ['--formts', /"--formats"/],
  ]) {
    assert.throws(() => readFlags(specOf('release'), [flag]), { code: 'OPTION_UNKNOWN', hint });
  }
  assert.throws(() => readFlags(specOf('verify'), ['--body']), { hint: /--help/ });
});

const COMPLETED = [
  ['rel', ['release']],
  ['app ro', ['rollback']],
  ['release dist --no-side', ['--no-sidecars']],
  ['release --notes-mode ap', ['append']],
  ['install --bin', ['--bin-dir']],
  ['completion z', ['zsh']],
];
const scriptFile = (shell) => join(scratch({ script: completionScript(shell, SPECS) }), 'script');

test('bash completes commands, flags and choices', needs('bash'), () => {
  const code =
    'source "$0"; COMP_WORDS=(waybill $1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _waybill; echo "${COMPREPLY[@]}"';
  const file = scriptFile('bash');
  for (const [typed, words] of COMPLETED)
    assert.equal(judge('bash', ['-c', code, file, typed]).trim(), words.join(' '));
});

test('zsh completes them', needs('zsh'), () => {
  const code =
    'compdef() { :; }; compadd() { print -l -- "$@"; }; source "$0"; words=(waybill ${=1}); CURRENT=$#words; _waybill';
  const file = scriptFile('zsh');
  for (const [typed, words] of COMPLETED) {
    const offered = judge('zsh', ['-fc', code, file, typed]).split('\n');
    assert.deepEqual(
      offered.filter((word) => word.startsWith(typed.split(' ').at(-1))),
      words,
    );
  }
});

test('fish completes them', needs('fish'), () => {
  const [file, home] = [scriptFile('fish'), scratch()];
  for (const [typed, words] of COMPLETED) {
    const args = ['--no-config', '-c', 'source $argv[1]; complete -C "waybill $argv[2]"', file, typed];
    assert.deepEqual(judge('fish', args, { cwd: home, env: { HOME: home } }).match(/^\S+/gm), words);
  }
});
