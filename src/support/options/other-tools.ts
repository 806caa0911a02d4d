// What to write in place of the inputs and keys of other release tools. Letter case, - and _ make no difference.

const ALWAYS = 'Remove it: Waybill always does this.';
const LEAVE_UNSET = 'Remove it: Waybill leaves alone what you do not set.';
const use = (replacement: string): string => `Use ${replacement}.`;

const REPLACEMENTS: readonly (readonly [names: string, hint: string])[] = [
  // softprops/action-gh-release and ncipollo/release-action
  ['files artifact artifacts', use('"assets" for files to release as they are, or name a folder to pack in "path"')],
  ['body', use('"notes"')],
  ['body_path bodyFile release-notes', use('"notes-file"')],
  ['tag_name', use('"tag"')],
  ['release_name', use('"title"')],
  ['target_commitish commitish', use('"commit"')],
  ['repository owner repo', use('"to", with github:owner/repo')],
  ['github_token repo_token', use('"token"')],
  ['generate_release_notes', use('"generate-notes"')],
  ['generateReleaseNotesPreviousTag', use('"previous-tag"')],
  ['append_body', use('"notes-mode", with append')],
  ['make_latest', use('"latest"')],
  ['discussion_category_name', use('"discussion-category"')],
  ['overwrite_files replacesArtifacts removeArtifacts', use('"overwrite"')],
  ['working_directory workdir', 'Put the folder in front of "path" and "assets", or name its waybill.yml in "config".'],
  ['fail_on_unmatched_files artifactErrorsFailBuild allowUpdates immutableCreate clean rm-dist', ALWAYS],
  ['omitName omitBody omitNameDuringUpdate omitBodyDuringUpdate', LEAVE_UNSET],
  ['omitDraftDuringUpdate omitPrereleaseDuringUpdate', LEAVE_UNSET],
  ['skipIfReleaseExists updateOnlyUnreleased', 'Remove it: published files change only with "overwrite".'],
  ['preserve_order', 'Remove it: assets go first, and checksums and signatures last.'],
  ['artifactContentType', "Remove it: the type follows the file's extension."],

  // GoReleaser and its action
  ['args distribution install-only', 'Remove it: give each option as an input, or in waybill.yml.'],
  ['skip skip-publish', 'Use "snapshot" to try a release out, or run "waybill pack", which does not publish.'],
  ['project_name', use('"name"')],
  [
    'builds build before',
    'Waybill does not compile. Build first, and name the output in "path", such as dist/tool_{target}.',
  ],
  ['archives', use('"formats", "name-template", "top-dir" and "add"')],
  ['format format_overrides', use('"formats". Its value auto is zip for Windows and tar.gz for the rest')],
  ['wrap_in_directory', use('"top-dir"')],
  ['checksum', use('"checksums-name"')],
  ['extra_files', use('"assets"')],
  ['dist', use('"out"')],
  ['signs', use('"signing-key" or "sigstore", and "sign-assets" for a signature beside each file')],
  ['sboms', use('"sbom"')],
  ['nfpms', use('"formats", with deb and rpm')],
  ['npms', use('"formats", with npm, and "npm-name"')],
  ['brews homebrew_casks', use('"homebrew"')],
  ['scoops', use('"scoop"')],
  ['blobs', use('"to", with s3://bucket/prefix')],
  ['gitea_urls', use('"to", with gitea:https://host/owner/repo')],
  ['release', use('"to", "title", "notes", "draft" and "prerelease"')],
];

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** A hint that names Waybill's way, if this is the name of another tool's option. */
export function replacementFor(name: string): string | undefined {
  return REPLACEMENTS.find(([names]) => plain(names).split(' ').includes(plain(name)))?.[1];
}
