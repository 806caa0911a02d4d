import { copiesOf, type GiteaRelease } from '../../../services/gitea/replies.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import { replacesLatest } from '../latest.js';
import { isPublic, wantedFields } from './fields.js';
import type { Job } from './job.js';

const RULE = 'Gitea and Forgejo take the stable release that was published last as the latest';

/** Throws if `latest` asks for what the server will not do, and warns if it will do what Waybill would not. */
export async function checkLatest(job: Job, existing: GiteaRelease | undefined): Promise<void> {
  const { api, assets, options, release, tag, context } = job;
  if (wantedFields(job, existing, false).prerelease || (isPublic(existing) && !options.latest)) return;
  if (options.latest === false) {
    const hint = 'Leave latest unset, or publish a prerelease.';
    throw fail('OPTION_NOT_SUPPORTED', `${RULE}, so "latest" cannot be false.`, hint);
  }
  const current = await api.latestRelease();
  if (current === undefined || current.tag_name === tag) return;
  const again = (name: string): string => `turn ${quote(name)} into a draft and publish it again`;
  if (isPublic(existing)) {
    throw fail('OPTION_NOT_SUPPORTED', `${RULE}, so "latest" cannot be moved.`, `To move it, ${again(tag)}.`);
  }
  const [manifest] = copiesOf(current, release.manifestName);
  const readManifest = async (): Promise<Buffer | undefined> => manifest && assets.read(current, manifest);
  const stable = { latest: options.latest, prerelease: false };
  if (await replacesLatest(release.manifest, { tag: current.tag_name, readManifest }, stable)) return;
  const remedy = `Set prerelease to avoid that, or afterwards ${again(current.tag_name)}.`;
  context.reporter.warn(`${RULE}, so ${quote(tag)} will take the place of ${quote(current.tag_name)}. ${remedy}`);
}
