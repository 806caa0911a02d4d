import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { runStep } from '../../src/fronts/action/workflow/steps.js';
import { failedOutcome } from '../../src/fronts/commands/command.js';
import { READ_TOKEN, TOKEN } from '../fakes/github.js';
import { actAsJob } from '../support/artifact-client.js';
import { scratch, writeTree } from '../support/scratch.js';
import { action, cleanEnv, testContext } from '../support/waybill.js';
import { evaluate, expand, expandToText } from './expressions.js';
import { actionFileOf, inputsFor, REUSABLE, yamlOf } from './files.js';

function runScript(script, { cwd, env }) {
  return new Promise((resolve) => {
    const args = ['--noprofile', '--norc', '-eo', 'pipefail', '-c', script];
    execFile('bash', args, { cwd, env: cleanEnv(env) }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Starting the bundle costs more than the work of a step, so this calls the source. */
async function runInProcess(inputs, { cwd, env }) {
  actAsJob(env);
  const context = testContext(cwd, env);
  const given = new Map(Object.entries(inputs).filter(([, value]) => value.trim()));
  const { error, outputs } = await runStep(inputs.command.split(' ')[1], given, context).catch(failedOutcome);
  const problems = (error?.problems ?? []).map(({ code, message }) => `${code}: ${message}`);
  return { code: error?.exitCode ?? 0, stdout: [...context.said.warn, ...problems].join('\n'), stderr: '', outputs };
}

/**
 * Plays a workflow that calls the reusable one, or has steps of its own. It shows what act cannot: each job gets a
 * token that may do only what its `permissions` say, and the secrets of its environment.
 *
 * `world` has the fakes (`github`, `artifacts`), the `repository`'s tree, its `secrets`, `ref`, `event`, `sha`, the
 * `attempt`, the trees of `earlierArtifacts` by name, the variables of an `identity` token, and `beforeJob(id)`.
 * With `bundled`, the reusable workflow's steps go through the bundle, as all others do.
 * The result has `outputs`, each job that ran as `{ id, runsOn, environment, group, steps }`, and the step that `failed`.
 */
export async function play(caller, world) {
  const [[id, job]] = Object.entries(caller.jobs);
  const run = { jobs: [], failed: undefined };
  if (job.uses === undefined) {
    await playJob(id, { permissions: caller.permissions, ...job }, {}, world, run);
    return run;
  }
  const called = yamlOf(REUSABLE);
  const contexts = {
    inputs: inputsFor(job.with),
    secrets: expandToText(job.secrets, { secrets: world.secrets ?? {} }),
  };
  const needs = {};
  for (const [name, each] of Object.entries(called.jobs)) {
    const seen = { ...contexts, needs: Object.fromEntries([each.needs ?? []].flat().map((one) => [one, needs[one]])) };
    needs[name] = { result: 'skipped', outputs: {} };
    // No run here is cancelled, and one that fails ends at once.
    if (each.if !== undefined && !evaluate(each.if.replace(/^\$\{\{ !cancelled\(\) &&|\}\}$/g, ''), seen)) continue;
    await world.beforeJob?.(name);
    const legs = each.strategy === undefined ? [{}] : expand(each.strategy.matrix.include, seen);
    const granted = { permissions: job.permissions, ...each };
    let outputs = {};
    for (const matrix of legs) outputs = await playJob(name, granted, { ...seen, matrix }, world, run);
    if (run.failed) return run;
    needs[name] = { result: 'success', outputs };
  }
  const values = Object.entries(called.on.workflow_call.outputs).map(([name, { value }]) => [name, value]);
  return { ...run, outputs: expandToText(Object.fromEntries(values), { jobs: needs }) };
}

async function playJob(id, job, given, world, run) {
  const { ref, sha, event = 'push', attempt } = world;
  const token = job.permissions?.contents === 'write' ? TOKEN : READ_TOKEN;
  const github = { ref, sha, token, event_name: event, repository: 'octo/demo' };
  const contexts = { ...given, github, runner: { temp: scratch() }, steps: {} };
  const environment = expand(job.environment, contexts);
  // An environment overrides the secrets that the caller passed, and adds none.
  const passed = Object.entries(given.secrets ?? {});
  const own = world.environments?.[environment] ?? {};
  contexts.secrets = Object.fromEntries(passed.map(([name, value]) => [name, own[name] ?? value]));
  const machine = {
    cwd: scratch(),
    env: {
      ...world.artifacts.job({ attempt }),
      GITHUB_API_URL: world.github.urls.api,
      GITHUB_REPOSITORY: github.repository,
      GITHUB_EVENT_NAME: event,
      GITHUB_REF: ref,
      GITHUB_REF_NAME: ref.replace(/^refs\/\w+\//, ''),
      GITHUB_SHA: sha,
      RUNNER_TEMP: contexts.runner.temp,
      ...(job.permissions?.['id-token'] === 'write' && world.identity),
      ...world.env,
      ...expandToText(job.env, contexts),
    },
  };
  const { group } = expand(job.concurrency ?? {}, contexts);
  const record = { id, runsOn: expand(job['runs-on'], contexts), environment, group, steps: [] };
  run.jobs.push(record);
  for (const step of job.steps) {
    if (step.if !== undefined && !evaluate(step.if, contexts)) continue;
    const result = await playStep(step, contexts, machine, world);
    record.steps.push(result);
    if (result.code !== 0) {
      run.failed = { job: id, ...result };
      return undefined;
    }
    contexts.steps[step.id] = { outputs: result.outputs };
  }
  return expandToText(job.outputs, contexts);
}

async function playStep(step, contexts, { cwd, env }, world) {
  const machine = { cwd, env: { ...env, ...expandToText(step.env, contexts) } };
  if (step.run !== undefined) return runScript(step.run, machine);
  const given = expandToText(step.with, contexts);
  if (step.uses.startsWith('actions/checkout@')) writeTree(machine.cwd, world.repository);
  else if (step.uses.startsWith('actions/download-artifact@')) {
    writeTree(join(machine.cwd, given.path), world.earlierArtifacts[given.name]);
  } else {
    const declared = Object.entries(yamlOf(actionFileOf(step.uses)).inputs);
    const defaults = Object.fromEntries(declared.map(([name, input]) => [name, input.default ?? '']));
    const inputs = { ...expandToText(defaults, contexts), ...given };
    const start = step.uses === '$/action' && !world.bundled ? runInProcess : action;
    return { inputs, env: machine.env, ...(await start(inputs, machine)) };
  }
  return { code: 0 };
}
