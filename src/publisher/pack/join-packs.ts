import { join } from 'node:path';
import { fail as failOnSource } from '../../formats/archive/errors.js';
import type { Manifest, ManifestAsset } from '../../formats/release/manifest.js';
import type { PackedRelease, PlannedAssets } from '../../formats/release/release-files.js';
import { ANY_TARGET } from '../../formats/release/target.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { isNpmLauncher } from './package-options.js';
import { copyAsset } from './ready-assets.js';

const MUST_AGREE: Readonly<Record<string, (manifest: Manifest) => string | undefined>> = {
  name: ({ name }) => name,
  version: ({ version }) => version,
  tag: ({ tag }) => tag,
  commit: ({ source }) => source.commit,
};

interface Found {
  readonly asset: ManifestAsset;
  readonly folder: string;
}

/** What the packs say of the release. They must be of one release, built from one commit. */
export function joinHeads(packs: readonly PackedRelease[], { cwd }: Context): ManifestHead | undefined {
  const [first] = packs;
  if (first === undefined) return undefined;
  const problems = new Problems();
  for (const [field, read] of Object.entries(MUST_AGREE)) {
    const other = packs.find(({ manifest }) => read(manifest) !== read(first.manifest));
    if (other === undefined) continue;
    const [one, two] = [first, other].map(
      ({ manifest, folder }) => `${quote(read(manifest) ?? 'none')} in ${quote(displayPath(cwd, folder))}`,
    );
    const hint = 'Pack every target from one commit, with the same name, version and tag.';
    problems.add(fail('MERGE_MIXED', `The packs differ in ${field}: ${one}, and ${two}.`, hint));
  }
  problems.throwIfAny();
  const { name, version, tag, source } = first.manifest;
  const manifests = packs.map(({ manifest }) => manifest);
  const checksums = [...new Set(manifests.flatMap((manifest) => manifest.checksums))];
  return { name, version, tag, source, checksums, meta: joinMeta(manifests) };
}

// Where the packs disagree, as they do about the host that built them, each value is kept under its target.
function joinMeta(manifests: readonly Manifest[]): Record<string, string> {
  const pairs = manifests.flatMap(({ meta, targets, assets }) =>
    Object.entries(meta).map(([key, value]) => {
      const disputed = manifests.some((other) => Object.hasOwn(other.meta, key) && other.meta[key] !== value);
      return [disputed ? `${Object.keys(targets)[0] ?? assets[0]?.name}/${key}` : key, value];
    }),
  );
  return Object.fromEntries(pairs);
}

/** Each asset of the packs once. Installers and npm's main package are left behind: each knows only its own pack. */
export function joinAssets(packs: readonly PackedRelease[], { cwd }: Context): PlannedAssets[] {
  const problems = new Problems();
  const byName = new Map<string, Found>();
  const byTarget = new Map<string, Found>();
  const clash = (what: string, ...both: Found[]): void => {
    const folders = both.map(({ folder }) => quote(displayPath(cwd, folder))).join(' and ');
    const hint =
      'Give each pack its own target, with {target} in name-template. Give shared assets to merge, not to each pack: ' +
      'a checkout on Windows may have changed their line endings.';
    problems.add(fail('MERGE_CLASH', `${folders} hold different ${what}.`, hint));
  };
  for (const { folder, manifest } of packs) {
    for (const asset of manifest.assets.filter((one) => one.kind !== 'installer' && !isNpmLauncher(one, manifest))) {
      const found = { asset, folder };
      const target = asset.kind === 'archive' ? (asset.target ?? ANY_TARGET) : undefined;
      const namesake = byName.get(asset.name);
      const sibling = target === undefined ? undefined : byTarget.get(target);
      if (
        namesake !== undefined &&
        (namesake.asset.sha256 !== asset.sha256 || (asset.kind !== 'file' && namesake.asset.target !== asset.target))
      ) {
        clash(`files, or files for different targets, named ${quote(asset.name)}`, namesake, found);
      } else if (sibling !== undefined && sibling.asset.contentHash !== asset.contentHash) {
        clash(`trees for the target ${quote(String(target))}`, sibling, found);
      }
      if (namesake === undefined) byName.set(asset.name, found);
      if (target !== undefined && sibling === undefined) byTarget.set(target, found);
    }
  }
  problems.throwIfAny();
  return [...byName.values()].map(copyOf);
}

function copyOf({ asset, folder }: Found): PlannedAssets {
  const from = join(folder, asset.name);
  const write = async (staging: string): Promise<ManifestAsset[]> => {
    if ((await copyAsset(from, join(staging, asset.name))).sha256 === asset.sha256) return [asset];
    throw failOnSource(
      'SOURCE_CHANGED',
      `${quote(from)} changed while it was being merged.`,
      'Let its pack finish, and run again.',
    );
  };
  return { kind: asset.kind, names: [asset.name], targets: [asset.target ?? ANY_TARGET], write };
}
