import { join } from 'node:path';
import type { Context } from '../support/context.js';
import { sha256, withTemporaryFolder } from '../support/files.js';
import { Problems } from '../support/problems.js';
import { quote } from '../support/wording.js';
import { canonicalJson } from '../support/yaml/json.js';
import { writeArtifact } from './artifact.js';
import { fail } from './errors.js';
import type { Loaded, Releasable } from './load-spec.js';
import { placed } from './model/faults.js';
import type { Member } from './model/selection.js';
import type { Artifact, BlockPin, Platform, SpecRef } from './platform.js';
import type { SpecReleased } from './results.js';

/** The artifact of each block that has one. */
export type Artifacts = ReadonlyMap<Releasable, Artifact>;

/** What is to be done about one file. */
export interface Step {
  readonly file: Releasable;
  readonly artifact: Artifact | undefined;
  readonly specHash: string;
  readonly ref: SpecRef | undefined;
  readonly done: boolean;
}

/** Zips each block into a temporary folder, for as long as `work` runs. */
export function withArtifacts<T>(
  { releasables }: Loaded,
  context: Context,
  work: (artifacts: Artifacts) => Promise<T>,
): Promise<T> {
  return withTemporaryFolder(async (folder) => {
    const artifacts = new Map<Releasable, Artifact>();
    for (const [index, file] of releasables.entries()) {
      if (file.files) artifacts.set(file, await writeArtifact(file.files, join(folder, `${index}.zip`), context));
    }
    return work(artifacts);
  });
}

/** Compares each file with what the platform has, and throws all that stands in the way. It writes nothing. */
export async function planReleases(loaded: Loaded, artifacts: Artifacts, platform: Platform): Promise<Step[]> {
  const problems = new Problems();
  const steps: Step[] = [];
  for (const file of loaded.releasables) {
    const { kind, name, version } = file.spec;
    const artifact = artifacts.get(file);
    const specHash = hashSpec(file, loaded.members);
    const blockKind = kind === 'block' ? String(file.body.kind) : undefined;
    const own = { blockKind, scope: file.settings.scope };
    const ref = file.releaseOnly ? file.ref : await platform.findSpec(kind, name, own);
    if (file.releaseOnly && ref === undefined) {
      const message = `There is no ${kind} ${quote(name)} on ${quote(platform.label)} to add this release to.`;
      const hint = 'Check the options name and platform. A first release needs kind and metadata.';
      problems.add(fail('SPEC_NOT_FOUND', message, hint, file.spec.where('body')));
      continue;
    }
    const known =
      ref && (await (kind === 'app' ? platform.getAppRelease(ref, version) : platform.getBlockRelease(ref, version)));
    if (known === undefined) {
      const versions = ref ? await platform.listVersions(ref) : [];
      const contents = artifact && { size: artifact.size, entries: file.files ?? [] };
      problems.check(() => {
        try {
          platform.checkRelease({ kind, name, version, versions, artifact: contents });
        } catch (error) {
          throw placed(error, { file: file.spec.where().file });
        }
      });
    } else {
      const sameFiles = ('contentHash' in known ? known.contentHash : undefined) === artifact?.contentHash;
      const how =
        known.specHash === undefined
          ? 'made by another tool, so it cannot be compared'
          : sameFiles
            ? 'with another spec'
            : 'with other files';
      const message = `The ${kind} ${quote(name)} ${version} exists already on ${quote(platform.label)}, ${how}.`;
      const hint = 'A release never changes: raise release.version.';
      if (!sameFiles || known.specHash !== specHash)
        problems.add(fail('SPEC_CONFLICT', message, hint, file.spec.where('body', 'release', 'version')));
    }
    steps.push({ file, artifact, specHash, ref, done: known !== undefined });
  }
  problems.throwIfAny();
  return steps;
}

/** Names what a release does. Notes and metadata only describe it, and may change without a conflict. */
function hashSpec({ spec, body, settings }: Releasable, members: readonly Member[]): string {
  const blocks = members.map((member) => [member.spec.name, member.spec.version, member.autoRunOnDeploy]);
  const { parameters, autoRunOnDeploy } = settings;
  return sha256(
    canonicalJson({ kind: body.kind, config: spec.kind === 'app' ? blocks : spec.config, parameters, autoRunOnDeploy }),
  );
}

/** Makes the releases that are not there yet, in order. Gives each step's spec. */
export async function makeReleases(
  loaded: Loaded,
  steps: readonly Step[],
  platform: Platform,
  context: Context,
): Promise<Step[]> {
  const made: Step[] = [];
  const ids = new Map<string, string>();
  const pin = ({ spec, autoRunOnDeploy }: Member): BlockPin => ({
    id: spec.id ?? (ids.get(spec.name) as string),
    version: spec.version,
    ...(autoRunOnDeploy !== undefined && { autoRunOnDeploy }),
  });
  for (const step of steps) {
    const { spec, body, notes, settings } = step.file;
    const { name, version, config } = spec;
    const shared = { ...settings, name, version, notes, body, spec: step.ref, specHash: step.specHash };
    let { ref } = step;
    if (ref === undefined || !step.done) {
      context.reporter.stage(`Releasing the ${spec.kind} ${name} ${version}`);
      ref = await platform.createRelease(
        spec.kind === 'app'
          ? { ...shared, kind: 'app', blocks: loaded.members.map(pin) }
          : { ...shared, kind: 'block', config, artifact: step.artifact },
      );
    }
    ids.set(name, ref.id);
    made.push({ ...step, ref });
  }
  return made;
}

export function describeSteps(steps: readonly Step[], withFiles: boolean): SpecReleased[] {
  return steps.map(({ file: { spec, files = [] }, artifact, ref, done }) => ({
    kind: spec.kind,
    name: spec.name,
    version: spec.version,
    ...(ref && { id: ref.id }),
    changed: !done,
    ...(artifact && {
      artifact: {
        size: artifact.size,
        contentHash: artifact.contentHash,
        ...(withFiles && { files: files.filter(({ kind }) => kind !== 'folder').map(({ path }) => path) }),
      },
    }),
  }));
}
