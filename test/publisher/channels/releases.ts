import { merge, publish } from '../../../src/index.js';
import { packTool, TOOL } from '../../formats/packages/products.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

export const DOWNLOADS = 'https://example.org/acme/tool/releases/download';
export const WINDOWS = { 'tool.exe': 'MZ', 'helper.dll': 'MZ', 'README.md': 'Read me' };

/** The folder of a release that has these trees, by target. */
export async function packTargets(trees = { 'linux-amd64': TOOL, 'windows-amd64': WINDOWS }, options = {}) {
  const folders = [];
  for (const [target, tree] of Object.entries(trees)) folders.push((await packTool({ target, ...options }, tree)).out);
  return (await merge({ folders }, testContext(scratch()))).out;
}

/** Publishes to a folder. A tap or bucket that is named `.` is the returned `cwd`, which starts with `files`. */
export async function publishToFolder(folder, options, files = {}) {
  const context = testContext(scratch(files));
  const result = await publish({ folder, to: scratch(), downloadUrl: DOWNLOADS, ...options }, context);
  return { ...result, cwd: context.cwd, said: context.said };
}
