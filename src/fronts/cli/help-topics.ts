// How --help is arranged. An option or a command that is in no group is listed at the end.

const words = (text: string): string[] => text.split(' ');

export const COMMAND_GROUPS: Readonly<Record<string, readonly string[]>> = {
  Release: words('init release keygen'),
  'Release step by step': words('ls pack merge sign publish'),
  'Download and check': words('verify install uninstall catalog check'),
  'Deploy apps and metrics': words('app metrics'),
};

const RELEASE_GROUPS = {
  'Trying it out': words('snapshot dry-run'),
  'Name and version': words('name version version-file tag commit build-id'),
  Targets: words('target targets'),
  'What is packed': words('add exclude include ignore-file executable follow-symlinks allow-secret'),
  Archives: words('formats name-template top-dir level embed-catalog'),
  'Other files': words('assets installer download-url sbom sidecars checksums-name manifest-name meta stamp out'),
  Signing: words('signing-key-file sigstore attest require-signature sign-assets sigstore-config sigstore-root'),
  Publishing: words('to draft prerelease latest overwrite discussion-category environment'),
  Notes: words('title notes notes-file changelog commit-notes generate-notes previous-tag notes-mode notes-checksums'),
  'Package managers': words('description homepage license maintainer depends system-file npm-name homebrew scoop'),
  'Apps and metrics': words(
    'app deployment values param platform activate timeout metrics namespace namespace-description stage peak-url',
  ),
};

const DOWNLOAD_GROUPS = {
  'What to take': words('name tag asset target only ignore-missing signatures-only'),
  'Where to put it': words('dir bin-dir download-dir overwrite'),
  'Trust by OpenPGP key': words('key trusted-key keyserver min-signatures allow-expired at'),
  'Trust by Sigstore identity': words(
    'source-repo signer-workflow certificate-identity certificate-oidc-issuer sigstore-root',
  ),
  'Where to look': words('mirror require-all-mirrors manifest-name checksums-name allow-http'),
};

export function optionGroupsOf(command: string): Readonly<Record<string, readonly string[]>> {
  if (words('release pack ls merge publish').includes(command)) return RELEASE_GROUPS;
  return words('verify install').includes(command) ? DOWNLOAD_GROUPS : {};
}

/** Each follows `waybill <command>`. */
export const EXAMPLES: Readonly<Record<string, readonly string[]>> = {
  init: [''],
  keygen: ["~/release-key --user-id 'Tool <release@example.org>'"],
  release: ['--snapshot', 'dist --version 1.2.3 --to github', "'dist/tool_{target}' --formats auto --installer"],
  pack: ['dist --version 1.2.3 --target linux-amd64 --out packs/linux'],
  ls: ['dist --explain'],
  merge: ['packs'],
  sign: ['release-assets --signing-key-file private.asc'],
  publish: ['release-assets --to github --draft'],
  verify: ['github:owner/repo@v1.2.3 --key public.asc', 'github:owner/repo --source-repo owner/repo'],
  install: ['github:owner/repo', 'github:owner/repo@v1.2.3 --key public.asc --dry-run'],
  uninstall: ['tool'],
  catalog: ['site'],
  check: ['site', 'site --against site-1.2.3.tar.gz'],
  completion: [
    'bash > ~/.local/share/bash-completion/completions/waybill',
    'fish > ~/.config/fish/completions/waybill.fish',
  ],
};
