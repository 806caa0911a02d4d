import type {
  CollectionResult,
  MetricsCheckResult,
  MetricsDeleteResult,
  MetricsListResult,
  MetricsPublishResult,
  MetricsQueryResult,
} from '../../apps/metrics/results.js';
import { count, printable } from '../../support/wording.js';
import { isList, isMap, type Json, own } from '../../support/yaml/json.js';
import type { Block, Presentation } from './command.js';
import { table } from './command.js';

const KINDS = ['measure', 'dimension', 'segment'] as const;

function text(line: string): Block {
  return { kind: 'text', text: printable(line) };
}

function cell(value: Json | undefined): string {
  return typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
}

export function presentModel(result: MetricsCheckResult): Presentation {
  const rows = KINDS.flatMap((kind) =>
    result[`${kind}s`].map(({ name, type = '', title = '' }) => [name, kind, type, title]),
  );
  const checked = `${count(result.cubes.length, 'cube')} and ${count(result.views.length, 'view')}`;
  const left = result.unchecked.length > 0 ? ` ${count(result.unchecked.length, 'file')} could not be checked.` : '';
  const summary = `Checked ${checked}. Users will see ${count(rows.length, 'member')}.${left}`;
  return { view: [...table(['Member', 'Kind', 'Type', 'Title'], rows), text(summary)] };
}

export function presentPublication(result: MetricsPublishResult): Presentation {
  const { namespace, status, dryRun, publicationId, replaced } = result;
  const place = status === 'replaced' ? `, in place of ${replaced.join(', ')}` : '';
  const line =
    status === 'unchanged'
      ? `The namespace ${namespace} has these metrics already, as publication ${publicationId}.`
      : dryRun
        ? `Would publish the metrics to the namespace ${namespace}${place}.`
        : `Published the metrics to the namespace ${namespace} as publication ${publicationId}${place}.`;
  return { view: [text(line)], outputs: { 'publication-id': publicationId } };
}

export function presentListing({ namespace, data }: MetricsListResult): Presentation {
  const rows = data.flatMap((item) => {
    const members = KINDS.flatMap((kind) => {
      const list = item[`${kind}s`];
      return (isList(list) ? list : []).filter(isMap).map((member) => [`  ${cell(member.name)}`, kind, '']);
    });
    return [[cell(item.name), cell(item.type), cell(item.publicationId)], ...members];
  });
  const summary = `${count(data.length, 'item')} in the namespace ${namespace}.`;
  return { view: [...table(['Name', 'Type', 'Publication'], rows), text(summary)] };
}

export function presentRows({ query, data, sql }: MetricsQueryResult): Presentation {
  if (data === undefined) return { view: [{ kind: 'data', lines: JSON.stringify(query, null, 2).split('\n') }] };
  const columns = [...new Set(data.flatMap(Object.keys))];
  const rows = data.map((row) => columns.map((column) => cell(own(row, column))));
  const code: Block[] = sql === undefined ? [] : [{ kind: 'code', title: 'SQL', lines: sql.split(/\r?\n/) }];
  return {
    view: [...table(columns, rows), text(`${count(rows.length, 'row')}.`), ...code],
    outputs: { rows: JSON.stringify(data) },
  };
}

export function presentCollection({ name, scope, collectionId }: CollectionResult): Presentation {
  const what = `the ${scope} collection ${name}`;
  const line = collectionId === undefined ? `Would create ${what}.` : `Created ${what} as ${collectionId}.`;
  return { view: [text(line)], outputs: { 'collection-id': collectionId } };
}

export function presentDeletion(what: string): (result: MetricsDeleteResult) => Presentation {
  return ({ id, deleted }) => ({
    view: [
      text(
        deleted ? `Deleted the ${what} ${id}.` : `There is no ${what} ${id}: it is gone already, or the id is wrong.`,
      ),
    ],
  });
}
