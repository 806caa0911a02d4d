import type { Context } from '../../support/context.js';
import { readText } from '../../support/files.js';
import { displayPath } from '../../support/paths.js';
import { parseYaml, type YamlFile, type YamlOptions } from '../../support/yaml/parse.js';
import type { TemplateFile } from './loader.js';
import type { Variables } from './variables.js';

/** Reads a YAML file that is a Jinja template first. Lines are those of the template, or of a file that it includes. */
export async function readTemplate(
  path: string,
  variables: Variables,
  context: Context,
  options: YamlOptions = {},
): Promise<YamlFile> {
  return parseTemplate({ path, source: await readText(path, 'spec', context) }, variables, context, options);
}

/** The same for a file that has been read. */
export async function parseTemplate(
  { path, source }: TemplateFile,
  variables: Variables,
  context: Context,
  options: YamlOptions,
): Promise<YamlFile> {
  const { text, origin } = /\{[{%#]/.test(source)
    ? (await import('./render.js')).renderTemplate({ path, source }, variables, context)
    : { text: source, origin: undefined };
  return parseYaml(text, displayPath(context.cwd, path), { warn: context.reporter.warn, origin, ...options });
}
