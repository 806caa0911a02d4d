import { readFileSync, statSync } from 'node:fs';
import { dirname, posix, relative } from 'node:path';
import type { Context } from '../../support/context.js';
import { systemCode } from '../../support/errors.js';
import { textOfFile } from '../../support/files.js';
import { displayPath, resolvePath, toPosix } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { spend, spendOnText } from './budget.js';
import { invalid } from './errors.js';
import { parseTemplateSource, type Template } from './syntax/statements.js';

export interface TemplateFile {
  readonly path: string;
  readonly source: string;
}

const STEPS_PER_LOOKUP = 50;
/** The start of a `context:` value that is a relative path, up to and with the first brace of a tag. */
const IMAGE_CONTEXT = /^([ \t]*context[ \t]*:[ \t]+["']?)(?!null\b)([\w.][^\s"'{]*\{?|\{(?=[{%]))/gm;

/** Finds and parses the files that a template names, where Peak's CLI looks for them. */
export class Loader {
  readonly root: Template;
  readonly #rootFolder: string;
  readonly #context: Context;
  readonly #folders: Set<string>;
  readonly #byPath = new Map<string, Template>();
  /** A name keeps its first meaning, though later files add folders to look in. */
  readonly #byName = new Map<string, Template>();

  constructor({ path, source }: TemplateFile, context: Context) {
    this.#rootFolder = dirname(path);
    this.#context = context;
    this.#folders = new Set([context.cwd, this.#rootFolder]);
    this.root = this.#parse(path, source);
  }

  find(name: string): Template | undefined {
    if (this.#byName.has(name)) return this.#byName.get(name);
    for (const folder of this.#folders) {
      spend(STEPS_PER_LOOKUP);
      const path = resolvePath(folder, name.trim());
      const template = this.#byPath.get(path) ?? this.#read(path, name);
      if (template === undefined) continue;
      this.#byName.set(name, template);
      return template;
    }
    return undefined;
  }

  #read(path: string, name: string): Template | undefined {
    let bytes: Buffer;
    try {
      const stats = statSync(path);
      if (!stats.isFile()) return undefined;
      spendOnText(stats.size);
      bytes = readFileSync(path);
    } catch (error) {
      const code = systemCode(error);
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
      if (code === undefined) throw error;
      return invalid(`The file ${quote(name)} cannot be read (${code}).`, 'Check its name and its permissions.');
    }
    this.#folders.add(dirname(path));
    const folder = toPosix(relative(this.#rootFolder, dirname(path)));
    return this.#parse(path, rebaseContexts(textOfFile(bytes, path, this.#context), folder));
  }

  #parse(path: string, source: string): Template {
    const template = parseTemplateSource(source, displayPath(this.#context.cwd, path));
    this.#byPath.set(path, template);
    return template;
  }
}

/** An image's `context` in an included file is relative to that file, as with Peak's CLI. */
function rebaseContexts(source: string, folder: string): string {
  if (folder === '') return source;
  return source.replace(IMAGE_CONTEXT, (_all, key: string, path: string) => key + posix.join(folder, path));
}
