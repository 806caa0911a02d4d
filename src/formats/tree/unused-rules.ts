import type { Reporter } from '../../support/context.js';
import { printable } from '../../support/wording.js';
import type { GitPattern } from './git-glob.js';
import { mayOverlap, type NamePattern } from './name-pattern.js';
import { DEFAULT_RULES, type Rule } from './rules.js';

// Each "!" line is held against every other rule, which a generated list of many thousands would make slow.
const MOST_COMPARISONS = 2_000_000;

/** Warns of "!" lines that can bring nothing back. One that merely finds no file in this tree is in order. */
export function warnOfUnusedRules(
  ruleFiles: readonly (readonly Rule[])[],
  reincluded: ReadonlyMap<Rule, boolean>,
  reporter: Reporter,
): void {
  const all = ruleFiles.flat();
  if (all.length * all.filter((rule) => rule.negated).length > MOST_COMPARISONS) return;
  const earlier: Rule[] = [];
  for (const rules of ruleFiles) {
    for (const [index, rule] of rules.entries()) {
      if (!rule.negated) earlier.push(rule);
      if (!rule.negated || rule.git === undefined) continue;
      const why = whyUnused(rule.git, earlier, rules.slice(index + 1), reincluded.get(rule));
      if (why !== undefined) reporter.warn(printable(`${rule.label} brings nothing back: ${why}`), rule.location);
    }
  }
}

function whyUnused(
  line: GitPattern,
  earlier: Rule[],
  later: Rule[],
  reincluded: boolean | undefined,
): string | undefined {
  const last = lastName(line);
  const spelt = line.names.filter((name) => name.literal !== undefined);
  if (reincluded === false && last.literal !== undefined) {
    return 'it takes back the folder, but other rules leave out all that is in it. To take that too, end the line in "/**".';
  }
  const excludes = (names: readonly NamePattern[]) => (rule: Rule) =>
    rule.git === undefined || names.some((name) => mayOverlap(name, lastName(rule.git as GitPattern)));
  if (!DEFAULT_RULES.some(excludes(spelt)) && !earlier.some(excludes([last, ...spelt]))) {
    return 'no rule before it leaves out such a name. To reach into an excluded folder, spell that folder out, as in "!build/keep.txt".';
  }
  const { literal } = last;
  const overruler = later.find(
    ({ negated, git }) =>
      !negated && literal !== undefined && git?.anchored === false && git.glob.matches(literal, line.foldersOnly),
  );
  return overruler && `${overruler.label} comes after it and leaves the same out again. Move it below that rule.`;
}

function lastName({ names }: GitPattern): NamePattern {
  return names.at(-1) as NamePattern;
}
