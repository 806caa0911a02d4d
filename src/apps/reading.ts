import type { Context } from '../support/context.js';
import type { Options } from '../support/options/spec.js';
import { Problems } from '../support/problems.js';
import type { YamlFile } from '../support/yaml/parse.js';
import { collectFaults, type Faults } from './model/faults.js';
import type { templateOptions } from './options.js';
import { readTemplate } from './templates/read.js';
import { readVariables } from './templates/variables.js';

/** One run's way to read its files, and the one place where all their problems gather. */
export interface Reading {
  readonly context: Context;
  readonly problems: Problems;
  readonly faults: Faults;
  /** Reads a template, and has `parse` make sense of it. Undefined if either found that it cannot be used. */
  read<T>(path: string, parse: (file: YamlFile, faults: Faults) => T | undefined): Promise<T | undefined>;
}

export async function startReading(
  options: Options<typeof templateOptions>,
  context: Context,
  given: Readonly<Record<string, string>> = {},
): Promise<Reading> {
  const variables = await readVariables(options, context, given);
  const problems = new Problems();
  const faults = collectFaults(problems, context.reporter.warn);
  const read: Reading['read'] = async (path, parse) => {
    const file = await problems.attempt(() => readTemplate(path, variables, context));
    return file && parse(file, faults);
  };
  return { context, problems, faults, read };
}
