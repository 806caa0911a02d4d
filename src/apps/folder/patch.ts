import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { own } from '../../support/yaml/json.js';
import { fail } from '../errors.js';
import { liveSpecs } from '../live-specs.js';
import { collectFaults, nowhere } from '../model/faults.js';
import { withPatch } from '../model/patch.js';
import { resolveBlocks } from '../model/resolve.js';
import type { Patch } from '../model/types.js';
import type { Platform } from '../platform.js';
import type { CurrentDeployment } from './deployments.js';
import type { Root } from './layout.js';
import type { RevisionRecord } from './records.js';
import { readRevision } from './revisions.js';

/** The live revision with a patch laid over the values that it was given, and all conditions judged anew. */
export async function patched(
  { context }: Root,
  platform: Platform,
  { folder, record, current }: CurrentDeployment,
  patch: Patch,
): Promise<RevisionRecord> {
  if (current === undefined)
    throw fail('DEPLOYMENT_NOT_FOUND', `No revision of ${quote(record.name)} is live.`, 'Deploy one first.');
  const live = await readRevision(folder, current);
  const given = withPatch(live.given, patch);
  const specs = await liveSpecs(platform, record.spec, live);
  const problems = new Problems();
  const deployed = { ...specs, excluded: new Set<string>(), altered: true, complete: true };
  const faults = collectFaults(problems, context.reporter.warn);
  const { blocks, plans, secrets } = resolveBlocks(deployed, { ...given, where: nowhere, final: true }, faults);
  problems.throwIfAny();
  for (const [block, { dropped }] of Object.entries(plans)) {
    const values = { ...patch.appParameters, ...own(patch.parameters, block) };
    for (const { name, reason } of dropped.filter((one) => Object.hasOwn(values, one.name))) {
      context.reporter.notice(`${quote(name)} does not reach ${quote(block)}, because ${reason}.`);
    }
  }
  const notes = `Run parameters set on revision ${current}.`;
  return { ...live, notes, given, blocks: [...blocks], secrets: [...new Set([...live.secrets, ...secrets])] };
}
