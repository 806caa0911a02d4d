import type { Context, Location } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote, suggest } from '../../support/wording.js';
import { fail } from '../../support/yaml/errors.js';
import { resetBudget } from './budget.js';
import { TemplateError } from './errors.js';
import { Interpreter } from './interpreter.js';
import { Loader, type TemplateFile } from './loader.js';
import { Dict, Environment, type Undefined, type Value } from './python/values.js';
import type { Variables } from './variables.js';

export interface Rendered {
  readonly text: string;
  /** The file and line that a line of `text` came from. */
  origin(line: number): Location;
}

const MARK = /\uE000(\d+)\uE001/;

/** Renders a Jinja template. A variable without a value is an error, except where the template asks if it has one. */
export function renderTemplate(root: TemplateFile, variables: Variables, context: Context): Rendered {
  const file = displayPath(context.cwd, root.path);
  const loader = new Loader(root, context);
  const text = run(new Interpreter(loader), variables, context, file);
  let origins: (Location | undefined)[] | undefined;
  const origin = (line: number): Location => {
    origins ??= findOrigins(loader, text, (interpreter) => run(interpreter, variables, context, file));
    return origins[line - 1] ?? { file, line };
  };
  return { text, origin };
}

function run(interpreter: Interpreter, variables: Variables, context: Context, file: string): string {
  const [missing, others] = [new Problems(), new Problems()];
  const text = others.check(() => {
    try {
      resetBudget();
      const env = Object.entries(context.env).filter((entry): entry is [string, string] => entry[1] !== undefined);
      const given = [...variables].map(([name, value]) => [name, copy(value)] as const);
      return interpreter.render([...given, ['os_env', new Environment(env)]]);
    } catch (error) {
      throw error instanceof TemplateError ? error.at({ file, line: 1 }) : error;
    }
  });
  // Any other failure may only follow from an undefined variable.
  resetBudget();
  for (const { variable, at } of interpreter.missing.values()) missing.add(undefinedError(variable, at));
  missing.throwIfAny();
  return others.settle({ text }).text;
}

/** A template can change a list or a map, which the next one must not see. */
function copy(value: Value): Value {
  if (value instanceof Dict) return new Dict([...value.entries()].map(([key, item]) => [key, copy(item)]));
  return Array.isArray(value) ? value.map(copy) : value;
}

function undefinedError({ name, candidates }: Undefined, at: Location): WaybillError {
  const otherwise = name.startsWith('os_env.')
    ? 'Set that environment variable, or add a default(...) filter.'
    : 'Give it with "param" or in the "values" file, or add a default(...) filter.';
  const hint = suggest(name, candidates(), otherwise);
  return fail('TEMPLATE_UNDEFINED', `The variable ${quote(name)} is not defined.`, hint, at);
}

/**
 * Renders again with a mark in each line of the template's own text. Marks could change what a filter sees, so this
 * rendering serves only to find lines. A line without a mark belongs with the one before it.
 */
function findOrigins(
  loader: Loader,
  text: string,
  render: (interpreter: Interpreter) => string,
): (Location | undefined)[] {
  const places: Location[] = [];
  const mark = (piece: string, { file, line = 1 }: Location): string =>
    piece
      .split('\n')
      .map((one, index) =>
        one.replace(/\S/, (first) => `\uE000${places.push({ file, line: line + index }) - 1}\uE001${first}`),
      )
      .join('\n');
  const lines = new Problems().check(() => render(new Interpreter(loader, mark)))?.split('\n') ?? [];
  if (lines.length !== text.split('\n').length) return [];
  let last = loader.root.body[0]?.at;
  return lines.map((line) => {
    last = places[Number(MARK.exec(line)?.[1])] ?? last;
    return last;
  });
}
