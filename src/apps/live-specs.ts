import { Problems } from '../support/problems.js';
import { collectFaults, nowhere } from './model/faults.js';
import type { Spec } from './model/scope.js';
import type { BlockValues, Platform, SpecRef } from './platform.js';
import { ReleaseFinder } from './release-finder.js';

export interface LiveSpecs {
  readonly app: Spec | undefined;
  /** In the order of the revision's blocks. */
  readonly blocks: readonly Spec[];
}

/** The releases behind a revision. Without them nobody knows which values are hidden, so a missing one is an error. */
export async function liveSpecs(
  platform: Platform,
  ref: SpecRef,
  { version, blocks }: { readonly version: string; readonly blocks: readonly BlockValues[] },
): Promise<LiveSpecs> {
  const problems = new Problems();
  const finder = new ReleaseFinder(
    { platform },
    collectFaults(problems, () => undefined),
  );
  const { spec, members } = problems.settle({ found: await finder.withBlocks(ref, version, nowhere) }).found;
  if (spec.kind === 'block') return { app: undefined, blocks: [spec] };
  const ofApp = new Map(members.map((member) => [member.spec.name, member.spec]));
  const specs: (Spec | undefined)[] = [];
  for (const block of blocks) {
    const own = ofApp.get(block.name);
    const reference = { id: own?.id ?? block.name, version: block.version, where: nowhere };
    specs.push(
      own && (block.version ?? own.version) === own.version ? own : (await finder.blocks([reference]))[0]?.spec,
    );
  }
  problems.throwIfAny();
  return { app: spec, blocks: specs as Spec[] };
}
