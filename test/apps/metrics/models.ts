import { join } from 'node:path';
import { metricsPublish } from '../../../src/index.js';
import { startPeak } from '../../fakes/peak.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { PROJECT, testContext } from '../../support/waybill.js';

/** The example app's model as a tree, in the folder given. */
export function exampleModel(folder = 'metrics') {
  const files = Object.entries(readTree(join(PROJECT, 'examples/app/metrics')));
  return Object.fromEntries(files.map(([name, text]) => [`${folder}/${name}`, text.replaceAll('\r\n', '\n')]));
}

/** A file of public cubes with one measure each. */
export function cubes(...names) {
  return `cubes:\n${names.map((name) => `  - { name: ${name}, measures: [{ name: count, type: count }] }\n`).join('')}`;
}

/** The same text as editors and Windows save it. */
export const TEXT_FORMS = {
  bom: (text) => `\uFEFF${text}`,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  utf16: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  windows1252: (text) => Buffer.from(text, 'latin1'),
};

/** A fake tenant, and a checkout of the repository `shop` that holds the example model. */
export async function tenant(t, settings) {
  const peak = await startPeak(t, settings);
  const cwd = scratch({ '.git/': '', ...exampleModel() });
  const context = testContext(cwd, { ...peak.env, GITHUB_REPOSITORY: 'acme/shop', WAYBILL_HTTP_DELAY_MS: '1' });
  return {
    peak,
    context,
    write: (tree) => writeTree(cwd, tree),
    call: (command, options) => command(options, context),
    publish: (options = {}) => metricsPublish({ path: 'metrics', ...options }, context),
    /** The names in each publication. */
    published: () => peak.publications.map((publication) => publication.cubes.map(({ name }) => name).join()),
  };
}
