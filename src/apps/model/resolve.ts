import { quote, suggest } from '../../support/wording.js';
import { type JsonMap, mapValues, own } from '../../support/yaml/json.js';
import type { BlockPlan } from '../results.js';
import { ownerOf } from './check-spec.js';
import { checkUsed, definersOf, sameShape } from './consistency.js';
import { type Faults, inside, type Where } from './faults.js';
import { type HiddenNames, hiddenNamesIn, maskValues } from './hidden.js';
import { resolveReferences } from './references.js';
import type { Spec } from './scope.js';
import { type GivenValues, PHASES, type Phase, type PhaseValues, type Values } from './types.js';
import { finalValues, type Outcome, type Outcomes, resolveScope, type ValueSources } from './values.js';

/** What is deployed together: an app's blocks, or one block alone. */
export interface DeployedBlocks {
  readonly app: Spec | undefined;
  readonly blocks: readonly Spec[];
  /** The names of the app's blocks that are left out. */
  readonly excluded: ReadonlySet<string>;
  /** Whether these may be other blocks than the app's own, which have been checked against its parameters. */
  readonly altered: boolean;
  /** False if a block could not be read, so that its absence is not reported again. */
  readonly complete: boolean;
}

export interface Given extends GivenValues {
  /** The place of `appParameters` and `parameters`. */
  readonly where: Where;
  /** False without a deployment, when required values may still be to come. */
  readonly final: boolean;
}

export interface ResolvedBlock {
  readonly name: string;
  readonly version: string;
  readonly build: Values;
  readonly run: Values;
  readonly config: JsonMap;
}

export interface Resolution {
  /** With hidden values in the clear. */
  readonly blocks: readonly ResolvedBlock[];
  /** With hidden values masked. */
  readonly plans: Readonly<Record<string, BlockPlan>>;
  readonly secrets: readonly string[];
}

type ByPhase<T> = Readonly<Record<Phase, T>>;

function byPhase<T>(make: (phase: Phase) => T): ByPhase<T> {
  return { build: make('build'), run: make('run') };
}

/** Works out every block's final values: the app's first, then each block's own over them, then the conditions. */
export function resolveBlocks(deployed: DeployedBlocks, given: Given, faults: Faults): Resolution {
  const { app, blocks } = deployed;
  const hidings = byPhase((phase) => hiddenNamesIn(app, blocks, phase));
  const secrets = new Set<string>();

  const resolveSpec = (
    spec: Spec,
    values: PhaseValues,
    where: Where,
    more: (phase: Phase) => Partial<ValueSources>,
  ) => {
    const hiding = byPhase((phase) => hidings[phase](spec));
    const isHidden = (name: string): boolean => PHASES.some((phase) => hiding[phase].get(name) === true);
    const resolve = (phase: Phase, outer?: Outcomes): Outcomes => {
      const sources = { values: values[phase] ?? {}, where: inside(where, phase), outer, isHidden, ...more(phase) };
      // A value that is dropped or refused is no less secret.
      maskValues(sources.values, hiding[phase], secrets);
      return resolveScope(spec.scopes[phase], sources, { owner: ownerOf(spec), faults });
    };
    const build = resolve('build');
    return { outcomes: { build, run: resolve('run', build) }, hiding };
  };

  const ofApp =
    app &&
    resolveSpec(app, given.appParameters, inside(given.where, 'appParameters'), (phase) => {
      const definers = definersOf(blocks, phase);
      const where = inside(given.where, 'appParameters', phase);
      const { altered, complete } = deployed;
      if (altered && complete) checkUsed(app.scopes[phase], given.appParameters[phase] ?? {}, definers, where, faults);
      return { excused: (name) => !given.final || !definers.has(name) };
    });
  checkBlockNames(deployed, given, faults);

  const resolved = blocks.map((block) => {
    const { name, version } = block;
    const where = inside(given.where, 'parameters', name);
    const { outcomes, hiding } = resolveSpec(block, own(given.parameters, name) ?? {}, where, (phase) => ({
      excused: () => !given.final,
      inherited: (parameter): Outcome | undefined => {
        const [ours, theirs] = [app, block].map((spec) => spec?.scopes[phase].parameters.get(parameter));
        return ours && theirs && !sameShape(ours, theirs)
          ? { state: 'unknown' }
          : ofApp?.outcomes[phase].get(parameter);
      },
    }));
    const values = byPhase((phase) => finalValues(block.scopes[phase], outcomes[phase]));
    const config = given.final ? resolveReferences(block, outcomes.build, faults) : block.config;
    return { block: { name, version, ...values, config }, plan: planOf(version, values, outcomes, hiding, secrets) };
  });
  return {
    blocks: resolved.map(({ block }) => block),
    plans: Object.fromEntries(resolved.map(({ block, plan }) => [block.name, plan])),
    secrets: [...secrets],
  };
}

function planOf(
  version: string,
  values: ByPhase<Values>,
  outcomes: ByPhase<Outcomes>,
  hiding: ByPhase<HiddenNames>,
  secrets: Set<string>,
): BlockPlan {
  const originOf = (outcome: Outcome | undefined) => (outcome?.state === 'set' ? outcome.origin : 'default');
  return {
    version,
    ...byPhase((phase) => maskValues(values[phase], hiding[phase], secrets)),
    dropped: PHASES.flatMap((phase) => [...outcomes[phase]]).flatMap(([name, outcome]) =>
      outcome.state === 'dropped' ? [{ name, reason: outcome.reason }] : [],
    ),
    origins: byPhase((phase) => mapValues(values[phase], (_value, name) => originOf(outcomes[phase].get(name)))),
  };
}

function checkBlockNames({ blocks, excluded, complete }: DeployedBlocks, given: Given, faults: Faults): void {
  const names = new Set(blocks.map(({ name }) => name));
  for (const name of Object.keys(given.parameters)) {
    if (!complete || names.has(name) || excluded.has(name)) continue;
    const hint = suggest(name, names, 'The keys of "parameters" are the names of blocks, each with build and run.');
    faults.add(
      'BLOCK_CHOICE_INVALID',
      `There are values for ${quote(name)}, which is no block here.`,
      hint,
      given.where('parameters', name),
    );
  }
}
