import { FIXED_TIME } from '../formats/archive/formats.js';
import { writeArchives } from '../formats/archive/write.js';
import { contentHash } from '../formats/catalog/content-hash.js';
import { DEFAULT_OUT } from '../formats/release/release-files.js';
import type { Entry } from '../formats/tree/entry.js';
import { select } from '../formats/tree/select.js';
import type { Context } from '../support/context.js';
import type { Digest } from '../support/files.js';
import { resolvePath } from '../support/paths.js';
import type { Artifact } from './platform.js';

export interface ArtifactRequest {
  /** Absolute. */
  readonly folder: string;
  readonly ignoreFiles?: readonly string[] | undefined;
  readonly allowSecret?: readonly string[];
  /** Absolute folders that are never packed. By default the usual `out`, so that all commands select alike. */
  readonly skip?: string[];
}

/** What Peak's own tool would upload, unless an `.artifactignore` speaks and no ignore files are named. */
export async function selectArtifact(request: ArtifactRequest, context: Context): Promise<readonly Entry[]> {
  const { folder, ignoreFiles = [], allowSecret = [], skip = [resolvePath(context.cwd, DEFAULT_OUT)] } = request;
  const rules = { dialect: 'peak', ignoreFile: ignoreFiles, followSymlinks: true } as const;
  return (await select({ path: folder, allowSecret, skip, ...rules }, context)).entries;
}

/** Writes the zip of a block or of metrics. A commit's time would give the same files other bytes in every release. */
export async function writeArtifact(entries: readonly Entry[], path: string, context: Context): Promise<Artifact> {
  const written = await writeArchives({ entries, archives: [{ format: 'zip', path }], time: FIXED_TIME }, context);
  const { size, sha256 } = written.archives[0] as Digest;
  return { path, size, sha256, contentHash: contentHash(entries, written.hashes) };
}
