import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sortInputs, warnOfMisusedInputs } from '../../../src/fronts/action/inputs.js';
import { releaseCommand } from '../../../src/publisher/options.js';
import { failsWith, testContext } from '../../support/waybill.js';

const sort = (inputs) => sortInputs(new Map(Object.entries(inputs)), releaseCommand);

test("a job's own INPUT_* variables are ignored", () => {
  const own = 'bump release env ref node os mode build branch debug message level_of_detail python_version';
  const { given } = sort({ ...Object.fromEntries(own.split(' ').map((name) => [name, 'x'])), path: 'dist' });
  assert.deepEqual(Object.values(given).filter(Boolean), ['dist']);
});

test("a misspelt input, another command's, and another tool's each get what to write", async () => {
  const hints = {
    fromats: /mean "formats"/,
    dry_run: /mean "dry-run"/,
    darft: /mean "draft"/,
    asset: /mean "assets"/,
    'require-signatures': /mean "require-signature"/,
    previous_tag: /mean "previous-tag"/,
    discussioncategory: /mean "discussion-category"/,
    name_template: /mean "name-template"/,
    key: /is for verify, install/,
    'from-artifacts': /is for merge/,
    folder: /arguments in "path"/,
    files: /"assets"/,
    artifacts: /"assets"/,
    body: /"notes"/,
    body_path: /"notes-file"/,
    bodyfile: /"notes-file"/,
    tag_name: /"tag"/,
    generate_release_notes: /"generate-notes"/,
    generatereleasenotes: /"generate-notes"/,
    repository: /github:owner\/repo/,
    allowupdates: /always does this/,
    project_name: /"name"/,
    brews: /"homebrew"/,
  };
  for (const [name, hint] of Object.entries(hints)) {
    assert.match((await failsWith('OPTION_UNKNOWN', () => sort({ [name]: 'x' }))).hint, hint, name);
  }
});

function warnings(inputs, env) {
  const context = testContext('.', env);
  warnOfMisusedInputs(sort(inputs).given, context);
  return context.said.warn.join('\n');
}

test('a token in a variable, which the input hides, gets a warning', () => {
  assert.match(warnings({ token: 'ghs_job' }, { GITHUB_TOKEN: 'ghp_mine' }), /GITHUB_TOKEN is not used.*input "token"/);
  assert.match(warnings({ token: 'ghs_job' }, { GH_TOKEN: 'ghs_app' }), /GH_TOKEN/);
  assert.equal(warnings({ token: 'ghs_job' }, { GITHUB_TOKEN: 'ghs_job', GH_TOKEN: '' }), '');
  assert.equal(warnings({ token: 'ghp_mine' }, { GITHUB_TOKEN: 'ghs_job' }), '');
});

test('a name that reads like a title gets a warning', () => {
  for (const name of ['Release v1.0.3', 'v1.0.3', '2026.01.05', 'Nightly build']) {
    assert.match(warnings({ name }), /use "title"/);
  }
  for (const name of ['tool', '@acme/cli', 'python3.12', '7zip']) assert.equal(warnings({ name }), '');
  assert.equal(warnings({ name: 'My Tool', title: 'My Tool 1.0' }), '');
});
