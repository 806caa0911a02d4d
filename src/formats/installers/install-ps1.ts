import { LIMITS } from '../../support/limits.js';
import { MAC_ATTRIBUTES } from '../archive/unpack-rules.js';
import { FILLER_WORDS, SYSTEM_EXTENSIONS } from '../release/download-words.js';
import { ARCH_FALLBACKS, ARCH_WORDS, OS_WORDS } from '../release/platform-words.js';
import { RECORD_NAME } from '../release/release-files.js';
import { ANY_TARGET, parseTarget } from '../release/target.js';
import { POST_RELEASE_WORDS, PRERELEASE_WORDS, STABLE_WORDS } from '../release/version.js';
import { MEANINGFUL_FOLDER, OTHER_FOLDERS, RECORD_VERSION } from './conventions.js';
import type { ReleaseFacts } from './release-facts.js';
import { POWERSHELL_BODY } from './script-body.js';

type Value = string | number | readonly Value[] | { readonly [key: string]: Value };

/** What .NET Framework can unpack. */
const READABLE = /\.(zip|tar|tar\.gz|tgz|exe)$/;

export function needsPowerShellScript(archives: readonly { name: string; target?: string }[]): boolean {
  return archives.some(({ name, target = ANY_TARGET }) => isWindows(target) && READABLE.test(name));
}

/**
 * The text of install.ps1. It is ASCII, since PowerShell 5.1 reads a file without a byte-order mark in the ANSI code
 * page, and `iex` fails on one with that mark. All that comes from the user stands in literals, and nowhere else.
 */
export function powerShellScript(facts: ReleaseFacts): string {
  const archives = facts.archives.filter(
    ({ name, target }) => READABLE.test(name) && (target === ANY_TARGET || isWindows(target)),
  );
  const values = {
    Release: {
      Product: facts.product,
      Name: facts.name,
      Version: facts.version,
      Tag: facts.tag,
      TagPath: facts.tagPath,
      TagPrefix: facts.tagPrefix,
      TagPrefixPath: facts.tagPrefixPath,
      DownloadUrl: facts.downloadUrl,
      ManifestName: facts.manifestName,
      ChecksumNames: facts.checksumNames,
      VariablePrefix: `${facts.name.toUpperCase().replace(/\W/g, '_')}_INSTALL_`,
      RecordName: RECORD_NAME,
      RecordVersion: RECORD_VERSION,
      Archives: archives.map(({ target, name, sha256, size, layout }) => ({
        Target: target,
        Name: name,
        Hash: sha256,
        Size: size,
        Layout: layout,
      })),
    },
    Limits: {
      Redirects: LIMITS.redirects.max,
      Download: LIMITS.download.max,
      Checksums: LIMITS.checksums.max,
      Manifest: LIMITS.manifest.max,
      ProjectFile: LIMITS.projectFile.max,
      Entries: LIMITS.archiveEntries.max,
      Bytes: LIMITS.unpackedBytes.max,
    },
    Patterns: {
      Readable: READABLE.source,
      MeaningfulFolder: MEANINGFUL_FOLDER.source,
      OtherFolders: OTHER_FOLDERS.source,
      MacAttributes: MAC_ATTRIBUTES.source,
      SystemPackage: `\\.(${Object.values(SYSTEM_EXTENSIONS).flat().join('|')})$`,
    },
    OsWords: OS_WORDS,
    ArchWords: ARCH_WORDS,
    ArchFallbacks: ARCH_FALLBACKS,
    FillerWords: FILLER_WORDS,
    PrereleaseWords: PRERELEASE_WORDS,
    StableWords: STABLE_WORDS,
    PostReleaseWords: POST_RELEASE_WORDS,
  };
  return [
    '# Downloads this release, checks it and unpacks it. Run it with -Help for the options. Written by Waybill.',
    "# It is one block, so that it leaves nothing in the caller's scope, and a copy that is cut short does nothing.",
    '(& {',
    ...Object.entries(values).map(([name, value]) => `$${name} = ${literal(value)}`),
    '',
    POWERSHELL_BODY,
    'Invoke-Installer $args',
    '} @args)\n',
  ].join('\n');
}

function isWindows(target: string): boolean {
  return parseTarget(target).os === 'windows';
}

function literal(value: Value, indent = ''): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `@(${value.map((item) => literal(item, indent)).join(', ')})`;
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(([key, item]) => `${inner}${stringLiteral(key)} = ${literal(item, inner)}`);
  return `[ordered]@{\n${lines.join('\n')}\n${indent}}`;
}

/** Curly quotes end a string too, so all that is not printable ASCII is written as a number. */
function stringLiteral(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const encoded = quoted.replace(/[^ -~]/g, (unit) => `' + [char]${unit.charCodeAt(0)} + '`);
  return encoded === quoted ? quoted : `(${encoded})`;
}
