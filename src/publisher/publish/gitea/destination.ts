import type { PackedRelease } from '../../../formats/release/release-files.js';
import {
  downloadUrl,
  type GiteaRepository,
  giteaLabel,
  giteaToken,
  runnerServer,
} from '../../../services/gitea/address.js';
import { GiteaApi, tokenMissing } from '../../../services/gitea/api.js';
import type { Context } from '../../../support/context.js';
import { checkUrl } from '../../../support/http/address.js';
import { createHttpClient } from '../../../support/http/client.js';
import { formatBytes, quote, someOf } from '../../../support/wording.js';
import type { Destination } from '../destination.js';
import { checkNotes, composeNotes } from '../notes/compose.js';
import { NOTES_WARNINGS } from '../notes/merge.js';
import type { PublishOptions } from '../options.js';
import { settle } from './claims.js';
import { type CurrentState, publicationOf, readState } from './current-state.js';
import { wantedFields } from './fields.js';
import type { Job } from './job.js';
import { checkLatest } from './latest.js';
import { GiteaStaging } from './staging.js';
import { StoredAssets } from './stored-assets.js';
import { checkTag, findRelease } from './tag.js';

/** Releases of a repository on Gitea or Forgejo. */
export function giteaDestination(repository: GiteaRepository, options: PublishOptions, context: Context): Destination {
  const token = giteaToken(repository.server, options.to, options.token, context);
  if (token === undefined) throw tokenMissing(repository.server);
  // A runner often reaches its server by an inner address, and has fetched the job and its token from there.
  const onRunner = repository.server === runnerServer(context.env) && context.env.GITHUB_ACTIONS === 'true';
  checkUrl(repository.server, onRunner);
  const api = new GiteaApi(repository, token, createHttpClient(context, { allowHttp: onRunner }));
  const assets = new StoredAssets(api, onRunner, context.reporter);

  let job: Job | undefined;
  const jobFor = async (release: PackedRelease): Promise<Job> => {
    job ??= await createJob({ api, assets, release, options, context }, onRunner);
    return job;
  };
  let planned: CurrentState | undefined;
  const plan = async (job: Job): Promise<CurrentState> => readState(job, await findRelease(api, job.tag));

  return {
    label: giteaLabel(repository),

    async check(outline) {
      await checkNotes(options, outline, context);
      await checkTag(api, outline, options.commit, context);
    },

    async recover(release) {
      await settle(await jobFor(release));
    },

    async plan(release) {
      const job = await jobFor(release);
      planned = await plan(job);
      await checkLatest(job, planned.release);
      if (planned.missing.length > 0) await warnOfSettings(job, planned);
      const { loss } = wantedFields(job, planned.release, planned.missing.length > 0);
      if (loss !== undefined) context.reporter.warn(NOTES_WARNINGS[loss]);
      return publicationOf(job, planned);
    },

    async stage(release) {
      const job = await jobFor(release);
      return new GiteaStaging(job, planned ?? (await plan(job)));
    },
  };
}

async function createJob(
  given: Omit<Job, 'linked' | 'tag' | 'tagState' | 'build' | 'notes'>,
  onRunner: boolean,
): Promise<Job> {
  const { api, release, options, context } = given;
  const { manifest, files } = release;
  const tagState = await checkTag(api, { ...manifest, ...manifest.source, files }, options.commit, context);
  const linked = onRunner ? await api.publicAddress() : api.repository;
  const notes = await composeNotes(release, options, context, {
    repositoryUrl: `${linked.server}/${linked.path}`,
    downloadUrl: (name) => downloadUrl(linked, manifest.tag, name),
    stableTags: async () => [(await api.latestRelease())?.tag_name ?? []].flat(),
  });
  return { ...given, linked, tag: manifest.tag, tagState, build: notes.build, notes };
}

async function warnOfSettings({ api, linked, release, context }: Job, { missing }: CurrentState): Promise<void> {
  const { server, path } = api.repository;
  const limit = (await api.attachmentLimit()) ?? Number.POSITIVE_INFINITY;
  const large = missing.filter(({ size }) => size > limit).map(({ name }) => name);
  // No error, since some versions do not apply this limit to releases.
  if (large.length > 0) {
    context.reporter.warn(`${server} limits attachments to ${formatBytes(limit)}, so it may refuse ${someOf(large)}.`);
  }
  const usesInner = release.manifest.assets.some(
    (asset) => asset.downloadUrl === `${server}/${path}/releases/download`,
  );
  if (!usesInner || linked.server === server) return;
  const remedy = `Set download-url to ${quote(`${linked.server}/${linked.path}/releases/download`)}.`;
  context.reporter.warn(`The installers download from ${server}, which is not the server's public address. ${remedy}`);
}
