import { join } from 'node:path';
import { fail } from '../../formats/archive/errors.js';
import { ARCHIVE_FORMATS, type ArchiveFormat } from '../../formats/archive/formats.js';
import { hashEntries } from '../../formats/archive/hash-entries.js';
import { writeArchives } from '../../formats/archive/write.js';
import { buildCatalog, formatCatalog } from '../../formats/catalog/catalog.js';
import { contentHash, isContent } from '../../formats/catalog/content-hash.js';
import type { ManifestAsset } from '../../formats/release/manifest.js';
import type { PlannedAssets } from '../../formats/release/release-files.js';
import { CATALOG_NAME } from '../../formats/release/release-files.js';
import type { Entry } from '../../formats/tree/entry.js';
import type { Selection } from '../../formats/tree/select.js';
import type { Context } from '../../support/context.js';
import type { Digest } from '../../support/files.js';
import { compareUtf8 } from '../../support/text.js';
import { count, formatBytes, quote } from '../../support/wording.js';
import type { Identity } from './identity.js';
import { nameArchives, needsContentHash } from './naming.js';

interface ArchivesRequest {
  readonly selection: Selection;
  readonly identity: Identity;
  readonly formats: readonly ArchiveFormat[];
  readonly nameTemplate: string | undefined;
  readonly topDir: string | undefined;
  readonly level: number | undefined;
  readonly embedCatalog: boolean;
  readonly meta: Readonly<Record<string, string>>;
}

/** The archives of a tree. Its files are read beforehand only if a name or the catalog depends on their contents. */
export async function planArchives(request: ArchivesRequest, context: Context): Promise<PlannedAssets> {
  const { identity, formats, level, embedCatalog, meta } = request;
  const tree = request.selection.entries.filter(({ path }) => !embedCatalog || path.split('/', 1)[0] !== CATALOG_NAME);
  if (tree.length < request.selection.entries.length)
    context.reporter.notice(`The folder's own ${CATALOG_NAME} gives way to a new one.`);
  const hashes = embedCatalog || needsContentHash(request) ? await hashEntries(tree, context) : undefined;
  const foreseen = hashes && contentHash(tree, hashes);
  const { archives, topDir } = nameArchives(formats, request, identity, foreseen);
  if (ARCHIVE_FORMATS.some((format) => request.nameTemplate?.endsWith(`.${format}`))) {
    const names = archives.map(({ name }) => quote(name)).join(', ');
    context.reporter.warn(`name-template ends in an extension, and each format adds its own: ${names}.`);
  }
  const entries =
    embedCatalog && hashes ? withCatalog(tree, formatCatalog(buildCatalog({ entries: tree, hashes, meta }))) : tree;
  const files = tree.filter(isContent).length;
  const bytes = tree.reduce((sum, entry) => sum + (entry.kind === 'file' ? entry.size : 0), 0);
  context.reporter.info(`Selected ${count(files, 'file')}, ${formatBytes(bytes)}.`);

  const write = async (folder: string): Promise<ManifestAsset[]> => {
    const outputs = archives.map(({ name, format }) => ({ format, path: join(folder, name) }));
    const written = await writeArchives({ entries, archives: outputs, topDir, time: identity.time, level }, context);
    const hash = contentHash(tree, written.hashes);
    if (hash !== (foreseen ?? hash)) {
      throw fail('SOURCE_CHANGED', 'A file changed while it was being packed.', 'Let the build finish, and run again.');
    }
    return archives.map(({ name, format }, index) => {
      const { size, sha256 } = written.archives[index] as Digest;
      return { name, kind: 'archive', format, target: identity.target, topDir, size, sha256, contentHash: hash, files };
    });
  };
  return { kind: 'archive', names: archives.map(({ name }) => name), write };
}

function withCatalog(tree: readonly Entry[], catalog: string): Entry[] {
  const source = Buffer.from(catalog);
  const entry: Entry = { kind: 'file', path: CATALOG_NAME, source, size: source.length, executable: false };
  return [...tree, entry].sort((a, b) => compareUtf8(a.path, b.path));
}
