import { readdirSync, statSync } from 'node:fs';
import { loadSigner } from '../../formats/pgp/signer.js';
import type { ManifestHead } from '../../formats/release/write-manifest.js';
import { type Selection, select } from '../../formats/tree/select.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, isInside, MARKER_FILE, realPath, resolvePath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { isoSeconds, stampOf } from '../../support/stamp.js';
import { quote } from '../../support/wording.js';
import { planArchives } from './archives.js';
import { resolveDownloadUrl } from './download-url.js';
import { fail } from './errors.js';
import { type Identity, resolveIdentity } from './identity.js';
import { parseFormats } from './naming.js';
import type { packOptions } from './options.js';
import { findReadyAssets } from './ready-assets.js';
import { checkPackPlan, type PackPlan } from './write-files.js';

export type PackOptions = Options<typeof packOptions>;

/** What `release` knows beyond the options of `pack`. */
export interface ReleaseNeeds {
  readonly to?: readonly string[];
  /** Absolute folders that it will write to, and that must stay out of the archives. */
  readonly skip?: readonly string[];
  /** Whether it adds assets of its own. */
  readonly addsAssets?: boolean;
}

/** Decides all that a pack will write, and reports every problem at once. It writes nothing. */
export async function planPack(options: PackOptions, context: Context, needs: ReleaseNeeds = {}): Promise<PackPlan> {
  const out = resolvePath(context.cwd, options.out);
  const problems = new Problems();
  const identity = problems.check(() => resolveIdentity(options, context));
  const formats = problems.check(() => parseFormats(options.formats));
  const signer = await problems.attempt(() => loadSigner(options, context));
  const downloadUrl = await problems.attempt(() => resolveDownloadUrl({ ...options, to: needs.to }, context));
  const ready = await problems.attempt(() => findReadyAssets(options, out, context));
  const selection =
    formats?.length === 0 ? undefined : await problems.attempt(() => selectTree(options, out, needs, context));
  if (formats?.length === 0 && options.assets.length === 0 && !needs.addsAssets) {
    problems.add(fail('NOTHING_TO_PACK', 'formats is none, and there are no assets.', 'Give assets, or a format.'));
  }
  const known = problems.settle({ identity, formats, ready });

  const head = manifestHead(known.identity, options, context);
  const archives = selection && (await planArchives({ ...options, ...known, selection, meta: head.meta }, context));
  const sources = [...(archives ? [archives] : []), ...known.ready];
  const plan = {
    head,
    sources,
    out,
    overwrite: options.overwrite,
    manifestName: options.manifestName,
    downloadUrl,
    signer,
  };
  await checkPackPlan(plan, context);
  return plan;
}

function selectTree(
  options: PackOptions,
  out: string,
  { skip = [] }: ReleaseNeeds,
  context: Context,
): Promise<Selection> {
  const { path } = options;
  if (path === undefined) {
    throw fail('NOTHING_TO_PACK', 'There is no path to pack.', 'Name the folder that your build wrote, such as dist.');
  }
  const root = realPath(resolvePath(context.cwd, path));
  if ([out, ...skip].some((folder) => realPath(folder) === root)) {
    const message = `${quote(path)} is the folder to pack, and also one that Waybill writes to.`;
    throw fail('OUT_UNUSABLE', message, 'Choose another out, destination or platform.');
  }
  for (const folder of skip.filter((one) => isInside(root, realPath(one)) && holdsOtherFiles(one))) {
    const shown = quote(displayPath(context.cwd, folder));
    context.reporter.warn(`${shown} holds files of yours, but Waybill writes there, so it is never packed.`);
  }
  return select({ ...options, path, skip: [out, ...skip] }, context);
}

function holdsOtherFiles(folder: string): boolean {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return names.length > 0 && !names.includes(MARKER_FILE);
}

function manifestHead(identity: Identity, options: PackOptions, context: Context): ManifestHead {
  const { name, version, tag, repository, commit, time } = identity;
  const source = { repository: repository?.path, commit: commit?.hash, date: isoSeconds(time) };
  const meta = { ...(options.stamp && stampOf(commit, context)), ...options.meta };
  return { name, version, tag, source, meta, checksums: options.checksumsName };
}
