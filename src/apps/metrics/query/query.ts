import * as z from 'zod/mini';
import type { Context } from '../../../support/context.js';
import { fail as optionFailure } from '../../../support/options/errors.js';
import type { Options } from '../../../support/options/spec.js';
import type { Query } from '../../peak/client.js';
import { AnyMap } from '../../peak/replies.js';
import { fail } from '../errors.js';
import { loadModel } from '../model/model.js';
import type { metricsQueryCommand } from '../options.js';
import type { CubeQuery, MetricsQueryResult, QueryFilter } from '../results.js';
import { API, connect, DEFAULT_NAMESPACE } from '../service.js';
import { drillDown } from './drill.js';
import { readQuery } from './read.js';

type QueryOptions = Options<typeof metricsQueryCommand.options>;

// Peak's guide shows a bare list of rows, and its client expects them under `data`.
const Rows = z.array(AnyMap);
const Answer = z.union([
  Rows,
  z.object({ data: Rows, sql: z.nullish(z.string()) }),
  z.object({ data: z.optional(z.null()), sql: z.string() }),
]);

export async function metricsQuery(options: QueryOptions, context: Context): Promise<MetricsQueryResult> {
  const { namespace = DEFAULT_NAMESPACE, generateSql = false, ...asked } = await readQuery(options, context);
  const query = Object.keys(options.drill).length === 0 ? asked : await drilled(asked, options, context);
  if (options.printQuery) return { namespace, query };
  const parameters = { namespace, generateSql: String(generateSql), ...encode(query) };
  const answer = await connect(options, context).get(`${API}/metrics/query`, Answer, parameters);
  if (Array.isArray(answer)) return { namespace, query, data: answer };
  return { namespace, query, data: answer.data ?? [], ...(answer.sql && { sql: answer.sql }) };
}

async function drilled(query: CubeQuery, { drill, model, limit }: QueryOptions, context: Context): Promise<CubeQuery> {
  if (model === undefined) {
    throw optionFailure(
      'OPTION_MISSING',
      'drill needs "model".',
      'Give the folder of Cube YAML that has the drill members.',
    );
  }
  // Nothing is uploaded, so there is nothing for the secret guard to stop.
  const { cubes } = await loadModel({ path: model, allowSecret: ['*'] }, context);
  return { ...drillDown(query, drill, cubes), ...(limit && { limit }) };
}

function encode({ filters, timeDimensions, order, timezone, ...plain }: CubeQuery): Query {
  if (timezone !== undefined) {
    throw fail('QUERY_INVALID', "Peak's API takes no time zone.", 'Take "timezone" out, or use print-query.');
  }
  const text = (value: object = {}): string | undefined =>
    Object.keys(value).length > 0 ? JSON.stringify(value) : undefined;
  return {
    ...plain,
    filters: text(filters?.map(peakFilter)),
    timeDimensions: text(timeDimensions),
    order: text(order),
  };
}

function peakFilter(filter: QueryFilter): QueryFilter {
  if ('and' in filter) return { and: filter.and.map(peakFilter) };
  if ('or' in filter) return { or: filter.or.map(peakFilter) };
  return { dimension: filter.dimension ?? filter.member, operator: filter.operator, values: filter.values };
}
