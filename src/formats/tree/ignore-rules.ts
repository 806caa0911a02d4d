import { join } from 'node:path';
import type { Context } from '../../support/context.js';
import { readFolderFile } from './rule-files.js';
import { DEFAULT_RULES, type Rule, rulesOfFile, rulesOfOption } from './rules.js';
import { liveRules, Scope } from './scope.js';
import type { RuleFile } from './selection.js';

/** The ignore rules of one walk: those known at its start, and the files that it meets. */
export class IgnoreRules {
  readonly files: RuleFile[] = [];
  readonly #defaults: readonly Rule[];
  readonly #exclude: readonly Rule[];
  readonly #rules: Rule[][] = [];

  constructor(exclude: readonly string[], { defaults }: { defaults: boolean }) {
    this.#defaults = defaults ? DEFAULT_RULES : [];
    this.#exclude = rulesOfOption('exclude', exclude);
  }

  /** Every rule, file by file, in rising order of say. */
  get ruleFiles(): (readonly Rule[])[] {
    return [...this.#rules, this.#exclude];
  }

  /** The scope of a walk's root, which stands at `place` in the tree. */
  open(files: readonly RuleFile[], place = ''): Scope {
    const live = files.flatMap((file) => liveRules(this.add(file), file.above));
    return new Scope([...liveRules(this.#defaults), ...live], liveRules(this.#exclude, place));
  }

  add(file: RuleFile): Rule[] {
    const rules = rulesOfFile(file);
    this.files.push(file);
    this.#rules.push(rules);
    return rules;
  }

  /** Reads the .artifactignore of `folder`, which is `way` below `root`. */
  async discover(folder: string, root: string, way: string, context: Context): Promise<Rule[]> {
    const file = await readFolderFile(folder, context, join(root, way));
    return file === undefined ? [] : this.add({ ...file, ...(way !== '' && { folder: way }) });
  }
}
