import type { Entry } from '../formats/tree/entry.js';
import type { Json, JsonMap } from '../support/yaml/json.js';
import type { BlockChoice, Definitions, GivenValues, Patch, SpecKind, Values } from './model/types.js';
import type { Drift, RevisionSummary } from './results.js';

export type { RevisionSummary };

export interface SpecRef {
  readonly kind: SpecKind;
  /** What the platform calls it. A folder uses the name. */
  readonly id: string;
  readonly name: string;
}

export interface OwnSpec {
  /** `workflow` or `service`, which may share a name. */
  readonly blockKind?: string;
  readonly scope?: string;
}

/** One release of a block, as an app's `config` or a deployment's `includes` and `excludes` name it. */
export interface BlockPin extends BlockChoice {
  readonly version: string;
}

interface ReleaseBase {
  readonly version: string;
  /** The `parameters` of the spec file, as written. */
  readonly parameters?: Definitions;
  /** Names the release's config and parameters. Absent on a release that Waybill did not make. */
  readonly specHash?: string;
}

export interface BlockRelease extends ReleaseBase {
  readonly config: JsonMap;
  /** Absent where there is no artifact, or Waybill did not make the release. */
  readonly contentHash?: string;
}

export interface AppRelease extends ReleaseBase {
  readonly blocks: readonly BlockPin[];
}

/** A zip on this machine. */
export interface Artifact {
  readonly path: string;
  readonly size: number;
  readonly sha256: string;
  readonly contentHash: string;
}

interface NewReleaseBase {
  readonly name: string;
  /** The spec, if it exists already. Otherwise it is created with this release. */
  readonly spec: SpecRef | undefined;
  readonly version: string;
  readonly notes: string | undefined;
  /** The file's `body` as written, except that `release.version` is text. */
  readonly body: JsonMap;
  /** What stands beside `body` in the file, where it is given. */
  readonly featured?: boolean;
  readonly scope?: string;
  readonly tenants?: readonly string[];
  readonly parameters?: Definitions;
  /** To be kept, and given back with the release, as is the artifact's `contentHash`. */
  readonly specHash: string;
}

export interface NewBlockRelease extends NewReleaseBase {
  readonly kind: 'block';
  readonly config: JsonMap;
  readonly autoRunOnDeploy?: boolean;
  readonly artifact: Artifact | undefined;
}

export interface NewAppRelease extends NewReleaseBase {
  readonly kind: 'app';
  /** Stands in for `body.config`, whose entries may be files and names. */
  readonly blocks: readonly BlockPin[];
}

export type NewRelease = NewBlockRelease | NewAppRelease;

/** A release that is about to be made, for `checkRelease`. */
export interface ReleaseIntent {
  readonly kind: SpecKind;
  readonly name: string;
  readonly version: string;
  /** The versions that the spec has already. */
  readonly versions: readonly string[];
  readonly artifact?: { readonly size: number; readonly entries: readonly Entry[] };
}

export interface Deployment {
  readonly id: string;
  readonly name: string;
  readonly spec: SpecRef;
}

/** A block with its final values. Hidden ones are in the clear: the pipelines mask them. */
export interface BlockValues {
  readonly name: string;
  /** Left out where the platform does not say. */
  readonly version?: string;
  readonly build: Values;
  readonly run: Values;
}

export interface DeployRequest {
  readonly name: string;
  /** The file's `metadata`; empty for a revision file. */
  readonly metadata: JsonMap;
  readonly notes: string | undefined;
  readonly spec: SpecRef;
  readonly version: string;
  /** With ids for names, and the latest version where none was given. */
  readonly includes: readonly BlockPin[];
  readonly excludes: readonly BlockPin[];
  /** As the user gave them. The values of a block that is deployed alone stand under its name in `parameters`. */
  readonly given: GivenValues;
  /** The blocks that will run, with what the model makes of `given`. `config` has `@param:` resolved. */
  readonly blocks: readonly (BlockValues & { readonly version: string; readonly config: Json })[];
  /** The hidden values among all these. */
  readonly secrets: readonly string[];
}

export interface Change {
  readonly id: string;
  /** The revision that is live afterwards, or would be after a dry run. */
  readonly revision: number;
  /** False when all was so already. */
  readonly changed: boolean;
}

export interface DeploymentState {
  /** Oldest first. */
  readonly revisions: readonly RevisionSummary[];
  /** Absent if no revision has gone live. */
  readonly live?: { readonly revision: number; readonly version: string; readonly blocks: readonly BlockValues[] };
}

export interface WriteOptions {
  /** Work out the answer, but change nothing. */
  readonly dryRun: boolean;
}

/**
 * Where apps are released and deployed. The pipelines check specs and values, and compare releases, before they call
 * what writes. A revision that does not go live is DEPLOYMENT_FAILED, and the one before it stays or comes back.
 */
export interface Platform {
  /** For messages and results: `peak`, or the folder. */
  readonly label: string;

  /** By id or by exact name. With `own`, it is the spec of a file to release, and so never another tenant's. */
  findSpec(kind: SpecKind, idOrName: string, own?: OwnSpec): Promise<SpecRef | undefined>;
  /** In any order. */
  listVersions(spec: SpecRef): Promise<string[]>;
  getBlockRelease(spec: SpecRef, version: string): Promise<BlockRelease | undefined>;
  getAppRelease(spec: SpecRef, version: string): Promise<AppRelease | undefined>;
  /** Throws if the platform's own rules would refuse this release. It is called for all before the first write. */
  checkRelease(intent: ReleaseIntent): void;
  /** If the version has appeared meanwhile with other hashes, that is SPEC_CONFLICT. */
  createRelease(release: NewRelease): Promise<SpecRef>;

  /** By id or by exact name, of an app or of a block. */
  findDeployment(idOrName: string): Promise<Deployment | undefined>;
  /** Throws if the platform could not hold a new deployment of this name. */
  checkDeploymentName?(name: string): void;
  describe(deployment: Deployment): Promise<DeploymentState>;
  /** Only where the platform can see the deployed files. */
  findDrift?(deployment: Deployment): Promise<Drift | undefined>;
  /** Creates the deployment or its next revision, unless the live one is the same, and waits for the outcome. */
  deploy(request: DeployRequest, options: WriteOptions): Promise<Change>;
  /** Changes run values. The patch of a block that is deployed alone stands under its name in `parameters`. */
  patch(deployment: Deployment, patch: Patch, options: WriteOptions): Promise<Change>;
  /** Brings back the last good revision before the live one, or fails with ROLLBACK_IMPOSSIBLE. */
  rollback(deployment: Deployment, options: WriteOptions): Promise<Change>;
}
