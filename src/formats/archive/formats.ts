import { fail } from './errors.js';

export const ARCHIVE_FORMATS = ['tar.gz', 'tgz', 'tar', 'tar.xz', 'tar.zst', 'zip'] as const;

/** A format's name is also its extension. */
export type ArchiveFormat = (typeof ARCHIVE_FORMATS)[number];

/** A month after the earliest time that zip can hold, so no time zone moves it before that. */
export const FIXED_TIME = new Date('1980-02-01T00:00:00Z');

export function formatOfName(name: string): ArchiveFormat | undefined {
  const lower = name.toLowerCase();
  return ARCHIVE_FORMATS.find((format) => lower.endsWith(`.${format}`));
}

export function isFormatAvailable(format: ArchiveFormat): boolean {
  return format !== 'tar.zst' || 'createZstdCompress' in process.getBuiltinModule('node:zlib');
}

export function checkFormatAvailable(format: ArchiveFormat): void {
  if (isFormatAvailable(format)) return;
  const message = `The format ${format} needs Zstandard, which Node ${process.versions.node} lacks.`;
  throw fail('FORMAT_UNAVAILABLE', message, 'Use Node 22.15 or later, or another format such as tar.gz.');
}
