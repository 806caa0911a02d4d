import { composed, EVERYTHING, type Glob } from './glob.js';
import { DEFAULT_RULES, type Rule } from './rules.js';

/** A rule as seen from one folder. */
export interface LiveRule {
  readonly rule: Rule;
  readonly glob: Glob;
}

export interface Verdict {
  readonly packed: boolean;
  /** Absent where no rule speaks of the path. */
  readonly rule?: Rule;
}

/** Around the contents of an excluded folder: the rule that excluded it, and the "!" lines that get through. */
interface Fence {
  readonly rule: Rule;
  readonly reaching: ReadonlySet<Rule>;
}

const NO_RULE: Verdict = { packed: true };

/** Rules as seen from the folder `way` below their own. */
export function liveRules(rules: readonly Rule[], way = ''): LiveRule[] {
  const names = way === '' ? [] : composed(way).split('/');
  return names.reduce(
    descend,
    rules.map((rule): LiveRule => ({ rule, glob: rule.glob })),
  );
}

export function descend(rules: readonly LiveRule[], name: string): LiveRule[] {
  const inner: LiveRule[] = [];
  for (const live of rules) {
    const glob = live.glob.enter(name);
    if (glob !== undefined) inner.push(glob === live.glob ? live : { rule: live.rule, glob });
  }
  return inner;
}

/** The ignore rules in force in one folder. Names are given composed. */
export class Scope {
  readonly #files: readonly LiveRule[];
  readonly #exclude: readonly LiveRule[];
  readonly #all: readonly LiveRule[];
  readonly #fence: Fence | undefined;

  /** Each list is in rising order of say, and `exclude` has more than all `files`. */
  constructor(files: readonly LiveRule[], exclude: readonly LiveRule[], fence?: Fence) {
    this.#files = files;
    this.#exclude = exclude;
    this.#all = exclude.length === 0 ? files : [...files, ...exclude];
    this.#fence = fence;
  }

  /** With the rules of an ignore file that stands in this folder. */
  with(rules: readonly Rule[]): Scope {
    return new Scope([...this.#files, ...liveRules(rules)], this.#exclude, this.#fence);
  }

  judge(name: string, isFolder: boolean): Verdict {
    const matching = this.#matching(name, isFolder);
    const last = matching.at(-1)?.rule;
    if (last?.negated === false) return { packed: false, rule: last };
    const fence = this.#fence;
    if (fence === undefined) return last === undefined ? NO_RULE : { packed: true, rule: last };
    const reached = matching.findLast(({ rule }) => fence.reaching.has(rule));
    return { packed: reached !== undefined, rule: reached?.rule ?? fence.rule };
  }

  /** The scope of a subfolder that got this verdict, or undefined if nothing in it can be packed. */
  enter(name: string, { packed, rule }: Verdict): Scope | undefined {
    const fence = packed || rule === undefined ? undefined : { rule, reaching: this.#reaching(name) };
    if (fence?.reaching.size === 0) return undefined;
    return new Scope(descend(this.#files, name), descend(this.#exclude, name), fence);
  }

  #matching(name: string, isFolder: boolean): LiveRule[] {
    const matching = this.#all.filter(({ glob }) => glob.matches(name, isFolder));
    if (!isDefault(matching[0])) return matching;
    return matching.filter(({ rule, glob }) => !rule.negated || glob.spells(name));
  }

  /** The "!" lines that get into an excluded subfolder. Git lets none in. */
  #reaching(name: string): Set<Rule> {
    const matching = this.#matching(name, true);
    const excluders = matching.slice(matching.findLastIndex(({ rule }) => rule.negated) + 1);
    const later = this.#all.slice(this.#all.indexOf(excluders.at(-1) as LiveRule) + 1);
    const own = excluders.filter(({ glob }) => glob !== EVERYTHING);
    const gets = ({ rule, glob }: LiveRule): boolean => {
      if (own.length === 0 || glob.spells(name)) return true;
      if (rule.git === undefined) return !isDefault(own[0]);
      return rule.git.anchored && own.every((excluder) => excluder.rule.catchAll);
    };
    const candidates = later.filter(({ rule }) => rule.negated && (this.#fence?.reaching.has(rule) ?? true));
    return new Set(descend(candidates.filter(gets), name).map(({ rule }) => rule));
  }
}

function isDefault(live: LiveRule | undefined): boolean {
  return live !== undefined && DEFAULT_RULES.includes(live.rule);
}
