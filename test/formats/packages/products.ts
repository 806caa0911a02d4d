import { join } from 'node:path';
import { pack } from '../../../src/index.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

/** Text that some format would run, expand or take for markup. */
export const SUMMARY = 'Say "hi" to O\'Brien: #{exit 9} #$0 #@x $(exit 9) `id` %{name} \\n ünï 日本';
export const DESCRIPTION = `${SUMMARY}\n\nMore.\n\n.\nPackage: other`;

export const program = (text) => ({ content: `#!/bin/sh\n${text}\n`, mode: 0o755 });

/** A program that works only beside its own files, however it is linked. */
export const TOOL = {
  'bin/tool': program('cat "$(dirname "$(readlink -f "$0")")/../share/greeting"'),
  'share/greeting': 'hello\n',
};

export function under(folder, tree) {
  return Object.fromEntries(Object.entries(tree).map(([path, value]) => [`${folder}/${path}`, value]));
}

/** Packs `tree` as tool 1.2.3. `file(name)` is a path in `out`; `beside` holds files outside the tree. */
export async function packTool(options, tree = TOOL, beside = {}) {
  const context = testContext(scratch({ ...under('tree', tree), ...beside }));
  const result = await pack({ path: 'tree', name: 'tool', version: '1.2.3', ...options }, context);
  const assets = result.files.filter(({ role }) => role === 'asset').map(({ name }) => name);
  return { ...result, assets, said: context.said, file: (name = assets[0]) => join(result.out, name) };
}

/** A Node project as its build leaves it: only its package.json tells the command, which is not marked executable. */
export const NODE_TOOL = {
  'package.json': '{ "name": "@acme/greet", "bin": "./lib/main.js" }',
  'lib/main.js': '#!/bin/sh\necho hello\n',
};
