import type { Manifest } from '../../../formats/release/manifest.js';
import type { Context } from '../../../support/context.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import { manifestsIn } from '../snapshot.js';
import type { ReleaseOptions } from './call.js';
import { fail } from './errors.js';
import type { Plan } from './plan.js';

const FIELDS = {
  name: ({ name }: Manifest) => name,
  version: ({ version }: Manifest) => version,
  tag: ({ tag }: Manifest) => tag,
  commit: ({ source }: Manifest) => source.commit,
};

/**
 * The packs come from jobs that ran the caller's build. It makes the files, but must not choose the tag that is signed,
 * or the file that is written in a tap. `names` has the artifact in each folder.
 */
export async function checkPacks(
  names: ReadonlyMap<string, string>,
  plan: Plan,
  options: ReleaseOptions,
  { reporter }: Context,
): Promise<void> {
  const isNamed = (options.name ?? options.homebrew ?? options.scoop) !== undefined;
  // A build may check out a commit for itself, unless the caller chose one or Sigstore vouches for the run's.
  const isPinned = plan.ref !== '' || options.sigstore || options.attest;
  const problems = new Problems();
  for (const [folder, artifact] of names) {
    for (const manifest of await manifestsIn(folder)) {
      const difference = (field: keyof typeof FIELDS): string | undefined => {
        const [packed = 'none', planned = 'none'] = [FIELDS[field](manifest), plan[field]];
        if (packed === planned) return undefined;
        return `The artifact ${quote(artifact)} is a pack for the ${field} ${quote(packed)}, but this run is for ${quote(planned)}.`;
      };
      const commit = difference('commit');
      const fault =
        difference('version') ?? difference('tag') ?? ((isNamed && difference('name')) || (isPinned && commit));
      const hint = 'Give the workflow the same name, version, tag and ref as the job that packed it.';
      if (fault) problems.add(fail('PACK_UNEXPECTED', fault, hint));
      else if (commit) reporter.warn(`${commit} To build another commit, give it as the input "ref".`);
    }
  }
  problems.throwIfAny();
}
