import { lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { folderName } from '../../formats/installers/conventions.js';
import { RECORD_NAME } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { withLock } from '../../support/lock.js';
import { fail as failOption } from '../../support/options/errors.js';
import type { Options } from '../../support/options/spec.js';
import { locateFolder, recoverFolder } from '../../support/replace-folder.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { leadsInto, unrecordedLinks } from './links.js';
import type { uninstallCommand } from './options.js';
import { choosePlaces, type Places } from './places.js';
import { statIfAny } from './programs.js';
import { type InstallRecord, readRecord } from './record.js';
import type { UninstallResult } from './result.js';

type UninstallOptions = Options<typeof uninstallCommand.options>;

const LONGEST_LAUNCHER = 4096;

/** Removes what the record of an installed folder lists, and nothing else. */
export async function uninstall(options: UninstallOptions, context: Context): Promise<UninstallResult> {
  if (options.name === undefined && options.dir === undefined) {
    throw failOption(
      'OPTION_INVALID',
      'Nothing was named to uninstall.',
      "Give the product's name, or its folder with dir.",
    );
  }
  const name = options.name === undefined ? undefined : folderName(options.name);
  const places = await choosePlaces(options, name ?? '', context);
  const { dir } = places;
  const run = async (contents: string, dryRun: boolean): Promise<UninstallResult> => {
    const record = await recordToRemove(contents, dir, name);
    const links = linksOf(record, places);
    const { files, folders, kept } = classifyContents(contents, record);
    if (!dryRun) {
      // The record goes last, so that a run that is killed can be repeated.
      for (const path of [...links, ...files.map((file) => join(dir, file))]) rmSync(path, { force: true });
      for (const folder of folders) rmdirSync(join(dir, folder));
      rmSync(join(dir, RECORD_NAME));
      if (kept.length === 0) rmdirSync(dir);
    }
    return { dryRun, name: record.name, version: record.version, dir, files: files.length, links, kept };
  };

  // What can be refused is refused before the lock, which is the first write.
  const plan = await run(await locateFolder(dir), true);
  if (options.dryRun) return plan;
  const remove = async (): Promise<UninstallResult> => {
    await recoverFolder(dir);
    return run(dir, false);
  };
  return withLock(dirname(dir), context, remove, { child: basename(dir) });
}

async function recordToRemove(contents: string, dir: string, name: string | undefined): Promise<InstallRecord> {
  const record = await readRecord(contents, 'Check the name or the dir. Waybill removes only what it installed.');
  if (record === undefined) {
    const hint = 'Check the name. If it was installed with dir, give the same dir.';
    throw fail('INSTALL_NOT_FOUND', `Nothing is installed in ${quote(dir)}.`, hint);
  }
  if (name === undefined || record.name.toLowerCase() === name.toLowerCase()) return record;
  throw fail('INSTALL_DIR_FOREIGN', `${quote(dir)} holds ${quote(record.name)}, not ${quote(name)}.`, 'Check both.');
}

/** A link that now leads elsewhere is no longer ours. install.ps1 writes marked launchers in place of links. */
function linksOf(record: InstallRecord, { dir, binDir }: Places): string[] {
  const isLauncher = (path: string): boolean => {
    const stats = path.endsWith('.cmd') ? statIfAny(path) : undefined;
    const lines = stats?.isFile() && stats.size < LONGEST_LAUNCHER ? readFileSync(path, 'utf8').split(/\r?\n/) : [];
    return lines.includes(`@rem Installed by Waybill for ${record.name}`);
  };
  const recorded = (record.links ?? []).filter((link) => leadsInto(link, dir) || isLauncher(link));
  return [...new Set([...recorded, ...(record.links === undefined ? unrecordedLinks(binDir, dir) : [])])];
}

/**
 * Sorts what is in the folder into ours and the user's. It walks the folder rather than the record's paths, so that
 * neither an edited record nor a link can lead it outside. `folders` are those that will be empty, deepest first.
 */
function classifyContents(dir: string, record: InstallRecord): { files: string[]; folders: string[]; kept: string[] } {
  const ours = new Set(record.paths);
  const found = { files: [] as string[], folders: [] as string[], kept: [] as string[] };
  const visit = (folder: string): void => {
    for (const path of readdirSync(join(dir, folder)).map((name) => posix.join(folder, name))) {
      if (path === RECORD_NAME) continue;
      if (!ours.has(path)) found.kept.push(path);
      else if (!lstatSync(join(dir, path)).isDirectory()) found.files.push(path);
      else {
        const keptBefore = found.kept.length;
        visit(path);
        if (found.kept.length === keptBefore) found.folders.push(path);
      }
    }
  };
  visit('');
  return found;
}
