import { composed, withContents } from './glob.js';
import { type Rule, rulesOfOption } from './rules.js';
import { descend, type LiveRule, liveRules } from './scope.js';

/** The patterns of `include`, `executable` or `allow-secret`. One that matches a folder matches all in it. */
export class PatternList {
  readonly #folders = new Map<string, readonly LiveRule[]>();
  readonly #unused: Set<Rule>;

  constructor(option: string, patterns: readonly string[]) {
    const rules = rulesOfOption(option, patterns).map((rule) => ({ ...rule, glob: withContents(rule.glob) }));
    this.#folders.set('', liveRules(rules));
    this.#unused = new Set(rules.filter((rule) => !rule.negated));
  }

  /** The pattern that takes this path, unless a later one with "!" takes it back. */
  match(path: string, isFolder = false): Rule | undefined {
    const [folder, name] = split(path);
    let last: Rule | undefined;
    for (const { rule, glob } of this.#within(folder)) {
      if (!glob.matches(name, isFolder)) continue;
      this.#unused.delete(rule);
      last = rule;
    }
    return last?.negated ? undefined : last;
  }

  mayMatchWithin(folder: string): boolean {
    return this.#within(folder).some(({ rule }) => !rule.negated);
  }

  /** The patterns that have matched no path so far. */
  get unused(): Rule[] {
    return [...this.#unused];
  }

  #within(folder: string): readonly LiveRule[] {
    let rules = this.#folders.get(folder);
    if (rules === undefined) {
      const [parent, name] = split(folder);
      rules = descend(this.#within(parent), name);
      this.#folders.set(folder, rules);
    }
    return rules;
  }
}

/** No list for no patterns, so that callers can skip the work. */
export function patternList(option: string, patterns: readonly string[] = []): PatternList | undefined {
  return patterns.length === 0 ? undefined : new PatternList(option, patterns);
}

function split(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), composed(path.slice(slash + 1))];
}
