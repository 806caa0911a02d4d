import * as z from 'zod/mini';
import type { Context, Location } from '../../../support/context.js';
import { WaybillError } from '../../../support/errors.js';
import { kebabCase, type Options } from '../../../support/options/spec.js';
import { resolvePath } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { quote, suggest } from '../../../support/wording.js';
import { isMap, type Json, type JsonPath } from '../../../support/yaml/json.js';
import { parseYaml, type YamlFile } from '../../../support/yaml/parse.js';
import { readTemplate } from '../../templates/read.js';
import { readVariables } from '../../templates/variables.js';
import { fail } from '../errors.js';
import { camelCase } from '../model/located-value.js';
import type { metricsQueryCommand } from '../options.js';
import type { CubeQuery, QueryFilter } from '../results.js';

type QueryOptions = Options<typeof metricsQueryCommand.options>;

export type QueryRequest = CubeQuery & { readonly namespace?: string; readonly generateSql?: boolean };

// Each message is the hint for a value that does not fit.
const word = z.string('Give text.');
const members = z.optional(z.array(word, 'Give a list of members.'));
const amount = z.optional(z.int('Give a whole number.').check(z.gte(0, 'Give a number of 0 or more.')));
const value = z.pipe(
  z.union([z.string(), z.number(), z.boolean()], 'Give text or a number. For no value, use the operator notSet.'),
  z.transform(String),
);

const FILTER_HINT =
  'A filter has a dimension, an operator and values; or else just "and" or "or" with a list of filters.';
const filters: z.ZodMiniType<QueryFilter[]> = z.lazy(() =>
  z.array(
    z
      .strictObject(
        {
          member: z.optional(word),
          dimension: z.optional(word),
          operator: z.optional(word),
          values: z.optional(z.array(value, 'Give a list of values.')),
          and: z.optional(filters),
          or: z.optional(filters),
        },
        FILTER_HINT,
      )
      .check(z.refine(isWholeFilter, FILTER_HINT)),
    'Give a list of filters.',
  ),
) as z.ZodMiniType<QueryFilter[]>;

function isWholeFilter(filter: object): boolean {
  return /^(?:and|or|(?:member|dimension),operator(?:,values)?)$/.test(Object.keys(filter).sort().join());
}

const RANGE_HINT = 'Give a first and a last date, or words such as "last month".';
const timeDimension = z.strictObject(
  {
    dimension: word,
    granularity: z.optional(word),
    dateRange: z.optional(
      z.union([word, z.array(word).check(z.minLength(1, RANGE_HINT), z.maxLength(2, RANGE_HINT))], RANGE_HINT),
    ),
  },
  'A time dimension has a dimension, a granularity and a dateRange.',
);

const ORDER_HINT = 'Give a map from each member to asc or desc.';
const FIELDS = {
  namespace: z.optional(word),
  generateSql: z.optional(z.boolean('Write true or false.')),
  measures: members,
  dimensions: members,
  segments: members,
  filters: z.optional(filters),
  timeDimensions: z.optional(z.array(timeDimension, 'Give a list of time dimensions.')),
  order: z.optional(z.record(word, z.enum(['asc', 'desc'], ORDER_HINT), ORDER_HINT)),
  limit: amount,
  offset: amount,
  timezone: z.optional(word),
};

// A filter for the postcode 01234 or the country NO means just that.
const READING = { dialect: 'core', keepsDigits: (key: string) => key === 'values' } as const;

/** The query that the file and the options make together. */
export async function readQuery(options: QueryOptions, context: Context): Promise<QueryRequest> {
  const path = options.file && resolvePath(context.cwd, options.file);
  const file = path ? await readTemplate(path, await readVariables(options, context), context, READING) : undefined;
  const problems = new Problems();
  const written = writtenKeys(file, problems);
  const typed = typedKeys(options, problems);
  const given = { ...Object.fromEntries([...written].map(([key, { value }]) => [key, value])), ...typed };
  const { data, error } = z.object(FIELDS).safeParse(given);
  for (const { path, message: hint } of error?.issues ?? []) {
    const [key, ...below] = path as [string, ...JsonPath];
    const [where, at]: [string, Location?] =
      key in typed
        ? [`The option ${kebabCase(key)}`]
        : [quote(path.join('.')), file?.locate([written.get(key)?.spelt ?? key, ...below])];
    problems.add(fail('QUERY_INVALID', `${where} does not fit a query.`, hint, at));
  }
  problems.throwIfAny();
  if (data?.measures?.length || data?.dimensions?.length || data?.timeDimensions?.some((time) => time.granularity))
    return data;
  throw fail('QUERY_INVALID', 'The query asks for nothing.', 'Give measures or dimensions, as options or in a file.');
}

/** Peak's own tool takes the file's keys in camelCase and in snake_case, and passes over empty ones. */
function writtenKeys(file: YamlFile | undefined, problems: Problems): Map<string, { spelt: string; value: Json }> {
  const keys = new Map<string, { spelt: string; value: Json }>();
  if (file === undefined || file.value === null) return keys;
  if (!isMap(file.value))
    throw fail('QUERY_INVALID', 'The query is not a map.', 'Start with "measures:".', file.locate([]));
  const known = Object.keys(FIELDS);
  for (const [spelt, value] of Object.entries(file.value)) {
    if (!known.includes(camelCase(spelt))) {
      const hint = suggest(spelt, known, `The keys are: ${known.join(', ')}.`);
      problems.add(fail('QUERY_INVALID', `A query has no key ${quote(spelt)}.`, hint, file.locate([spelt])));
    } else if (value !== null) keys.set(camelCase(spelt), { spelt, value });
  }
  return keys;
}

function typedKeys(options: QueryOptions, problems: Problems): Record<string, unknown> {
  const parse = (name: string, text: string): Json | undefined =>
    problems.check(() => {
      try {
        return parseYaml(text, name, READING).value;
      } catch (error) {
        if (!(error instanceof WaybillError)) throw error;
        throw fail(
          'QUERY_INVALID',
          `The option ${name} cannot be ${quote(text)}. ${error.message}`,
          'Write it as JSON, in single quotes.',
        );
      }
    });
  // A filter that reads as null must be refused, or the query would run without it.
  const parseAll = (name: string, texts: readonly string[]): Json[] =>
    texts.flatMap((text) => parse(name, text)).filter((item) => item !== undefined);
  const { namespace, measures, dimensions, segments, limit, offset } = options;
  const typed = {
    ...{ namespace, measures, dimensions, segments, limit, offset },
    generateSql: options.generateSql || undefined,
    filters: parseAll('filters', options.filters),
    timeDimensions: parseAll('time-dimensions', options.timeDimensions),
    order: options.order && parse('order', options.order),
  };
  return Object.fromEntries(
    Object.entries(typed).filter(([, each]) => (Array.isArray(each) ? each.length > 0 : each !== undefined)),
  );
}
