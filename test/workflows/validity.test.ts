import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'yaml';
import { sortInputs } from '../../src/fronts/action/inputs.js';
import { artifactInputs } from '../../src/fronts/action/options.js';
import { releaseInputs } from '../../src/fronts/action/workflow/inputs.js';
import { findCommand } from '../../src/fronts/commands/table.js';
import { kebabCase } from '../../src/support/options/spec.js';
import { docBlocks } from '../support/doc-commands.js';
import { needs } from '../support/judges.js';
import { PROJECT } from '../support/waybill.js';
import { actionFileOf, REUSABLE, textOf, WORKFLOWS, yamlOf } from './files.js';
import { convertWorkflowTemplate, NoOperationTraceWriter, parseAction, parseWorkflow } from './github-parser.js';
import { actionlint, zizmor } from './linters.js';

const reusable = yamlOf(REUSABLE);
const { inputs, secrets, outputs } = reusable.on.workflow_call;
const mentions = (value, pattern) => [...JSON.stringify(value).matchAll(pattern)].map((match) => match.slice(1));

// A page may show only the jobs of a workflow.
const inDocs = ['README.md', ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => /^```yaml/m.test(textOf(page)))
  .flatMap((page) =>
    docBlocks(page, 'yaml')
      .filter(({ text }) => /^jobs:/m.test(text))
      .map(({ text }, index) => [`${page}, workflow ${index + 1}`, /^on:/m.test(text) ? text : `on: push\n${text}`]),
  );
const workflows = [...WORKFLOWS.map((file) => [file, textOf(file)]), ...inDocs];

/** What GitHub's parser objects to, a call's inputs and secrets included. */
async function objections(name, content) {
  const { context, value } = parseWorkflow({ name, content }, new NoOperationTraceWriter());
  const files = { getFileContent: async ({ path }) => ({ name: path, content: textOf(path) }) };
  if (value) await convertWorkflowTemplate(context, value, files, { fetchReusableWorkflowDepth: 1 });
  return context.errors.getErrors().map(({ message }) => message);
}

/** The parser knows nothing of an action's inputs and outputs, and the runner only warns of a wrong one. */
function checkActionSteps(job) {
  for (const step of (job.steps ?? []).filter(({ uses }) => actionFileOf(uses))) {
    const declared = yamlOf(actionFileOf(step.uses));
    const given = Object.keys(step.with ?? {});
    for (const name of given) assert.ok(name in declared.inputs, `${step.uses} has no input ${name}`);
    if (step.uses === '$/action') continue;
    const { spec } = findCommand((step.with?.command ?? 'release').split(' ')).command;
    assert.deepEqual(unknownInputs(given, spec), []);
    const offered = { ...spec.outputs, ...artifactInputs.outputs };
    for (const [, name] of mentions(job, /steps\.([\w-]+)\.outputs\.([\w-]+)/g).filter(([id]) => id === step.id)) {
      assert.ok(name in declared.outputs && name in offered, `${spec.name} has no output ${name}`);
    }
  }
}

function unknownInputs(names, spec) {
  try {
    sortInputs(new Map(names.map((name) => [name, '1'])), spec);
    return [];
  } catch (error) {
    return error.problems.filter(({ code }) => code === 'OPTION_UNKNOWN').map(({ message }) => message);
  }
}

function checkReferences(workflow) {
  const outputsOf = (job) => (job?.uses ? outputs : job?.outputs) ?? {};
  for (const [id, name] of mentions(workflow, /(?:needs|jobs)\.([\w-]+)\.outputs\.([\w-]+)/g)) {
    assert.ok(name in outputsOf(workflow.jobs[id]), `the job ${id} has no output ${name}`);
  }
  for (const job of Object.values(workflow.jobs)) {
    for (const [id] of mentions(job, /steps\.([\w-]+)\.outputs/g))
      assert.ok(
        job.steps.some((step) => step.id === id),
        id,
      );
    for (const [id] of mentions(job, /needs\.([\w-]+)\./g)) assert.ok([job.needs].flat().includes(id), id);
  }
}

for (const [name, text] of workflows) {
  test(`${name} is valid, and uses only inputs and outputs that exist`, async () => {
    assert.deepEqual(await objections(name, text), []);
    const workflow = parse(text);
    checkReferences(workflow);
    for (const job of Object.values(workflow.jobs)) {
      checkActionSteps(job);
      if (job.uses) assert.equal((job.permissions ?? workflow.permissions).contents, 'write');
    }
  });
}

test('these checks notice a misspelt input, secret or output', async () => {
  const caller = textOf('examples/workflows/signed.yml');
  assert.match((await objections('x', caller.replace('path:', 'paht:'))).join(), /paht/);
  assert.match((await objections('x', caller.replace('passphrase:', 'password:'))).join(), /password/);
  const spoilt = (from, to) => parse(textOf('examples/workflows/health-check.yml').replace(from, to)).jobs.verify;
  assert.throws(() => checkActionSteps(spoilt('key:', 'keys:')), /has no input keys/);
  assert.throws(() => checkActionSteps(spoilt('command: verify', 'command: merge')), /has no input/);
});

const callers = Object.fromEntries(workflows.filter(([name]) => name !== REUSABLE));

test('actionlint accepts every workflow', needs('actionlint'), () => {
  assert.equal(actionlint(callers), '');
  assert.match(actionlint({ misspelt: textOf('examples/workflows/signed.yml').replace('path:', 'paht:') }), /paht/);
});

test('zizmor accepts every workflow', needs('zizmor'), () => {
  assert.equal(zizmor(callers), '');
  const careless = textOf('examples/workflows/health-check.yml').replace('persist-credentials: false', 'lfs: true');
  assert.match(zizmor({ careless }), /artipacked/);
});

for (const file of ['action.yml', 'action/action.yml']) {
  test(`${file} is valid, and starts the bundle`, () => {
    const { context } = parseAction({ name: file, content: textOf(file) }, new NoOperationTraceWriter());
    assert.deepEqual(context.errors.getErrors(), []);
    const main = join(PROJECT, dirname(file), yamlOf(file).runs.main);
    assert.equal(main, join(PROJECT, 'dist', 'action.js'));
  });
}

test('the reusable workflow uses only inputs and secrets that it declares, and the manual names them all', () => {
  const used = (pattern) => new Set(mentions(reusable.jobs, pattern).flat());
  assert.deepEqual(
    [...used(/\binputs\.([\w-]+)/g)].filter((name) => !(name in inputs)),
    [],
  );
  assert.deepEqual(used(/\bsecrets\.([\w-]+)/g), new Set(Object.keys(secrets)));
  const page = textOf('docs/workflow.md') + textOf('docs/reference.md').split('## The reusable workflow\n')[1];
  assert.deepEqual(
    Object.keys({ ...inputs, ...secrets, ...outputs }).filter((name) => !page.includes(`\`${name}\``)),
    [],
  );
});

test("the inputs keep their types, since GitHub refuses a caller's value of another", () => {
  const booleans = Object.keys(releaseInputs)
    .map(kebabCase)
    .filter((name) => inputs[name].type !== 'string');
  assert.deepEqual(booleans, [
    ...['follow-symlinks', 'embed-catalog', 'stamp', 'sbom', 'installer', 'require-signature', 'sigstore', 'attest'],
    ...['generate-notes', 'notes-checksums', 'draft', 'overwrite'],
  ]);
});

test("only the publishing job gets the caller's permissions or sees a key, and it runs nothing of the caller", () => {
  const { publish, ...others } = reusable.jobs;
  // A job without permissions gets those of the file, and only if there are none, all that the caller grants.
  assert.deepEqual([reusable.permissions, publish.permissions], [undefined, undefined]);
  for (const job of Object.values(others)) assert.deepEqual(job.permissions, { contents: 'read' });
  const seen = (job) => mentions(job, /secrets\.([\w-]+)(?![\w-]| != '')/g).flat();
  assert.deepEqual(Object.values(others).flatMap(seen), ['peak-token']);
  assert.deepEqual(
    reusable.jobs.publish.steps.filter(({ run }) => run),
    [],
  );
  assert.equal(reusable.jobs.publish.concurrency['cancel-in-progress'], false);
});

test('no input reaches a shell as code, no checkout keeps its token, and every other action is pinned', () => {
  for (const step of Object.values(reusable.jobs).flatMap(({ steps }) => steps)) {
    assert.doesNotMatch(step.run ?? '', /\$\{\{/);
    if (step.uses) assert.match(step.uses, /^\$\/action$|^\.\/\.git\/waybill-setup$|@[0-9a-f]{40}$/);
    if (step.uses?.startsWith('actions/checkout')) assert.equal(step.with['persist-credentials'], false);
  }
});
