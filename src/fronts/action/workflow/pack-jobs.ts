import { mergeCommand } from '../../../publisher/pack/merge-options.js';
import { packCommand } from '../../../publisher/pack/options.js';
import { resolveTargets } from '../../../publisher/pack/targets.js';
import { type Context, createContext } from '../../../support/context.js';
import { parseOptions } from '../../../support/options/parse.js';
import { kebabCase } from '../../../support/options/spec.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import type { Given } from '../inputs.js';
import { type Call, optionsIn, releaseOptions } from './call.js';
import { fail } from './errors.js';
import { readSetup, type Setup } from './setup.js';
import { type Runner, readRunner, readTargets, type TargetEntry } from './targets.js';

/** One entry of the matrix of the job `pack`. */
export interface PackJob extends Setup {
  readonly target: string;
  readonly runsOn: Runner;
  readonly download?: { readonly name: string; readonly path: string };
  /** These two are the target's own. */
  readonly build?: string;
  readonly setup?: string;
  /** The options that this job has for itself. */
  readonly options: Given;
  /** The name of its pack. */
  readonly artifact: string;
}

/** `given` has the options of the whole release. */
export async function planPackJobs(call: Call, given: Given, context: Context): Promise<PackJob[]> {
  const problems = new Problems();
  if (call.workflow.targets !== undefined && call.inputs.target !== undefined) {
    problems.add(fail('WORKFLOW_INPUT_INVALID', 'Both target and targets are given.', 'Remove one of them.'));
  }
  const jobs: PackJob[] = [];
  for (const entry of problems.check(() => entriesOf(call, given)) ?? []) {
    const job = await problems.attempt(() => planJob(entry, call, context));
    if (job === undefined) continue;
    if (jobs.some(({ artifact }) => artifact === job.artifact)) {
      problems.add(fail('WORKFLOW_INPUT_INVALID', `${describe(entry)} is listed twice.`, 'List each target once.'));
    }
    jobs.push(job);
  }
  problems.throwIfAny();
  if (jobs.length === 0) warnOfPackingInputs(call, context);
  return jobs;
}

function warnOfPackingInputs({ inputs }: Call, { reporter }: Context): void {
  for (const key of Object.keys(inputs)) {
    if (!(key in packCommand.options) || key in mergeCommand.options || /^(name|version|tag)$/.test(key)) continue;
    reporter.warn(`The input ${quote(kebabCase(key))} has no effect on packs. Give it to the step that makes them.`);
  }
}

function entriesOf({ workflow, inputs }: Call, given: Given): TargetEntry[] {
  if (workflow.targets !== undefined) return readTargets(workflow.targets);
  // Beside packs, a path in waybill.yml is there for the caller's own jobs.
  const asked = workflow.build ?? workflow.fromArtifact ?? inputs.path ?? inputs.assets;
  if (workflow.packs.length > 0 && asked === undefined) return [];
  return [{ target: typeof given.target === 'string' ? given.target : undefined }];
}

async function planJob(entry: TargetEntry, { workflow, inputs }: Call, context: Context): Promise<PackJob> {
  const { 'runs-on': runner, 'from-artifact': fromArtifact, setup, build, ...own } = entry;
  const options = Object.fromEntries(Object.entries(own).filter(([, value]) => value?.trim()));
  // The file's warnings were given once already.
  const quiet = createContext({ ...context, reporter: {} });
  const given = optionsIn(packCommand.options, await releaseOptions({ ...inputs, ...options }, quiet));
  const { name, tag, version, path, assets, targets, target = '' } = parseOptions(packCommand, given, {});
  if (path === undefined && assets.length === 0) {
    const hint = 'Give path or assets, as an input or in waybill.yml.';
    throw fail('WORKFLOW_INPUT_INVALID', `${describe(entry)} has nothing to pack.`, hint);
  }
  resolveTargets({ path: undefined, target: target || undefined, targets }, quiet);
  const runsOn = runner ? readRunner(runner, describe(entry)) : readRunner(workflow.runsOn, 'The input runs-on');
  const label = target === 'auto' ? JSON.stringify(runsOn) : target;
  const download = fromArtifact || workflow.fromArtifact;
  return {
    target,
    runsOn,
    download: download ? { name: download, path: downloadFolder(path ?? '', target) } : undefined,
    ...readSetup(setup || workflow.setup, context.cwd, workflow.submodules !== 'false'),
    build,
    setup,
    options,
    artifact: ['pack', name, tag ?? version, label]
      .join(' ')
      .toLowerCase()
      .split(/[^\w.+]+/)
      .filter(Boolean)
      .join('-'),
  };
}

/** `path` itself, or its last folder above a placeholder, where one artifact holds several targets. */
function downloadFolder(path: string, target: string): string {
  const filled = /^(auto)?$/.test(target) ? path : path.replaceAll('{target}', target);
  return filled.replace(/\/?[^/]*\{(target|os|arch)\}.*$/, '');
}

function describe({ target }: TargetEntry): string {
  return target ? `The target ${quote(target)}` : 'The release';
}
