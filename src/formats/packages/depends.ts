import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

export type PackageManager = 'deb' | 'rpm' | 'homebrew' | 'scoop';

export interface Requirement {
  readonly name: string;
  readonly bound?: { readonly relation: '<' | '<=' | '=' | '>=' | '>'; readonly version: string };
}

/** Any one of these will do. */
export type Dependency = readonly [Requirement, ...Requirement[]];

const NAMES: Readonly<Record<PackageManager, RegExp>> = {
  deb: /^[a-z0-9][a-z0-9+.-]+(:[a-z0-9]+)?$/,
  // Also a file, or a capability such as libc.so.6()(64bit).
  rpm: /^[\w/][\w+./:-]*(\([\w+./:-]*\))*$/,
  homebrew: /^([\w-]+\/[\w-]+\/)?[a-z0-9][\w+.@-]*$/,
  scoop: /^([\w.-]+\/)?\w[\w.-]*$/,
};
const PREFIX = /^(deb|rpm|homebrew|scoop):\s*/;
const BOUNDED = /^([^\s<=>]+?)\s*(?:\(\s*([<=>]{1,2})\s*([\w.+~:-]+)\s*\)|([<=>]{1,2})\s*([\w.+~:-]+))$/;
const RELATIONS: Readonly<Record<string, NonNullable<Requirement['bound']>['relation']>> = {
  '<': '<',
  '<<': '<',
  '<=': '<=',
  '=': '=',
  '==': '=',
  '>=': '>=',
  '>': '>',
  '>>': '>',
};

/** The items of `depends` that are meant for this package manager. Those without a prefix are for deb and rpm. */
export function dependenciesFor(manager: PackageManager, items: readonly string[]): Dependency[] {
  const linux = manager === 'deb' || manager === 'rpm';
  const problems = new Problems();
  const dependencies = items.flatMap((item): Dependency[] => {
    const prefix = PREFIX.exec(item)?.[1];
    if (prefix === undefined ? !linux : prefix !== manager) return [];
    const [first, ...others] = item.replace(PREFIX, '').split('|').map(parseRequirement);
    const all: Dependency = [first as Requirement, ...others];
    const valid = all.every(({ name, bound }) => NAMES[manager].test(name) && /^\d/.test(bound?.version ?? '0'));
    if (valid && (linux || (others.length === 0 && first?.bound === undefined))) return [all];
    const hint = linux
      ? 'Write it like git, "git >= 2.30" or "curl | wget". Put deb: or rpm: before a name that only one of them has.'
      : `Write it like ${manager}:git, without a version or alternatives.`;
    problems.add(fail('DEPENDS_INVALID', `${manager} cannot depend on ${quote(item)}.`, hint));
    return [];
  });
  problems.throwIfAny();
  return dependencies;
}

/** Takes Debian's spelling and rpm's. What fits neither comes back as a name, which no rule for names accepts. */
function parseRequirement(typed: string): Requirement {
  const match = BOUNDED.exec(typed.trim());
  const [name, sign = '', version] = [match?.[1], match?.[2] ?? match?.[4], match?.[3] ?? match?.[5]];
  const relation = RELATIONS[sign];
  return name && relation && version ? { name, bound: { relation, version } } : { name: typed.trim() };
}
