import type { Release } from '../../../services/github/replies.js';
import type { Publication } from '../result.js';
import { publishedFile } from '../stored-file.js';
import type { CurrentState } from './current-state.js';
import { hasFields, wantedFields } from './fields.js';
import type { Job } from './job.js';
import { pendingUpdate } from './update-public.js';

export async function wouldChange(job: Job, stored: CurrentState): Promise<boolean> {
  const { existing } = stored;
  if (existing === undefined || stored.changesAssets) return true;
  if (!existing.draft)
    return stored.tagState === 'elsewhere' || (await pendingUpdate(job, stored, existing)) !== undefined;
  return !job.options.draft || !hasFields(existing, (await wantedFields(job, stored, existing)).fields);
}

/** `outcome` is the release as it was read at the end, since a draft's addresses change. A plan has none. */
export function publicationOf(
  { api, options }: Job,
  stored: CurrentState,
  changed: boolean,
  outcome?: Release,
  earlier: readonly CurrentState[] = [],
): Publication {
  const release = outcome ?? stored.existing;
  const urls = new Map(outcome?.assets.map((asset) => [asset.name, asset.browser_download_url]));
  const states = [...earlier, stored];
  const done = states.flatMap(({ steps }) => steps).filter(({ action }) => action !== 'keep');
  const actions = new Map(done.reverse().map(({ name, action }) => [name, action]));
  return {
    kind: 'github',
    destination: `github:${api.repository}`,
    state: (outcome?.draft ?? (options.draft && release?.draft !== false)) ? 'draft' : 'live',
    changed,
    ...(release !== undefined && { url: release.html_url, id: release.id, uploadUrl: release.upload_url }),
    files: stored.steps.map((step) =>
      publishedFile({ ...step, action: actions.get(step.name) ?? 'keep' }, urls.get(step.name)),
    ),
    removed: [...new Set(states.flatMap(({ stale }) => stale))],
  };
}
