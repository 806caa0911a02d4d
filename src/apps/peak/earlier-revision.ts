import type { WaybillError } from '../../support/errors.js';
import { mapInPool } from '../../support/pool.js';
import { quote } from '../../support/wording.js';
import { canonicalJson, isMap, type Json, type JsonMap, own } from '../../support/yaml/json.js';
import { fail } from '../errors.js';
import { notInherited } from '../model/patch.js';
import { type Definitions, type GivenValues, PHASES, type Phase, type PhaseValues } from '../model/types.js';
import type { Deployment } from '../platform.js';
import { route } from './address.js';
import type { PeakClient } from './client.js';
import { type Content, isHidden } from './content.js';
import { phaseOf, runningBlocks } from './deployments.js';
import { type Revision, Spec } from './replies.js';
import type { Session } from './revisions.js';
import { getAppRelease, getBlockRelease } from './specs.js';

export function cannotRollBack(message: string): WaybillError {
  return fail('ROLLBACK_IMPOSSIBLE', message, 'Deploy the earlier release from its deployment file instead.');
}

/** What an earlier revision deployed, as far as Peak shows it. */
export async function readContent(
  session: Session,
  deployment: Deployment,
  earlier: Revision,
  choice: Pick<Content, 'includes' | 'excludes'>,
): Promise<Content> {
  const { peak } = session;
  const { spec } = deployment;
  const { version } = earlier.spec.release;
  const app = spec.kind === 'app' ? await getAppRelease(peak, spec.id, version) : undefined;
  const versions = new Map((app?.blocks ?? [{ id: spec.id, version }]).map((pin) => [pin.id, pin.version]));
  for (const pin of choice.excludes) versions.delete(pin.id);
  for (const pin of choice.includes) versions.set(pin.id, pin.version);

  const running = new Map((await runningBlocks(peak, deployment, earlier)).map(({ name, run }) => [name, run]));
  const blocks = await mapInPool([...versions], 4, async ([id, pinned]): Promise<[string, PhaseValues]> => {
    const { name, definitions } = await readBlock(peak, id, pinned);
    const shown = spec.kind === 'app' ? own(earlier.parameters ?? {}, name) : earlier.parameters;
    const defined = PHASES.some((phase) => definitions[phase]?.length);
    if (defined && !(isMap(shown) && Object.keys(shown).every((key) => key === 'build' || key === 'run'))) {
      throw cannotRollBack(`Peak does not show the values that ${quote(name)} had in revision ${earlier.revision}.`);
    }
    return [name, unmask(name, shown, definitions, running.get(name) ?? {}, session)];
  });
  return { spec, version, ...choice, given: liftAppValues(blocks, app?.parameters ?? {}) };
}

async function readBlock(
  peak: PeakClient,
  id: string,
  version: string,
): Promise<{ name: string; definitions: Definitions }> {
  const { metadata } = await peak.get(route`/v1/blocks/specs/${id}`, Spec);
  return { name: metadata.name, definitions: (await getBlockRelease(peak, id, version))?.parameters ?? {} };
}

/** A revision shows hidden values masked. A run value can be had from the running block; a mask is never sent. */
function unmask(
  block: string,
  shown: unknown,
  definitions: Definitions,
  running: JsonMap,
  { context }: Session,
): PhaseValues {
  const values = { build: { ...phaseOf(shown, 'build') }, run: { ...phaseOf(shown, 'run') } };
  for (const phase of PHASES) {
    for (const { name } of definitions[phase]?.filter(isHidden) ?? []) {
      const masked = own(values[phase], name);
      if (masked === undefined) continue;
      const clear = phase === 'run' ? own(running, name) : undefined;
      const subject = `the hidden value ${quote(name)} of ${quote(block)}`;
      if (typeof clear !== 'string' || clear === masked) throw cannotRollBack(`Peak does not give back ${subject}.`);
      context.reporter.mask(clear);
      context.reporter.notice(`Peak masks earlier hidden values, so ${subject} stays as it is now.`);
      values[phase][name] = clear;
    }
  }
  return values;
}

/** Peak shows each block's final values. What most blocks have for an app parameter is made the app's value again. */
function liftAppValues(blocks: readonly [string, PhaseValues][], app: Definitions): GivenValues {
  const lift = (phase: Phase): JsonMap =>
    Object.fromEntries(
      (app[phase] ?? []).flatMap(({ name }) => {
        const value = commonest(blocks.map(([, values]) => own(values[phase], name)));
        return value === undefined ? [] : [[name, value]];
      }),
    );
  const appParameters = { build: lift('build'), run: lift('run') };
  const parameters = blocks.map(([name, { build, run }]) => [
    name,
    { build: notInherited(build, appParameters.build), run: notInherited(run, appParameters.run) },
  ]);
  return { appParameters, parameters: Object.fromEntries(parameters) };
}

function commonest(values: readonly (Json | undefined)[]): Json | undefined {
  const counts = new Map<string, number>();
  let best: { value?: Json; count: number } = { count: 0 };
  for (const value of values.filter((each) => each !== undefined)) {
    const count = (counts.get(canonicalJson(value)) ?? 0) + 1;
    counts.set(canonicalJson(value), count);
    if (count > best.count) best = { value, count };
  }
  return best.value;
}
