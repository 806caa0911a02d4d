import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { own } from '../../support/yaml/json.js';
import { fail } from '../errors.js';
import { type LiveSpecs, liveSpecs } from '../live-specs.js';
import { type Faults, nowhere } from '../model/faults.js';
import { notInherited, withPatch } from '../model/patch.js';
import { resolveBlocks } from '../model/resolve.js';
import type { GivenValues, Patch, Values } from '../model/types.js';
import type { BlockValues, Change, Deployment, Platform, WriteOptions } from '../platform.js';
import { route } from './address.js';
import type { PeakClient } from './client.js';
import { runningBlocks, runValues, sameValues } from './deployments.js';
import { getRevision, listRevisions, liveRevision } from './revisions.js';

/** Peak changes run values in place: no revision is made. */
export async function patch(
  peak: PeakClient,
  platform: Platform,
  deployment: Deployment,
  values: Patch,
  { dryRun }: WriteOptions,
): Promise<Change> {
  const { id, name, spec } = deployment;
  const { appParameters, parameters } = values;
  const revision = liveRevision(await listRevisions(peak, deployment));
  if (revision === undefined) {
    throw fail('DEPLOYMENT_NOT_FOUND', `No revision of ${quote(name)} is live.`, 'Deploy it first.');
  }
  const live = await getRevision(peak, deployment, revision);
  const blocks = await runningBlocks(peak, deployment, live);
  const specs = await liveSpecs(platform, spec, { version: live.spec.release.version, blocks });
  const ofApp = specs.app?.scopes.run.parameters.size ? await runValues(peak, id) : {};
  checkRequired(specs, ofApp, blocks, values);

  const differs = (now: Values, wanted: Values | undefined): boolean => !sameValues(now, { ...now, ...wanted });
  const changed =
    blocks.some((block) => differs(block.run, own(parameters, block.name))) || differs(ofApp, appParameters);
  // It is sent even so: a block that is given the value it inherits has one of its own afterwards.
  const body = spec.kind === 'app' ? { appParameters, parameters } : { parameters: own(parameters, spec.name) ?? {} };
  if (!dryRun) await peak.patch(route`/v2/deployments/${id}/parameters/run`, body);
  return { id, revision, changed };
}

/**
 * Refuses a patch that switches on a required parameter without a value. Peak shows only final values, some masked.
 * So a block's value counts as its own where it differs from what it would inherit, and a fault that is there
 * without the patch is put down to what Peak does not show.
 */
function checkRequired(specs: LiveSpecs, ofApp: Values, blocks: readonly BlockValues[], values: Patch): void {
  const deployed = { ...specs, excluded: new Set<string>(), altered: false, complete: true };
  const resolve = (given: GivenValues) => {
    const missing = new Set<string>();
    const faults: Faults = {
      add: (code, message) => {
        if (code === 'PARAMETER_MISSING') missing.add(message);
      },
      warn: () => undefined,
    };
    return { missing, ...resolveBlocks(deployed, { ...given, where: nowhere, final: true }, faults) };
  };
  const givenWith = (runOf: (block: BlockValues, index: number) => Values): GivenValues => ({
    appParameters: { run: ofApp },
    parameters: Object.fromEntries(blocks.map((one, at) => [one.name, { build: one.build, run: runOf(one, at) }])),
  });
  const inherited = resolve(givenWith(() => ({}))).blocks;
  const given = givenWith(({ run }, index) => notInherited(run, inherited[index]?.run));
  const before = resolve(given).missing;
  const problems = new Problems();
  const hint = 'Give it in the same patch. Peak does not show a value that was given while its condition failed.';
  for (const message of resolve(withPatch(given, values)).missing) {
    if (!before.has(message)) problems.add(fail('PARAMETER_MISSING', message, hint));
  }
  problems.throwIfAny();
}
