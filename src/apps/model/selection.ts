import { quote, suggest } from '../../support/wording.js';
import type { Faults, Where } from './faults.js';
import type { Spec } from './scope.js';

/** A block as a file names it: in an app's `config`, or a deployment's `includes` or `excludes`. */
export interface BlockReference {
  readonly id: string;
  readonly version: string | undefined;
  readonly where: Where;
}

/** A mention with the release that it stands for. */
export interface Member extends BlockReference {
  readonly spec: Spec;
  readonly autoRunOnDeploy?: boolean | undefined;
}

export interface Selection {
  readonly blocks: readonly Spec[];
  readonly excludes: readonly Spec[];
}

/** The members without repeats. Letter case does not tell blocks apart, as it does not on every disk. */
export function distinct(members: readonly Member[], faults: Faults): Member[] {
  const seen = new Set<string>();
  return members.filter(({ spec, where }) => {
    if (seen.size < seen.add(spec.name.toLowerCase()).size) return true;
    faults.add('BLOCK_CHOICE_INVALID', `The block ${quote(spec.name)} is named twice.`, 'Remove one entry.', where());
    return false;
  });
}

/** The app's blocks less `excludes`, plus `includes`. To include a block of the app is to change its version. */
export function selectBlocks(
  members: readonly Member[],
  includes: readonly Member[],
  excludes: readonly BlockReference[],
  faults: Faults,
): Selection {
  const blocks = new Map(members.map(({ spec }) => [spec.name, spec]));
  const known = new Map(members.flatMap(({ id, spec }) => [[spec.name, spec] as const, [id, spec] as const]));
  const left = new Map<string, Spec>();
  for (const { id, version, where } of excludes) {
    const spec = known.get(id);
    if (spec === undefined) {
      const hint = suggest(id, known.keys(), 'Only a block of the app can be excluded.');
      faults.add('BLOCK_CHOICE_INVALID', `The excluded ${quote(id)} is no block of the app.`, hint, where('id'));
      continue;
    }
    if (version !== undefined && version !== spec.version) {
      const message = `The app has ${quote(spec.name)} at ${spec.version}, not at ${quote(version)}.`;
      faults.add('BLOCK_CHOICE_INVALID', message, 'Correct releaseVersion, or leave it out.', where('releaseVersion'));
    }
    blocks.delete(spec.name);
    left.set(spec.name, spec);
  }
  for (const { spec, where } of distinct(includes, faults)) {
    if (left.get(spec.name)?.version === spec.version) {
      const message = `${quote(spec.name)} ${spec.version} is both included and excluded.`;
      faults.add('BLOCK_CHOICE_INVALID', message, 'Remove one of the two entries.', where());
    }
    blocks.set(spec.name, spec);
  }
  const [last] = excludes.slice(-1);
  if (blocks.size === 0 && last !== undefined) {
    faults.add('BLOCK_CHOICE_INVALID', 'Every block is excluded.', 'Leave at least one to deploy.', last.where());
  }
  return { blocks: [...blocks.values()], excludes: [...left.values()] };
}
