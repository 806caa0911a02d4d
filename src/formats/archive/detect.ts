import { open } from 'node:fs/promises';
import { fail as failSupport } from '../../support/errors.js';
import { unlessMissing } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { ARCHIVE_FORMATS, type ArchiveFormat, formatOfName } from './formats.js';

// Matched against a file's first bytes in hex.
const SIGNATURES: readonly [ArchiveFormat, RegExp][] = [
  ['tar.gz', /^1f8b08/],
  ['tar.zst', /^(28b52ffd|5.2a4d18)/],
  ['zip', /^504b(0304|0506)/],
  ['tar', /^.{514}7573746172/],
];
const OTHER_SIGNATURES: readonly [string, RegExp][] = [
  ['xz', /^fd377a585a00/],
  ['bzip2', /^425a683.314159/],
  ['7z', /^377abcaf271c/],
];

/** A file's format by its first bytes, as names can be wrong. Failing that, it is `expected` or what its name says. */
export async function detectFormat(file: string, expected?: ArchiveFormat): Promise<ArchiveFormat> {
  const head = (await readHead(file)).toString('hex');
  const [other] = OTHER_SIGNATURES.find(([, signature]) => signature.test(head)) ?? [];
  const [found] = SIGNATURES.find(([, signature]) => signature.test(head)) ?? [];
  const format = found ?? (other ? undefined : (expected ?? formatOfName(file)));
  if (format !== undefined) return format;
  const message = `${quote(file)} is ${other ? `compressed with ${other}` : 'not an archive of a known format'}.`;
  throw fail('ARCHIVE_FORMAT_UNKNOWN', message, `Waybill reads ${ARCHIVE_FORMATS.join(', ')}.`);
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
