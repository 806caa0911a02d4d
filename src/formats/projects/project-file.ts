import type { Context } from '../../support/context.js';
import { messageOf } from '../../support/errors.js';
import { readText } from '../../support/files.js';
import { parseJsonFile } from '../../support/json-text.js';
import { displayPath } from '../../support/paths.js';
import { printable, quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** Gives the value under a path of keys, or undefined. */
export type ProjectFile = (...keys: string[]) => unknown;

/** Reads a package.json, Cargo.toml, pyproject.toml, or any other JSON or TOML file. `path` is absolute. */
export async function readProjectFile(path: string, context: Context): Promise<ProjectFile> {
  const text = await readText(path, 'projectFile', context);
  const { value, fault } = /\.toml$/i.test(path) ? await parseToml(text) : parseJsonFile(Buffer.from(text));
  if (fault !== undefined) {
    const file = displayPath(context.cwd, path);
    const message = `${quote(file)} cannot be parsed: ${printable(fault.split('\n')[0] ?? '')}.`;
    throw fail('PROJECT_FILE_INVALID', message, 'Correct the file.', { file });
  }
  const step = (inner: unknown, key: string): unknown =>
    typeof inner === 'object' && inner !== null && Object.hasOwn(inner, key) ? Reflect.get(inner, key) : undefined;
  return (...keys) => keys.reduce(step, value);
}

async function parseToml(text: string): Promise<{ value?: unknown; fault?: string | undefined }> {
  const { parse, TomlError } = await import('smol-toml');
  try {
    return { value: parse(text, { integersAsBigInt: 'asNeeded' }) };
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    return { fault: error instanceof TomlError ? `${cause} on line ${error.line}` : cause };
  }
}
