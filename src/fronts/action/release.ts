import { packOptions } from '../../publisher/pack/options.js';
import type { PackHooks } from '../../publisher/pack/pack.js';
import type { Context } from '../../support/context.js';
import { parseOptions } from '../../support/options/parse.js';
import { resolvePath } from '../../support/paths.js';
import type { Command, Outcome } from '../commands/command.js';
import { mergeWith } from '../commands/merge.js';
import { packWith, releaseWith } from '../commands/pack.js';
import { fetchPacks } from './fetch-packs.js';
import type { ArtifactOptions, Given } from './inputs.js';
import { publishedNothing, reworded } from './outcomes.js';
import { snapshotVersion, whyPackedSnapshot, whySnapshot, withoutSigning } from './snapshot.js';
import { withUpload } from './upload.js';

export interface Step {
  readonly command: Command;
  readonly given: Given;
  readonly artifact: ArtifactOptions;
  readonly context: Context;
}

/** The commands that do more on a runner than in a terminal: workflow artifacts, snapshots, and GitHub by default. */
export const RELEASING: Readonly<Record<string, (step: Step) => Promise<Outcome>>> = {
  release: (step) => packOrRelease({ ...step, given: toGitHub(step.given) }, releaseWith),
  pack: (step) => packOrRelease(step, packWith),
  merge,
  publish,
  sign,
};

export function toGitHub(given: Given): Given {
  return { ...given, to: given.to ?? 'github' };
}

async function packOrRelease(step: Step, commandWith: (hooks: PackHooks) => Command): Promise<Outcome> {
  const reason = whySnapshot(step.given, step.context.env);
  if (reason === undefined) return runWithArtifact(step, commandWith);
  // A misspelt value should show on the pull request, not on the tag.
  parseOptions(step.command.spec, step.given, {});
  if (step.given.path === undefined && step.given.assets === undefined && (step.given.app ?? step.given.metrics)) {
    return publishedNothing(reason, step.context, { view: [] });
  }
  const packing = Object.fromEntries(Object.entries(step.given).filter(([key]) => key in packOptions));
  const given = { ...packing, version: snapshotVersion(step.given, step.context), tag: undefined };
  const outcome = await runWithArtifact({ ...step, ...withoutSigning(given, step.context) }, packWith);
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
  const reason = await whyFolderIsSnapshot(step);
  return reason === undefined ? command.run(toGitHub(given), context) : publishedNothing(reason, context, { view: [] });
}

async function sign(step: Step): Promise<Outcome> {
  const { command, given, context } = step;
  const reason = await whyFolderIsSnapshot(step);
  if (reason === undefined) return command.run(given, context);
  context.reporter.notice(`Nothing is signed, because ${reason}.`);
  return { view: [] };
}

function whyFolderIsSnapshot({ command, given, context }: Step): Promise<string | undefined> {
  const { folder } = parseOptions(command.spec, given, {});
  return whyPackedSnapshot([resolvePath(context.cwd, String(folder))], context.env);
}

function runWithArtifact(step: Step, commandWith: (hooks: PackHooks) => Command): Promise<Outcome> {
  const { command, given, artifact, context } = step;
  const upload = { ...artifact, madeBy: command.spec.name, isCopy: commandWith === releaseWith };
  return withUpload(upload, context, (hooks) => commandWith(hooks).run(given, context));
}
