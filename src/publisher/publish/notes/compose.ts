import { isBackport } from '../../../formats/release/latest.js';
import type { PackedRelease } from '../../../formats/release/release-files.js';
import { verifyCommands } from '../../../formats/release/verify-commands.js';
import type { Context } from '../../../support/context.js';
import { readText } from '../../../support/files.js';
import { LIMITS } from '../../../support/limits.js';
import { markdownCode, markdownText } from '../../../support/markdown.js';
import { resolvePath } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { quote, someOf } from '../../../support/wording.js';
import { hasChannels } from '../../channels/options.js';
import { changelogSection, type Released } from './changelog.js';
import { commitNotes } from './commit-notes.js';
import { type ChannelChoice, downloadTable, installLines, installSection } from './downloads.js';
import { type History, hasCommits, readHistory } from './git-history.js';
import { closeBlocks } from './markdown-blocks.js';
import { NOTES_LIMIT, type Notes } from './merge.js';
import type { NotesOptions } from './options.js';

type Subject = Released & { readonly commit?: string | undefined };

interface Repository {
  /** The web page of the repository that the release goes to. */
  readonly repositoryUrl: string;
  /** Where a file will be once the release is public. */
  downloadUrl(name: string): string;
  /** The tags of its stable releases. */
  stableTags?(): Promise<readonly string[]>;
}

/** Throws for every source of notes that cannot be read. Offline. A snapshot's version needs no changelog section. */
export async function checkNotes(
  options: NotesOptions,
  release: Subject,
  context: Context,
  { snapshot = false } = {},
): Promise<void> {
  // A new project is tried out before its first commit.
  const isNew = snapshot && options.commitNotes && !hasCommits(context);
  if (isNew) context.reporter.notice('There are no commits here yet, so commit-notes is not checked.');
  await readSources(isNew ? { ...options, commitNotes: false } : options, release, context, snapshot);
}

/** The notes of a release on GitHub or Gitea, but for those that GitHub generates. */
export async function composeNotes(
  release: PackedRelease,
  options: NotesOptions & ChannelChoice,
  context: Context,
  { repositoryUrl, downloadUrl, stableTags }: Repository,
): Promise<Notes> {
  const { manifest, files } = release;
  const { reporter } = context;
  const { file, section, history } = await readSources(options, { ...manifest, ...manifest.source }, context, false);
  if (file?.trim() === '') reporter.warn(`The notes file ${quote(options.notesFile ?? '')} is empty.`);
  if (section?.fallback !== undefined) {
    reporter.notice(
      `The changelog has no section for ${manifest.version}, so the one under ${quote(section.fallback)} is used.`,
    );
  }
  if (section?.otherPackages !== undefined) {
    const cause = `The changelog's sections for ${manifest.version} are those of other packages: ${someOf(section.otherPackages)}`;
    reporter.warn(`${cause}. The notes have none of them. To take one, set name to its package.`);
  }
  if (history !== undefined) reportHistory(history, context);
  // Another repository has neither the commits nor the previous tag.
  const isBuiltHere = repositoryUrl.toLowerCase().endsWith(`/${manifest.source.repository?.toLowerCase()}`);
  const compare =
    history?.since !== undefined && isBuiltHere && !options.generateNotes
      ? `[All changes since ${markdownText(history.since)}](${repositoryUrl}/compare/${urlPath(history.since)}...${urlPath(manifest.tag)})`
      : undefined;
  const parts = [options.notes, file, section?.text, history && commitNotes(history.commits), compare];
  // A tap or a bucket keeps its newer version, so its commands would not install a backport.
  const isOld = hasChannels(options) && isBackport(manifest, (await stableTags?.()) ?? []);
  const channels = isOld ? { ...options, homebrew: undefined, scoop: undefined } : options;
  return {
    text: parts.flatMap((part) => (part?.trim() ? closeBlocks(part.trimEnd()) : [])).join('\n\n'),
    footer: options.notesChecksums ? await footerOf(release, channels, context, downloadUrl) : '',
    build: files.find(({ role }) => role === 'manifest')?.sha256.slice(0, 16) ?? '',
  };
}

/** `previous-tag`, which a workflow may give as a whole ref. */
export function givenPreviousTag({ previousTag }: NotesOptions): string | undefined {
  return previousTag?.replace(/^refs\/tags\//, '');
}

async function readSources(options: NotesOptions, release: Subject, context: Context, snapshot: boolean) {
  const problems = new Problems();
  const read = async (path: string | undefined): Promise<string | undefined> =>
    path ? problems.attempt(() => readText(resolvePath(context.cwd, path), 'notes', context)) : undefined;
  const file = await read(options.notesFile);
  const changelog = await read(options.changelog);
  const section =
    changelog === undefined || snapshot
      ? undefined
      : problems.check(() => changelogSection(changelog, release, options.changelog ?? ''));
  const history = options.commitNotes
    ? problems.check(() => readHistory(release, givenPreviousTag(options), context))
    : undefined;
  problems.throwIfAny();
  return { file, section, history };
}

function reportHistory({ commits, since, folder }: History, { reporter }: Context): void {
  if (folder !== undefined) reporter.notice(`The notes list only the commits that change ${quote(folder)}.`);
  if (commits.length >= LIMITS.commits.max) {
    reporter.warn(`The notes cover only the last ${LIMITS.commits.max} commits. Set previous-tag to start later.`);
  } else if (since === undefined) {
    reporter.notice(
      'There is no earlier tag of this series, so the notes list every commit. Set previous-tag to start later.',
    );
  } else if (commits.length === 0) reporter.notice(`There are no commits since ${quote(since)} for the notes to list.`);
}

async function footerOf(
  release: PackedRelease,
  options: ChannelChoice,
  context: Context,
  urlOf: Repository['downloadUrl'],
): Promise<string> {
  const { manifest } = release;
  const table = downloadTable(manifest.assets, urlOf);
  const sections = [
    ['Install', installSection(installLines(manifest, urlOf, options, context))],
    // The page lists every file anyway, so a table that would crowd out the changes is left out.
    ['Downloads', table.length <= NOTES_LIMIT * 0.15 ? table : ''],
    ['Checksums', await checksumsOf(release)],
  ];
  return sections.flatMap(([heading, text]) => (text ? `### ${heading}\n\n${text}` : [])).join('\n\n');
}

async function checksumsOf(release: PackedRelease): Promise<string> {
  const file = release.files.find(({ role }) => role === 'checksums');
  if (file === undefined) return '';
  const listing =
    file.size <= NOTES_LIMIT * 0.75
      ? markdownCode(await readText(file.path, 'checksums'), 'text')
      : `There are too many to list here: see \`${file.name}\`.`;
  const commands = markdownCode(verifyCommands(release).join('\n'), 'sh');
  return [listing, 'To verify the files that you downloaded:', commands].join('\n\n');
}

/** Encodes a path for a link in Markdown. */
export function urlPath(path: string): string {
  const encode = (part: string): string => encodeURIComponent(part).replaceAll('(', '%28').replaceAll(')', '%29');
  return path.split('/').map(encode).join('/');
}
