import type { FileEntry } from '../tree/entry.js';

/** A file that Waybill makes for a package. */
export function textEntry(path: string, text: string, executable = false): FileEntry {
  const source = Buffer.from(text);
  return { kind: 'file', path, source, size: source.length, executable };
}
