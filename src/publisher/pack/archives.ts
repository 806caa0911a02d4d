import { join } from 'node:path';
import { fail } from '../../formats/archive/errors.js';
import { ARCHIVE_FORMATS } from '../../formats/archive/formats.js';
import { type WrittenArchives, writeArchiveSets } from '../../formats/archive/write.js';
import { buildCatalog, formatCatalog } from '../../formats/catalog/catalog.js';
import { contentHash, isContent } from '../../formats/catalog/content-hash.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import { CATALOG_NAME, type PlannedAssets } from '../../formats/release/release-files.js';
import { ANY_TARGET } from '../../formats/release/target.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Context } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import { compareUtf8 } from '../../support/text.js';
import { someOf } from '../../support/wording.js';
import type { Build } from './builds.js';
import { archiveFormatsFor, type Formats } from './naming.js';

interface ArchiveSettings {
  readonly formats: Formats;
  readonly time: Date;
  readonly level: number | undefined;
  readonly embedCatalog: boolean;
  readonly meta: Readonly<Record<string, string>>;
}

export function archiveNames({ stem, target }: Build, formats: Formats): string[] {
  return archiveFormatsFor(formats, target).map((format) => `${stem}.${format}`);
}

/** The archives of all builds, which are written by one pool of threads. */
export function planArchives(builds: readonly Build[], settings: ArchiveSettings, context: Context): PlannedAssets {
  const { formats, time, level, embedCatalog, meta } = settings;
  const names = builds.flatMap((build) => archiveNames(build, formats));
  if (builds.some(({ stem }) => ARCHIVE_FORMATS.some((format) => stem.endsWith(`.${format}`)))) {
    context.reporter.warn(`name-template ends in an extension, and each format adds its own: ${someOf(names)}.`);
  }
  const write = async (folder: string): Promise<ManifestAsset[]> => {
    const requests = builds.map((build) => ({
      entries: embedCatalog ? withCatalog(build, meta) : build.entries,
      archives: archiveFormatsFor(formats, build.target).map((format) => ({
        format,
        path: join(folder, `${build.stem}.${format}`),
      })),
      topDir: build.topDir,
      time,
      level,
    }));
    const written = await writeArchiveSets(requests, context);
    return builds.flatMap((build, index) => describeArchives(build, formats, written[index] as WrittenArchives));
  };
  const targets = builds.flatMap((build) => archiveNames(build, formats).map(() => build.target ?? ANY_TARGET));
  return { kind: 'archive', names, targets, write };
}

function describeArchives(build: Build, formats: Formats, written: WrittenArchives): ManifestAsset[] {
  const { entries, stem, target, topDir, hashes } = build;
  const hash = contentHash(entries, written.hashes);
  if (hashes !== undefined && hash !== contentHash(entries, hashes)) {
    throw fail('SOURCE_CHANGED', 'A file changed while it was being packed.', 'Let the build finish, and run again.');
  }
  const files = entries.filter(isContent).length;
  return archiveFormatsFor(formats, target).map((format, index) => {
    const { size, sha256 } = written.archives[index] as Digest;
    return {
      name: `${stem}.${format}`,
      kind: 'archive',
      format,
      target,
      topDir,
      size,
      sha256,
      contentHash: hash,
      files,
    };
  });
}

function withCatalog({ entries, hashes = new Map() }: Build, meta: ArchiveSettings['meta']): Entry[] {
  const source = Buffer.from(formatCatalog(buildCatalog({ entries, hashes, meta })));
  const entry: Entry = { kind: 'file', path: CATALOG_NAME, source, size: source.length, executable: false };
  return [...entries, entry].sort((a, b) => compareUtf8(a.path, b.path));
}
