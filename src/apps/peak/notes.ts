import { fail } from './errors.js';

/** What Peak has no field for, kept as the last line of a release's or a revision's notes. */
export type Stamp = Readonly<Record<string, string | undefined>>;

const STAMP_VERSION = 1;
const STAMP_LINE = /^waybill\/(\d{1,9})((?: \w+=\S+)*)$/;

export function stampNotes(notes: string | undefined, stamp: Stamp): string {
  const fields = Object.entries(stamp).flatMap(([key, value]) => (value ? [` ${key}=${value}`] : []));
  const line = `waybill/${STAMP_VERSION}${fields.join('')}`;
  return notes?.trim() ? `${notes.trimEnd()}\n\n${line}` : line;
}

/** The stamp is absent from notes that Waybill did not write. */
export function readNotes(notes: string | null | undefined): { text: string; stamp?: Stamp } {
  const whole = (notes ?? '').trimEnd();
  const start = whole.lastIndexOf('\n') + 1;
  const [, version, fields = ''] = STAMP_LINE.exec(whole.slice(start)) ?? [];
  if (version === undefined) return { text: whole };
  if (Number(version) > STAMP_VERSION) {
    const message = `Notes on Peak end in "waybill/${version}", and this Waybill reads up to waybill/${STAMP_VERSION}.`;
    throw fail('PEAK_RECORD_TOO_NEW', message, 'Upgrade Waybill.');
  }
  const pairs = [...fields.matchAll(/ (\w+)=(\S+)/g)].map(([, key, value]) => [key, value]);
  return { text: whole.slice(0, start).trimEnd(), stamp: Object.fromEntries(pairs) };
}

export function isSameStamp(found: string | null | undefined, sent: string): boolean {
  return JSON.stringify(readNotes(found).stamp) === JSON.stringify(readNotes(sent).stamp);
}
