import { lstat, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Context } from '../../support/context.js';
import { hashFile, move, sha256, unlessMissing } from '../../support/files.js';
import { withLock } from '../../support/lock.js';
import { displayPath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { ListedFile } from './hash-list.js';

const STAGING = '.waybill-download';

export interface DownloadPlan {
  readonly folder: string;
  readonly files: readonly ListedFile[];
  /** The manifest, checksum files and signatures, kept so that the folder can be verified again. */
  readonly proof: ReadonlyMap<string, Buffer>;
  readonly overwrite: boolean;
}

/** Lends `save` a hidden path to write to. What it leaves there has passed, and gets the file's name. */
export type Keep = <T>(name: string, save: (path: string) => Promise<T>) => Promise<T>;

/** Runs `work` with the means to keep files in a folder, in which nothing unverified ever has its final name. */
export async function keepingIn<T>(plan: DownloadPlan, context: Context, work: (keep: Keep) => Promise<T>): Promise<T> {
  refuseHiddenNames(plan);
  const staging = join(plan.folder, STAGING);
  let staged = 0;
  const keep: Keep = async (name, save) => {
    const path = join(staging, String(staged++));
    const result = await save(path);
    if (await unlessMissing(lstat(path))) {
      await mkdir(dirname(join(plan.folder, name)), { recursive: true });
      await move(path, join(plan.folder, name));
    }
    return result;
  };
  return withLock(plan.folder, context, async () => {
    if (!plan.overwrite) await refuseOtherBytes(plan, context);
    await rm(staging, { recursive: true, force: true });
    await mkdir(staging);
    try {
      const result = await work(keep);
      for (const [name, bytes] of plan.proof) await keep(name, (path) => writeFile(path, bytes));
      return result;
    } finally {
      await rm(staging, { recursive: true, force: true });
    }
  });
}

/** A release must not be able to plant `.git/config` or `.profile`, nor to reach the files that are being staged. */
function refuseHiddenNames({ files }: DownloadPlan): void {
  const hidden = files.find(({ name }) => /(^|\/)\./.test(name));
  if (hidden === undefined) return;
  const message = `The release lists ${quote(hidden.name)}, and hidden files are not put into download-dir.`;
  throw fail('DOWNLOAD_HIDDEN', message, 'Name the files that you want, or verify without download-dir.');
}

async function refuseOtherBytes({ folder, files, proof }: DownloadPlan, { cwd }: Context): Promise<void> {
  const small = [...proof].map(([name, bytes]) => ({
    name,
    algorithm: 'sha256',
    hex: sha256(bytes),
  }));
  const problems = new Problems();
  for (const { name, algorithm, hex } of [...files, ...small]) {
    const path = join(folder, name);
    const stats = await unlessMissing(lstat(path));
    if (stats === undefined || (stats.isFile() && (await hashFile(path, algorithm)).hex === hex)) continue;
    const message = `${quote(displayPath(cwd, path))} exists, and is not this release's.`;
    problems.add(fail('DOWNLOAD_EXISTS', message, 'Choose another download-dir, or set overwrite.'));
  }
  problems.throwIfAny();
}
