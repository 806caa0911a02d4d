import type { Context } from '../context.js';
import { readText } from '../files.js';
import { displayPath } from '../paths.js';
import { parseYaml, type YamlFile, type YamlOptions } from './parse.js';

/** Reads a YAML or JSON file as it stands. `path` is absolute. */
export async function readYaml(
  path: string,
  context: Context,
  options: YamlOptions = {},
): Promise<YamlFile & { readonly text: string }> {
  const text = await readText(path, 'spec', context);
  return { ...parseYaml(text, displayPath(context.cwd, path), { warn: context.reporter.warn, ...options }), text };
}
