import { tmpdir } from 'node:os';
import type { PackedRelease } from '../../formats/release/release-files.js';
import { ANY_TARGET } from '../../formats/release/target.js';
import { packOptions } from '../../publisher/pack/options.js';
import type { PackHooks } from '../../publisher/pack/pack.js';
import type { Context } from '../../support/context.js';
import { parseOptions } from '../../support/options/parse.js';
import { resolvePath } from '../../support/paths.js';
import type { Command, Outcome } from '../commands/command.js';
import { mergeWith } from '../commands/merge.js';
import { packWith, releaseWith } from '../commands/pack.js';
import { checkArtifactName, whyNoArtifactService } from './artifact-service.js';
import type { ArtifactOptions, Given } from './inputs.js';
import { snapshotVersion, whyPackedSnapshot, whySnapshot, withoutSigning } from './snapshot.js';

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

function toGitHub(given: Given): Given {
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
  const folders = (step.given.folders as string[]).map((typed) => resolvePath(context.cwd, typed));
  if (artifact.fromArtifacts.length > 0) {
    context.reporter.stage("Fetching the packs from this run's artifacts");
    const { downloadArtifacts } = await import('./artifacts.js');
    folders.push(...(await downloadArtifacts(artifact.fromArtifacts, context.env.RUNNER_TEMP || tmpdir(), context)));
  }
  const given = { ...step.given, folders };
  const { packFolders } = await import('../../publisher/pack/merge.js');
  const reason = await whyPackedSnapshot(
    folders.flatMap((folder) => packFolders(folder)),
    context.env,
  );
  if (reason === undefined) return runWithArtifact({ ...step, given }, mergeWith);
  context.reporter.notice(`Nothing is signed, because ${reason}.`);
  return runWithArtifact({ ...step, ...withoutSigning(given, context) }, mergeWith);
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

function publishedNothing(reason: string, { reporter }: Context, outcome: Outcome): Outcome {
  const text = `Published nothing, because ${reason}.`;
  reporter.notice(text);
  return {
    ...outcome,
    view: [...outcome.view, { kind: 'text', text }],
    outputs: { ...outcome.outputs, published: 'false' },
  };
}

async function runWithArtifact(step: Step, commandWith: (hooks: PackHooks) => Command): Promise<Outcome> {
  const { artifact, context } = step;
  if (artifact.artifactName !== undefined) checkArtifactName(artifact.artifactName);
  const outputs: Record<string, string> = {};
  const afterPack = async (release: PackedRelease): Promise<void> => {
    const reason = whyNoArtifactService(context.env);
    if (reason !== undefined) return context.reporter.notice(`No workflow artifact is uploaded: ${reason}.`);
    const name = artifact.artifactName ?? defaultArtifactName(step.command, release);
    context.reporter.stage(`Uploading the workflow artifact ${name}`);
    const { uploadReleaseArtifact } = await import('./artifacts.js');
    const { id, url } = await uploadReleaseArtifact(release, { name, retentionDays: artifact.retentionDays }, context);
    Object.assign(outputs, { 'artifact-id': String(id), 'artifact-url': url });
  };
  const outcome = await commandWith(artifact.uploadArtifact ? { afterPack } : {}).run(step.given, context);
  return { ...outcome, outputs: { ...outcome.outputs, ...outputs } };
}

function defaultArtifactName({ spec }: Command, { manifest }: PackedRelease): string {
  const targets = spec.name === 'merge' ? [] : Object.keys(manifest.targets).filter((target) => target !== ANY_TARGET);
  return [...(spec.name === 'pack' ? ['pack'] : []), manifest.name, manifest.version, ...targets].join('-');
}
