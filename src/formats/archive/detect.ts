import { open } from 'node:fs/promises';
import { fail as failSupport } from '../../support/errors.js';
import { unlessMissing } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { type Compression, type DownloadFormat, FORMAT_ENDINGS } from '../release/download-words.js';
import { fail } from './errors.js';
import type { ArchiveFormat } from './formats.js';

/** The archives that can be read, which are more than those that can be written. */
export type ReadableFormat = Exclude<DownloadFormat, Compression | 'program'>;

// Matched against a file's first bytes in hex.
const COMPRESSIONS: readonly [Compression, RegExp][] = [
  ['gz', /^1f8b08/],
  ['zst', /^(28b52ffd|5.2a4d18)/],
  ['xz', /^fd377a585a00/],
  ['bz2', /^425a683.314159/],
];
const ZIP = /^504b(0304|0506)/;
const TAR = /^.{514}7573746172/;
const SEVEN_ZIP = /^377abcaf271c/;

export function isReadableFormat(format: DownloadFormat | undefined): format is ReadableFormat {
  return format === 'zip' || format?.startsWith('tar') === true;
}

export function readableFormatOf(name: string): ReadableFormat | undefined {
  const [, format] = FORMAT_ENDINGS.find(([ending]) => name.toLowerCase().endsWith(ending)) ?? [];
  return isReadableFormat(format) ? format : undefined;
}

/** An archive's format by its first bytes, as names can be wrong. Failing that, it is `expected` or what its name says. */
export async function detectFormat(file: string, expected?: ArchiveFormat): Promise<ReadableFormat> {
  const head = await readHead(file);
  const compression = compressionOf(head);
  if (compression !== undefined) return `tar.${compression}`;
  const named = readableFormatOf(expected === undefined ? file : `.${expected}`);
  const format = archiveFormatOf(head) ?? (SEVEN_ZIP.test(head.toString('hex')) ? undefined : named);
  if (format !== undefined) return format;
  const hint = 'Waybill reads zip, and tar that is plain or compressed with gzip, xz, bzip2 or Zstandard.';
  throw fail('ARCHIVE_FORMAT_UNKNOWN', `${quote(file)} is not an archive of a known format.`, hint);
}

export function compressionOf(head: Buffer): Compression | undefined {
  return COMPRESSIONS.find(([, signature]) => signature.test(head.toString('hex', 0, 8)))?.[0];
}

export function archiveFormatOf(head: Buffer): 'zip' | 'tar' | undefined {
  const hex = head.toString('hex', 0, 512);
  if (ZIP.test(hex)) return 'zip';
  return TAR.test(hex) ? 'tar' : undefined;
}

async function readHead(file: string): Promise<Buffer> {
  const handle = await unlessMissing(open(file));
  try {
    if (handle === undefined || (await handle.stat()).isDirectory()) {
      throw failSupport('FILE_NOT_FOUND', `There is no file ${quote(file)}.`, 'Check the path of the archive.');
    }
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(512), 0, 512, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle?.close();
  }
}
