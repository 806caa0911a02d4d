import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { TimeDimension } from '../results.js';

const DAY = 86_400_000;
const MILLISECONDS = new Map([
  ['second', 1000],
  ['minute', 60_000],
  ['hour', 3_600_000],
  ['day', DAY],
  ['week', 7 * DAY],
]);
const MONTHS = new Map([
  ['month', 1],
  ['quarter', 3],
  ['year', 12],
]);
// Cube's weeks start on Monday.
const A_MONDAY = Date.UTC(1970, 0, 5);
const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,3})\d*)?)?(?:Z|\+00:?00)?)?$/;

/** The bucket of `time` that holds `value`, as a range within the query's own. */
export function bucketRanges(
  { dimension, granularity = '', dateRange }: TimeDimension,
  value: string,
): TimeDimension[] {
  const [start, next] = bucketAround(readTime(value), granularity);
  if (typeof dateRange === 'string' && !TIME.test(dateRange)) {
    const bucket = { dimension, dateRange: [formatTime(start), formatTime(next - 1)] };
    // Only the server knows which days the words stand for. Cube keeps the rows that are in both ranges.
    return holdsWholeBuckets(dateRange, granularity) ? [bucket] : [bucket, { dimension, dateRange }];
  }
  const [first, last = first] = [dateRange ?? []].flat();
  const from = first === undefined ? start : Math.max(start, readTime(first));
  // A last day without a time counts whole.
  const to = last === undefined ? next - 1 : Math.min(next - 1, readTime(last) + (last.length === 10 ? DAY - 1 : 0));
  if (from <= to) return [{ dimension, dateRange: [formatTime(from), formatTime(to)] }];
  const message = `${quote(value)} is outside the query's range for ${quote(dimension)}.`;
  throw fail('DRILL_INVALID', message, "Give a value from the query's result.");
}

function bucketAround(time: number, granularity: string): [start: number, next: number] {
  const length = MILLISECONDS.get(granularity);
  if (length !== undefined) {
    const start = A_MONDAY + Math.floor((time - A_MONDAY) / length) * length;
    return [start, start + length];
  }
  const months = MONTHS.get(granularity);
  if (months === undefined) {
    const hint = `Give one of: ${[...MILLISECONDS.keys(), ...MONTHS.keys()].join(', ')}.`;
    throw fail('DRILL_INVALID', `Waybill cannot drill into the granularity ${quote(granularity)}.`, hint);
  }
  const date = new Date(time);
  const first = date.getUTCMonth() - (date.getUTCMonth() % months);
  const startOf = (month: number): number => new Date(0).setUTCFullYear(date.getUTCFullYear(), month, 1);
  return [startOf(first), startOf(first + months)];
}

function holdsWholeBuckets(words: string, granularity: string): boolean {
  const [, day, unit = day && 'day'] =
    /^(?:(today|yesterday|tomorrow)|(?:this|last|next) (?:\d+ )?(day|week|month|quarter|year)s?)$/.exec(
      words.toLowerCase(),
    ) ?? [];
  if (unit === undefined) return false;
  if (unit === granularity || (MILLISECONDS.get(granularity) ?? Infinity) <= DAY) return true;
  return (MONTHS.get(granularity) ?? Infinity) <= (MONTHS.get(unit) ?? 0);
}

// Cube's times are those of a wall clock. Reading them as UTC keeps this machine's zone out of it.
function readTime(text: string): number {
  const [, date, clock = '00:00', seconds = '00', fraction = ''] = TIME.exec(text) ?? [];
  const whole = `${date}T${clock}:${seconds}.${fraction.padEnd(3, '0')}`;
  const time = Date.parse(`${whole}Z`);
  if (!Number.isNaN(time) && formatTime(time) === whole) return time;
  const hint = 'Write it as the result does, such as 2025-03-01 or 2025-03-01T14:00:00.000, without an offset.';
  throw fail('DRILL_INVALID', `${quote(text)} is not a time.`, hint);
}

function formatTime(time: number): string {
  return new Date(time).toISOString().slice(0, -1);
}
