import { readClearsigned } from '../../formats/pgp/clearsigned.js';
import { WaybillError } from '../../support/errors.js';
import type { LimitName } from '../../support/limits.js';
import type { Source } from './source.js';

/** A manifest or checksum file as it was found. */
export interface HashDocument {
  /** The name of the file that was read. */
  readonly name: string;
  readonly bytes: Buffer;
  /** All that may be used of it: the signed part if it is clearsigned, else the whole. */
  readonly content: Buffer;
  /** The signatures of a clearsigned file. */
  readonly signatures?: Buffer;
}

/** Reads the small files of a source, each once. What is refused or too large counts as absent, and is noted. */
export interface Documents {
  readonly source: Source;
  /** By the name of the file. */
  readonly readErrors: ReadonlyMap<string, WaybillError>;
  read(name: string, limit: LimitName): Promise<Buffer | undefined>;
}

export function isTooLarge({ code }: WaybillError): boolean {
  return code === 'FILE_TOO_LARGE' || code === 'REPLY_TOO_LARGE';
}

/** A failing server is neither: an outage must not change which file is trusted. */
function isRefusedOrTooLarge(error: unknown): error is WaybillError {
  return error instanceof WaybillError && (error.code === 'SOURCE_REFUSED' || isTooLarge(error));
}

function openDocuments(source: Source): Documents {
  const known = new Map<string, Promise<Buffer | undefined>>();
  const readErrors = new Map<string, WaybillError>();
  const read: Documents['read'] = (name, limit) => {
    const bytes =
      known.get(name) ??
      source.read(name, limit).catch((error: unknown) => {
        if (!isRefusedOrTooLarge(error)) throw error;
        readErrors.set(name, error);
        return undefined;
      });
    known.set(name, bytes);
    return bytes;
  };
  return { source, readErrors, read };
}

/** The file of that name; else `NAME.asc`, for projects that publish only a clearsigned copy. */
export async function readDocument(
  documents: Documents,
  name: string,
  limit: LimitName,
): Promise<HashDocument | undefined> {
  const bytes = await documents.read(name, limit);
  if (bytes !== undefined) return asDocument(name, bytes);
  const wrapped = limit === 'checksums' ? await documents.read(`${name}.asc`, limit) : undefined;
  const document = wrapped && asDocument(`${name}.asc`, wrapped);
  return document?.signatures === undefined ? undefined : document;
}

export function asDocument(name: string, bytes: Buffer): HashDocument {
  const signed = readClearsigned(bytes);
  return { name, bytes, content: signed?.text ?? bytes, ...(signed && { signatures: signed.signatures }) };
}

/** The source, then the place that it points on to. */
export async function* placesOf(first: Source): AsyncGenerator<Documents> {
  yield openDocuments(first);
  const next = await first.elsewhere?.().catch((error: unknown) => {
    if (!isRefusedOrTooLarge(error)) throw error;
    return undefined;
  });
  if (next !== undefined) yield openDocuments(next);
}
