import { join } from 'node:path';
import { DEFAULT_CHECKSUMS_NAME, type PackedRelease } from '../../formats/release/release-files.js';
import type { PackedFile, PackResult } from './result.js';
import { type PackPlan, plannedFiles } from './write-files.js';

/** The result of a plan: what it wrote or, without `packed`, what it would write. */
export function describePack(plan: PackPlan, packed?: PackedRelease): PackResult {
  const { head, out, sources } = plan;
  const archives = sources.flatMap(({ kind, names }) => (kind === 'archive' ? names : []));
  const trees = new Set(
    packed?.manifest.assets.flatMap(({ kind, contentHash }) => (kind === 'archive' ? contentHash : [])),
  );
  const files: readonly PackedFile[] = packed?.files ?? plannedFiles(plan);
  return {
    name: head.name,
    version: head.version,
    tag: head.tag,
    dryRun: packed === undefined,
    out,
    archives: archives.sort().map((name) => join(out, name)),
    manifest: join(out, plan.manifestName),
    checksums: join(out, head.checksums[0] ?? DEFAULT_CHECKSUMS_NAME),
    ...(trees.size === 1 && { contentHash: [...trees][0] }),
    fingerprint: plan.signer?.fingerprint ?? null,
    ...(packed?.keyless && { keyless: packed.keyless }),
    files: files.map(({ name, role, size, sha256 }) => ({ name, role, ...(packed && { size, sha256 }) })),
  };
}
