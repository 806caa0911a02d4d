import { earlierTags, previousTag, seriesOf } from '../../../formats/release/latest.js';
import type { PackedRelease } from '../../../formats/release/release-files.js';
import type { GitHubApi } from '../../../services/github/api.js';
import { listReleases } from '../../../services/github/releases.js';
import { notesReply, type Release } from '../../../services/github/replies.js';
import { serverOf } from '../../../support/git.js';
import { composeNotes, givenPreviousTag, urlPath } from '../notes/compose.js';
import type { Notes } from '../notes/merge.js';
import type { PublishOptions } from '../options.js';
import type { TagState } from './tag.js';

interface Known {
  readonly tagState: TagState;
  /** Undefined if they have not been listed. */
  readonly releases: readonly Release[] | undefined;
}

export interface NotesSource {
  /** Without the notes that GitHub generates. */
  readonly local: Notes;
  /** With them. They are asked for once, and again after the tag has moved, since they end at an existing tag. */
  complete(known: Known): Promise<Notes>;
}

export async function notesSource(
  api: GitHubApi,
  release: PackedRelease,
  options: PublishOptions,
  commit: string | undefined,
): Promise<NotesSource> {
  const { manifest } = release;
  const repositoryUrl = `${serverOf(api.context.env)}/${api.repository}`;
  const downloadUrl = (name: string): string =>
    `${repositoryUrl}/releases/download/${urlPath(`${manifest.tag}/${name}`)}`;
  const stableTags = async (): Promise<string[]> =>
    (await listReleases(api)).flatMap(({ draft, prerelease, tag_name }) => (draft || prerelease ? [] : tag_name));
  const local = await composeNotes(release, options, api.context, { repositoryUrl, downloadUrl, stableTags });
  const generate = async ({ tagState, releases }: Known): Promise<Notes> => {
    // A draft leaves a rolling tag where it is, and only for a tag that does not exist does GitHub heed the commit.
    const standIn = options.draft && tagState === 'elsewhere' ? `waybill-${commit}` : undefined;
    const range = {
      tag_name: standIn ?? manifest.tag,
      target_commitish: tagState === 'absent' || standIn ? commit : undefined,
      previous_tag_name: givenPreviousTag(options) ?? startOfSeries(release, releases ?? (await listReleases(api))),
    };
    // Asked for apart from the release, so that Waybill can fit them within the limit. This stores nothing at GitHub.
    const { body } = await api.repeat({ to: 'generate notes', needs: 'contents: write' }, notesReply, (rest, repo) =>
      rest.repos.generateReleaseNotes({ ...repo, ...range }),
    );
    const text = standIn === undefined ? body : body.replaceAll(standIn, urlPath(manifest.tag));
    return { ...local, text: [local.text, text].filter(Boolean).join('\n\n') };
  };
  const generated = new Map<TagState, Notes>();
  return {
    local,
    async complete(known) {
      if (!options.generateNotes) return local;
      const notes = generated.get(known.tagState) ?? (await generate(known));
      generated.set(known.tagState, notes);
      return notes;
    },
  };
}

/** Left to itself, GitHub picks the previous release from any series of tags. */
function startOfSeries({ manifest }: PackedRelease, releases: readonly Release[]): string | undefined {
  const tags = releases.filter(({ draft }) => !draft).map(({ tag_name }) => tag_name);
  if (tags.every((tag) => seriesOf(tag) === seriesOf(manifest.tag))) return undefined;
  return previousTag(manifest, tags) ?? earlierTags(manifest, tags)[0];
}
