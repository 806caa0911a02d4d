import { LIMITS } from '../../support/limits.js';
import { shellWord } from '../../support/wording.js';
import { MAC_ATTRIBUTES } from '../archive/unpack-rules.js';
import * as downloads from '../release/download-words.js';
import * as platforms from '../release/platform-words.js';
import { RECORD_NAME } from '../release/release-files.js';
import { POST_RELEASE_WORDS, PRERELEASE_WORDS, STABLE_WORDS } from '../release/version.js';
import {
  BUILD_FILES,
  BUILD_SCRIPTS,
  MEANINGFUL_FOLDER,
  NOT_A_PROGRAM,
  OTHER_FOLDERS,
  RECORD_VERSION,
} from './conventions.js';
import type { ReleaseFacts } from './release-facts.js';
import { SHELL_BODY } from './script-body.js';

/** The text of install.sh. All that comes from the user stands in quoted assignments, and nowhere else. */
export function shellScript(facts: ReleaseFacts): string {
  const archives = facts.archives.map(({ target, name, sha256, layout, size }) => [target, name, sha256, layout, size]);
  const values = {
    NAME: facts.name,
    NAME_JSON: inJson(facts.product),
    VERSION: facts.version,
    TAG_JSON: inJson(facts.tag),
    TAG_PATH: facts.tagPath,
    TAG_PREFIX_JSON: inJson(facts.tagPrefix),
    TAG_PREFIX_PATH: facts.tagPrefixPath,
    DOWNLOAD_URL: facts.downloadUrl,
    ARCHIVES: archives.map((fields) => fields.join(' ')).join('\n'),
    MANIFEST_NAME: facts.manifestName,
    CHECKSUM_NAMES: facts.checksumNames.join(' '),
    RECORD_NAME,
    RECORD_VERSION,
    MAX_REDIRECTS: LIMITS.redirects.max,
    MAX_DOWNLOAD: LIMITS.download.max,
    MAX_CHECKSUMS: LIMITS.checksums.max,
    MAX_MANIFEST: LIMITS.manifest.max,
    MAX_SIGNATURE: LIMITS.signature.max,
    MAX_ENTRIES: LIMITS.archiveEntries.max,
    MAX_BYTES: LIMITS.unpackedBytes.max,
    MEANINGFUL_FOLDER: MEANINGFUL_FOLDER.source,
    MAC_ATTRIBUTES: MAC_ATTRIBUTES.source,
    NOT_A_PROGRAM: NOT_A_PROGRAM.source,
    OTHER_FOLDERS: OTHER_FOLDERS.source.replaceAll('\\/', '/'),
    BUILD_FILES: BUILD_FILES.source,
    BUILD_SCRIPTS: BUILD_SCRIPTS.source,
    SYSTEM_EXTENSIONS: Object.values(downloads.SYSTEM_EXTENSIONS).flat().join('|'),
    OS_WORDS: rows(platforms.OS_WORDS),
    ARCH_WORDS: [rows(platforms.ARCH_WORDS), ...archRowsByOs()].join('\n  '),
    LIBC_WORDS: rows(platforms.LIBC_WORDS),
    ARCH_FALLBACKS: rows(platforms.ARCH_FALLBACKS),
    OTHER_WORDS: rows({
      vague: platforms.VAGUE_ARCH_WORDS,
      accessory: [...downloads.SOURCE_WORDS, ...downloads.ACCESSORY_WORDS, ...downloads.INSTALLER_WORDS],
      variant: [...downloads.VARIANT_WORDS, ...downloads.ANYWHERE_WORDS, ...platforms.DISTRIBUTIONS],
      filler: downloads.FILLER_WORDS,
    }),
    PRERELEASE_WORDS: rows(PRERELEASE_WORDS),
    STABLE_WORDS: STABLE_WORDS.join(' '),
    POST_RELEASE_WORDS: POST_RELEASE_WORDS.join(' '),
  };
  return [
    '#!/bin/sh',
    '# Downloads this release, checks it and unpacks it. Run it with --help for the options. Written by Waybill.',
    '# A shell runs nothing between the braces before it has read the last one, so a copy that is cut short does nothing.',
    '{',
    ...Object.entries(values).map(([name, value]) => `${name}=${shellWord(String(value))}`),
    '',
    SHELL_BODY,
    'main "$@"',
    '}\n',
  ].join('\n');
}

function rows(table: Readonly<Record<string, string | readonly string[]>>): string {
  return Object.entries(table)
    .map(([name, words]) => `${name}=${[words].flat().join(',')}`)
    .join('\n  ');
}

function archRowsByOs(): string[] {
  return Object.entries(platforms.ARCH_WORDS_BY_OS).flatMap(([os, table]) =>
    Object.entries(table).map(([arch, words]) => rows({ [arch]: words.map((word) => `${os}:${word}`) })),
  );
}

function inJson(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
