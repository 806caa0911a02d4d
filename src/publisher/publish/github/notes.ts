import type { PackedRelease } from '../../../formats/release/release-files.js';
import { verifyCommands } from '../../../formats/release/verify-commands.js';
import type { GitHubApi } from '../../../services/github/api.js';
import { notesReply } from '../../../services/github/replies.js';
import type { Context } from '../../../support/context.js';
import { readText } from '../../../support/files.js';
import { markdownCode } from '../../../support/markdown.js';
import { resolvePath } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { changelogSection } from '../notes/changelog.js';
import { closeBlocks } from '../notes/markdown-blocks.js';
import { NOTES_LIMIT } from '../notes/merge.js';
import type { PublishOptions } from '../options.js';

/** The notes that the options give, in the order in which they appear: inline, file, changelog. */
export async function writtenNotes(options: PublishOptions, version: string, context: Context): Promise<string[]> {
  const { notes, notesFile, changelog } = options;
  const read = (path: string): Promise<string> => readText(resolvePath(context.cwd, path), 'notes', context);
  const problems = new Problems();
  const parts = [
    notes,
    notesFile && (await problems.attempt(() => read(notesFile))),
    changelog && (await problems.attempt(async () => changelogSection(await read(changelog), version, changelog))),
  ];
  problems.throwIfAny();
  return parts.flatMap((part) => (part?.trim() ? [closeBlocks(part.trimEnd())] : []));
}

/** Asked for apart from the release, so that Waybill can fit them within the limit. Stores nothing at GitHub. */
export async function generatedNotes(
  api: GitHubApi,
  request: { tag_name: string; target_commitish: string | undefined; previous_tag_name: string | undefined },
): Promise<string> {
  const purpose = { to: 'generate notes', needs: 'contents: write' };
  const { body } = await api.repeat(purpose, notesReply, (rest, repo) =>
    rest.repos.generateReleaseNotes({ ...repo, ...request }),
  );
  return body;
}

export async function checksumNotes(release: PackedRelease): Promise<string> {
  const file = release.files.find(({ role }) => role === 'checksums');
  if (file === undefined) return '';
  const listing =
    file.size <= NOTES_LIMIT * 0.75
      ? markdownCode(await readText(file.path, 'checksums'), 'text')
      : `There are too many to list here: see \`${file.name}\`.`;
  const commands = markdownCode(verifyCommands(release).join('\n'), 'sh');
  return ['### Checksums', listing, 'To verify the files that you downloaded:', commands].join('\n\n');
}
