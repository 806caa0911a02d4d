// What the extensions of a release's files mean, and the words in their names that are no platform.

/** How a build is packed. `program` is a program with nothing around it. */
export type DownloadFormat = 'zip' | 'tar' | `tar.${Compression}` | Compression | 'program';

export type Compression = 'gz' | 'xz' | 'bz2' | 'zst';

/** Longer endings come first. */
export const FORMAT_ENDINGS: readonly (readonly [ending: string, DownloadFormat])[] = [
  ['.tar.gz', 'tar.gz'],
  ['.tar.xz', 'tar.xz'],
  ['.tar.bz2', 'tar.bz2'],
  ['.tar.zst', 'tar.zst'],
  ['.tgz', 'tar.gz'],
  ['.txz', 'tar.xz'],
  ['.tbz', 'tar.bz2'],
  ['.tbz2', 'tar.bz2'],
  ['.tzst', 'tar.zst'],
  ['.tar', 'tar'],
  ['.zip', 'zip'],
  ['.gz', 'gz'],
  ['.xz', 'xz'],
  ['.bz2', 'bz2'],
  ['.zst', 'zst'],
];

/** The extensions of programs. */
export const PROGRAM_EXTENSIONS: readonly string[] = ['exe', 'appimage', 'bin', 'phar', 'pyz'];

/** These say the system, whatever the rest of the name says. */
export const SYSTEM_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  windows: ['exe', 'msi', 'msix', 'msixbundle', 'appx', 'nupkg', 'dll'],
  darwin: ['dmg', 'pkg', 'app', 'dylib', 'xcframework'],
  linux: ['appimage', 'deb', 'rpm', 'apk', 'snap', 'flatpak', 'ipk', 'pacman'],
};

/** Before an archive's own extension, as in `.pkg.tar.zst`, these show that it holds no program to install. */
export const PACKAGE_EXTENSIONS: readonly string[] = [
  ...['pkg', 'deb', 'rpm', 'apk', 'dmg', 'msi', 'nsis', 'iso', 'img', 'oci', 'docker', 'bottle', 'orig', 'npm'],
  ...['xcframework', 'framework', 'artifactbundle', 'dll', 'dylib', 'so', 'json', 'wasm', 'jar'],
];

export const SOURCE_WORDS: readonly string[] = [
  'src',
  'source',
  'sources',
  'sourcecode',
  'sdist',
  'vendor',
  'vendored',
];

/** A program with such a name installs the product, and is not the product. */
export const INSTALLER_WORDS: readonly string[] = ['setup', 'installer', 'uninstaller', 'nsis'];

/** Files that go with a build, and are none. */
export const ACCESSORY_WORDS: readonly string[] = [
  ...['debug', 'dbg', 'dbgsym', 'debuginfo', 'debugsymbols', 'symbols', 'syms', 'pdb', 'pdbs', 'dsym', 'dsyms'],
  ...['headers', 'devel', 'lib', 'libs', 'doc', 'docs', 'documentation', 'man', 'manpage', 'manpages', 'completions'],
  ...['tests', 'testdata', 'examples', 'licenses', 'sbom', 'spdx', 'provenance', 'codesignatures', 'codesigning'],
  ...['checksum', 'checksums', 'sha256', 'sha512', 'sha256sum', 'sha256sums', 'sha512sums', 'md5', 'sig', 'signature'],
];

/** These add nothing: a name with them is as plain as one without. */
export const FILLER_WORDS: readonly string[] = [
  ...['unknown', 'pc', 'sun', 'ibm', 'os', 'eabi', 'eabihf', 'hf', 'hardfloat', 'v1', 'v8', 'v8.0', 'bit', 'cpu'],
  ...['bin', 'binary', 'binaries', 'exe', 'executable', 'release', 'stable', 'latest', 'final', 'build', 'dist', 'for'],
];

/** The same program, built another way. A plain build is preferred, but any of these will do. */
export const VARIANT_WORDS: readonly string[] = [
  ...['static', 'portable', 'standalone', 'signed', 'notarized', 'stripped', 'generic', 'baseline', 'compatible'],
  ...['dynamic', 'upx', 'softfloat', 'gnullvm', 'ucrt', 'appimage', 'app', 'nightly'],
];

/** Without a system beside them, these say that a build runs on all. */
export const ANYWHERE_WORDS: readonly string[] = ['noarch', 'any', 'anycpu', 'crossplatform', 'multiplatform'];

/** Between a product and its platform, as in `tool-static-linux`, these are no part of the product's name. */
export const PRODUCT_SUFFIXES: readonly string[] = [
  ...['static', 'portable', 'standalone', 'musl', 'gnu', 'nightly', 'latest', 'stable', 'release', 'bin', 'exe', 'for'],
];

/** What a project adds to its name for its command: `tool-cli`, `toolctl`. */
export const COMMAND_SUFFIXES: readonly string[] = ['cli', 'ctl'];

/** A repository is often named after its product and one of these: `tool-cli`, `go-tool`, `tool.rs`. */
export const REPOSITORY_WORDS: readonly string[] = [
  ...['cli', 'core', 'go', 'rs', 'rust', 'js', 'py', 'cpp', 'bin', 'binaries', 'release', 'releases'],
];
