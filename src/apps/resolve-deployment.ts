import { quote } from '../support/wording.js';
import { type DeploymentFile, givenValues } from './files/deployment-file.js';
import { checkAgreement } from './model/consistency.js';
import { nowhere } from './model/faults.js';
import { type Given, type Resolution, resolveBlocks } from './model/resolve.js';
import type { Spec } from './model/scope.js';
import { selectBlocks } from './model/selection.js';
import type { GivenValues } from './model/types.js';
import type { Reading } from './reading.js';
import { looksLikeId, type ReleaseFinder, type SpecWithBlocks } from './release-finder.js';
import type { AppPlanResult } from './results.js';

export interface ResolvedDeployment extends Resolution {
  readonly plan: AppPlanResult;
  readonly given: GivenValues;
  readonly includes: readonly Spec[];
  readonly excludes: readonly Spec[];
}

const NOTHING_GIVEN: Given = { appParameters: {}, parameters: {}, where: nowhere, final: false };

/** Applies a deployment to a spec: chooses the blocks and works out their values. Without one, only defaults apply. */
export async function resolveDeployment(
  { spec, members, complete }: SpecWithBlocks,
  file: DeploymentFile | undefined,
  finder: ReleaseFinder,
  { faults, context }: Reading,
): Promise<ResolvedDeployment> {
  const app = spec.kind === 'app' ? spec : undefined;
  const given = file ? givenValues(file, spec, faults) : NOTHING_GIVEN;
  const found = await finder.blocks(app && file ? file.includes : []);
  const added = found.filter((member) => member !== undefined);
  const includes = added.map((member) => member.spec);
  // An exclude of a block that could not be read is no second fault.
  const excluding = (await finder.byName(app && file ? file.excludes : [], members)).filter(
    ({ id }) => complete || members.some((one) => one.id === id),
  );
  const { blocks, excludes } = app ? selectBlocks(members, added, excluding, faults) : { blocks: [spec], excludes: [] };
  checkAgreement(spec, includes, faults);

  const remaining = new Set(blocks.map(({ name }) => name));
  const excluded = excludes.map(({ name }) => name).filter((name) => !remaining.has(name));
  const altered = includes.length + excludes.length > 0;
  const deployed = { app, blocks, excluded: new Set(excluded), altered, complete: complete && found.every(Boolean) };
  const resolution = resolveBlocks(deployed, given, faults);
  for (const secret of resolution.secrets) context.reporter.mask(secret);
  const plan = { name: spec.name, version: spec.version, blocks: resolution.plans, excluded };
  return {
    ...resolution,
    plan,
    given: { appParameters: given.appParameters, parameters: given.parameters },
    includes,
    excludes,
  };
}

/** Reports a deployment that is not of this spec's file. Without a platform to ask, any id passes. */
export function checkDeploys(
  { specId, version, where, whereVersion }: DeploymentFile,
  spec: Spec,
  { faults }: Reading,
  idFits = true,
): void {
  if (specId !== undefined && specId !== spec.name && !(looksLikeId(specId) && idFits)) {
    const message = `The deployment is of ${quote(specId)}, not of ${quote(spec.name)}.`;
    faults.add(
      'SPEC_NOT_FOUND',
      message,
      `Set spec.id to ${quote(spec.name)}, or name the other spec.`,
      where('spec', 'id'),
    );
  }
  if (version !== undefined && version !== spec.version && spec.version !== '') {
    const message = `The deployment asks for ${quote(version)}, but ${quote(spec.name)} has the version ${quote(spec.version)}.`;
    faults.add(
      'SPEC_NOT_FOUND',
      message,
      'Make them agree, or leave the release out of the deployment.',
      whereVersion(),
    );
  }
}
