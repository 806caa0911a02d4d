import { rmSync, statSync } from 'node:fs';
import { type Digest, move, readHead, sha256 } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { joinFiles } from './join-files.js';
import { encodeHeader, type Field, headerLength, readInt32 } from './rpm-header.js';

/** Makes a binary, detached OpenPGP signature with a key of this algorithm. */
export interface HeaderSigner {
  readonly algorithm: 'rsa' | 'eddsa';
  sign(header: Uint8Array): Promise<Uint8Array>;
}

export const LEAD_SIZE = 96;

const TAG = { region: 62, eddsa: 267, rsa: 268, headerSha256: 273, size: 1000, unpackedSize: 1007 } as const;
/** rpm itself refuses a larger one. */
const LARGEST_HEADER = 256 * 1024 * 1024;

/** What stands between the lead and the main header. The main header holds the payload's digest, and so vouches for it. */
export function signatureHeader(header: Buffer, packedSize: number, unpackedSize: number, more: Field[] = []): Buffer {
  const bytes = encodeHeader(TAG.region, [
    [TAG.headerSha256, 'string', sha256(header)],
    [TAG.size, 'int32', [header.length + packedSize]],
    [TAG.unpackedSize, 'int32', [unpackedSize]],
    ...more,
  ]);
  return Buffer.concat([bytes], padded(bytes.length));
}

/** Signs an rpm that Waybill wrote, in place of any signature that it has. */
export async function signRpm(path: string, signer: HeaderSigner): Promise<Digest> {
  const { size } = statSync(path);
  const damaged = (): Error =>
    fail('PACKAGE_DAMAGED', `${quote(path)} is not an rpm that Waybill wrote.`, 'Pack it again.');
  const headerAt = (start: number): Buffer => {
    const length = headerLength(readHead(path, start + 16).subarray(start));
    if (length === undefined || length > LARGEST_HEADER || start + length > size) throw damaged();
    return readHead(path, start + length).subarray(start);
  };
  const old = headerAt(LEAD_SIZE);
  const start = LEAD_SIZE + padded(old.length);
  const header = headerAt(start);
  const unpackedSize = readInt32(old, TAG.unpackedSize);
  if (unpackedSize === undefined) throw damaged();
  const signature: Field = [TAG[signer.algorithm], 'bytes', await signer.sign(header)];
  const signed = signatureHeader(header, size - start - header.length, unpackedSize, [signature]);
  const unsigned = `${path}~unsigned`;
  await move(path, unsigned);
  try {
    return joinFiles(path, [readHead(unsigned, LEAD_SIZE), signed, { path: unsigned, start }]);
  } finally {
    rmSync(unsigned);
  }
}

function padded(length: number): number {
  return Math.ceil(length / 8) * 8;
}
