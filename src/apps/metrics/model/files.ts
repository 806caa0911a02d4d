import { join } from 'node:path';
import type { Entry } from '../../../formats/tree/entry.js';
import type { Context } from '../../../support/context.js';
import { WaybillError } from '../../../support/errors.js';
import { readText } from '../../../support/files.js';
import { displayPath } from '../../../support/paths.js';
import type { Problems } from '../../../support/problems.js';
import { parseYaml, type YamlFile } from '../../../support/yaml/parse.js';
import { parseTemplate } from '../../templates/read.js';
import { camelCase } from './located-value.js';

const YAML = /\.ya?ml(?:\.jinja)?$/i;
// Cube's own references have single braces.
const JINJA = /\{[{%#]/;
const BLANK = '__left_to_cube__';
const CHECKED_KEYS = [
  ...['cubes', 'views', 'name', 'extends', 'measures', 'dimensions', 'segments', 'hierarchies', 'type', 'joins'],
  ...['relationship', 'drill_members', 'join_path', 'includes', 'excludes', 'alias'],
].flatMap((key) => [key, camelCase(key)]);

export interface ModelFiles {
  /** With each YAML file as the text that was checked: Cube reads only UTF-8, and line ends should not change a hash. */
  readonly entries: readonly Entry[];
  readonly files: readonly YamlFile[];
  /** Those that only Cube can work out. */
  readonly unchecked: readonly string[];
  /** False if cubes may be defined where they could not be read. */
  readonly complete: boolean;
}

export async function readModelFiles(
  folder: string,
  selected: readonly Entry[],
  problems: Problems,
  context: Context,
): Promise<ModelFiles> {
  const entries = [...selected];
  const files: YamlFile[] = [];
  const unchecked: string[] = [];
  let complete = true;
  for (const [index, entry] of selected.entries()) {
    if (entry.kind !== 'file' || !(YAML.test(entry.path) || entry.path.endsWith('.js'))) continue;
    const path = join(folder, entry.path);
    const read = await problems.attempt(async () => {
      if (!YAML.test(entry.path)) return 'it is JavaScript';
      const text = await readText(path, 'spec', context);
      const source = Buffer.from(text);
      entries[index] = { ...entry, source, size: source.length };
      return parseModelFile(text, path, context);
    });
    if (typeof read === 'object') files.push(read);
    else complete = false;
    if (typeof read !== 'string') continue;
    const file = displayPath(context.cwd, path);
    context.reporter.warn(`This file is left for Cube to check: ${read}.`, { file });
    unchecked.push(file);
  }
  return { entries, files, unchecked, complete };
}

/** The file, or why it cannot be checked. Jinja in it is Cube's to render, with functions that only Cube has. */
async function parseModelFile(source: string, path: string, context: Context): Promise<YamlFile | string> {
  const name = displayPath(context.cwd, path);
  const options = { dialect: 'core', warn: context.reporter.warn } as const;
  if (!JINJA.test(source)) return parseYaml(source, name, options);
  const rendered = await unlessRefused(() =>
    parseTemplate({ path, source }, new Map(), { ...context, env: {} }, options),
  );
  if (rendered !== undefined) return rendered;
  // Mostly such a file only fills in a table or a schema, which nothing here depends on.
  const blanked = source.replace(/\{\{[^{}\n]*\}\}/g, BLANK);
  const file = JINJA.test(blanked) ? undefined : await unlessRefused(() => parseYaml(blanked, name, options));
  const usable = file !== undefined && !JSON.stringify(file.value, CHECKED_KEYS).includes(BLANK);
  return usable ? file : 'its Jinja cannot be worked out here';
}

async function unlessRefused(read: () => Promise<YamlFile> | YamlFile): Promise<YamlFile | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof WaybillError && error.code !== 'YAML_TOO_COMPLEX') return undefined;
    throw error;
  }
}
