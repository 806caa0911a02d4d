import type { PackHooks } from '../../publisher/pack/pack.js';
import type { Context } from '../../support/context.js';
import { parseOptions } from '../../support/options/parse.js';
import { resolvePath } from '../../support/paths.js';
import type { Command, Outcome } from '../commands/command.js';
import { mergeWith } from '../commands/merge.js';
import { packWith, releaseWith } from '../commands/pack.js';
import { fetchPacks } from './fetch-packs.js';
import type { ArtifactOptions, Given } from './inputs.js';
import { withInstallLines } from './install-lines.js';
import { publishedNothing, reworded } from './outcomes.js';
import { whyPackedSnapshot, whySnapshot, withoutSigning } from './snapshot.js';
import { withUpload } from './upload.js';

type CommandWith = (hooks: PackHooks) => Command;

export interface Step {
  readonly command: Command;
  readonly given: Given;
  readonly artifact: ArtifactOptions;
  readonly context: Context;
}

/** The commands that do more on a runner than in a terminal: workflow artifacts, snapshots, and GitHub by default. */
export const RELEASING: Readonly<Record<string, (step: Step) => Promise<Outcome>>> = {
  release,
  pack,
  merge,
  publish,
  sign,
};

export function toGitHub(given: Given): Given {
  return { ...given, to: given.to ?? 'github' };
}

async function release(step: Step): Promise<Outcome> {
  const { command, context } = step;
  const given = toGitHub(step.given);
  const reason = whySnapshot(given, context.env);
  if (reason === undefined) {
    const outcome = await runWithArtifact({ ...step, given }, releaseWith, { isCopy: true });
    return withInstallLines(outcome, resolvePath(context.cwd, outcome.outputs?.out ?? '.'), given, context);
  }
  const { path, assets, app, metrics } = given;
  if ((path ?? assets) !== undefined || (app ?? metrics) === undefined)
    return snapshot({ ...step, given }, releaseWith, reason);
  // There is nothing to pack, but a misspelt value should still show on the pull request.
  parseOptions(command.spec, given, {});
  return publishedNothing(reason, context, { view: [] });
}

function pack(step: Step): Promise<Outcome> {
  const reason = whySnapshot(step.given, step.context.env);
  return reason === undefined ? runWithArtifact(step, packWith) : snapshot(step, packWith, reason);
}

async function snapshot(step: Step, commandWith: CommandWith, reason: string): Promise<Outcome> {
  const outcome = await runWithArtifact({ ...step, given: { ...step.given, snapshot: true } }, commandWith);
  return outcome.error ? outcome : publishedNothing(reason, step.context, outcome);
}

async function merge(step: Step): Promise<Outcome> {
  const { context, artifact } = step;
  const { names, nameArtifacts } = await fetchPacks(artifact.fromArtifacts, context);
  const folders = [
    ...(step.given.folders as string[]).map((typed) => resolvePath(context.cwd, typed)),
    ...names.keys(),
  ];
  const given = { ...step.given, folders };
  const reason = await whyPackedSnapshot(folders, context.env);
  if (reason !== undefined) context.reporter.notice(`Nothing is signed, because ${reason}.`);
  const merging = reason === undefined ? { given } : withoutSigning(given, context);
  return reworded(await runWithArtifact({ ...step, ...merging }, mergeWith), nameArtifacts);
}

async function publish(step: Step): Promise<Outcome> {
  const { command, given, context } = step;
  const reason = await whyPackedSnapshot([folderOf(step)], context.env);
  if (reason !== undefined) return publishedNothing(reason, context, { view: [] });
  return withInstallLines(await command.run(toGitHub(given), context), folderOf(step), given, context);
}

async function sign(step: Step): Promise<Outcome> {
  const { command, given, context } = step;
  const reason = await whyPackedSnapshot([folderOf(step)], context.env);
  if (reason === undefined) return command.run(given, context);
  context.reporter.notice(`Nothing is signed, because ${reason}.`);
  return { view: [] };
}

function folderOf({ command, given, context }: Step): string {
  return resolvePath(context.cwd, String(parseOptions(command.spec, given, {}).folder));
}

function runWithArtifact(step: Step, commandWith: CommandWith, { isCopy = false } = {}): Promise<Outcome> {
  const { command, given, artifact, context } = step;
  const upload = { ...artifact, madeBy: command.spec.name, isCopy };
  return withUpload(upload, context, (hooks) => commandWith(hooks).run(given, context));
}
