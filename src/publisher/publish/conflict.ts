import type { Manifest } from '../../formats/release/manifest.js';
import { formatTarget, parseTarget } from '../../formats/release/target.js';
import type { Reporter } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { someOf } from '../../support/wording.js';
import { fail } from './errors.js';
import type { Publication } from './result.js';

export interface Conflict {
  /** The release at the destination, as the subject of a sentence. */
  readonly place: string;
  readonly ours: Manifest;
  readonly stored: Manifest | undefined;
  /** What `overwrite` would do. */
  readonly replaced: readonly string[];
  readonly removed: readonly string[];
}

const MOST_NAMES = 10;

const MERGE_HINT =
  'To release several targets, run "waybill pack" for each, then "waybill merge" and "waybill publish" once for all.';

/** One error for all that differs. */
export function conflictError({ place, ours, stored, replaced, removed }: Conflict): WaybillError {
  const removal = removed.length === 0 ? ', and remove no other file' : `, and remove ${someOf(removed, MOST_NAMES)}`;
  const effect = `overwrite would replace ${someOf(replaced, MOST_NAMES)}${removal}.`;
  const missing = targetsLost(stored, ours);
  if (missing.length > 0) {
    const message = `${place} holds other targets, which this run lacks: ${missing.join(', ')}. Setting ${effect}`;
    return fail('RELEASE_CONFLICT', message, MERGE_HINT);
  }
  if (stored !== undefined && stored.name !== ours.name) {
    const message = `${place} holds another product, ${someOf([stored.name])}. Setting ${effect}`;
    const hint = 'Give each product its own tag, or its own manifest-name and checksums-name.';
    return fail('RELEASE_CONFLICT', message, hint);
  }
  const message = `${place} exists already, with different contents. Setting ${effect}`;
  return fail('RELEASE_CONFLICT', message, 'Release a new version, or set overwrite to replace what is there.');
}

/** A draft is replaced without a conflict, and so is anything with `overwrite`. Each job of a matrix would undo the others. */
export function warnOfLostTargets(plans: readonly Publication[], release: Manifest, reporter: Reporter): void {
  for (const { destination, removed } of plans) {
    const lost = beyond(removed.map(platformOf), release).join(', ');
    if (lost) reporter.warn(`This run removes the files of other targets from ${destination}: ${lost}. ${MERGE_HINT}`);
  }
}

function targetsLost(stored: Manifest | undefined, ours: Manifest): string[] {
  return stored === undefined ? [] : beyond(platformsOf(stored), ours);
}

function beyond(platforms: readonly string[], release: Manifest): string[] {
  const present = new Set(['', ...platformsOf(release)]);
  return [...new Set(platforms)].filter((platform) => !present.has(platform));
}

// A ready-made asset has no target but the one in its name.
function platformsOf({ assets }: Manifest): string[] {
  return assets.map(({ name, target }) => (target === undefined ? platformOf(name) : platformOf(target) || target));
}

function platformOf(text: string): string {
  return formatTarget(parseTarget(text));
}
