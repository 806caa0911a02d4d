import { select } from '../../../src/formats/tree/select.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

/** A tree of these paths, each file holding its own name. */
export function files(...paths) {
  return Object.fromEntries(paths.map((path) => [path, path]));
}

/** Selects in a folder, or in a new one that holds a tree. `packed` has the paths of the files and links. */
export async function pick(tree, request = {}) {
  const context = testContext(typeof tree === 'string' ? tree : scratch(tree));
  const selection = await select({ path: '.', ...request }, context);
  const packed = selection.entries.filter(({ kind }) => kind !== 'folder').map(({ path }) => path);
  return { ...selection, packed, paths: selection.entries.map(({ path }) => path), said: context.said };
}

/** What is packed of these paths under an .artifactignore of these lines. */
export async function kept(lines, paths, request = {}) {
  return (await pick({ ...files(...paths), '.artifactignore': lines.join('\n') }, { explain: true, ...request }))
    .packed;
}
