import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { LATEST_FILE } from '../../formats/release/folder-layout.js';
import { versionOfTag } from '../../formats/release/tag.js';
import { fail, type WaybillError } from '../../support/errors.js';
import { LIMITS, type LimitName } from '../../support/limits.js';
import { decodeText } from '../../support/text.js';
import { formatBytes } from '../../support/wording.js';

export interface Access {
  /** The release to take, unless the source names one. */
  readonly tag?: string | undefined;
  readonly token?: string | undefined;
  readonly allowHttp?: boolean;
  /** The run's source and mirrors, in that order. GITEA_TOKEN goes only to the first Gitea host among them. */
  readonly named?: readonly string[];
}

/** Which release a source is supposed to hold. */
export interface Expectation {
  readonly tag: string;
  /** False for a folder's name, which need only have the release's version. */
  readonly exact: boolean;
  /** False where the source itself said that this tag is its latest. */
  readonly asked: boolean;
  /** The tag that was asked for, where that does not exist and differs from this one only by a `v`. */
  readonly insteadOf?: string | undefined;
}

export interface Transfer {
  readonly algorithm: string;
  /** The size that the file should have. A longer one is not read to its end. */
  readonly size?: number | undefined;
  /** Where to put a copy of exactly the bytes that were hashed. */
  readonly saveAs?: string | undefined;
  readonly onProgress?: (done: number, total: number | undefined) => void;
}

export interface Received {
  /** Undefined for a file that was too long. */
  readonly hex: string | undefined;
}

/** A place that holds the files of one release. Nothing that it hands over is trusted. Absent files are undefined. */
export interface Source {
  /** For messages: without credentials. */
  readonly label: string;
  /** Its absolute path, if it is on this machine. */
  readonly folder?: string;
  readonly expected?: Expectation | undefined;
  read(name: string, limit: LimitName): Promise<Buffer | undefined>;
  hash(name: string, transfer: Transfer): Promise<Received | undefined>;
  /** What its address suggests that the product is called: the name of its repository. */
  readonly product?: string | undefined;
  /** The names of its files, if it can be listed. */
  list?(): Promise<string[]>;
  /** The names of its folders, for hints. */
  folders?(): Promise<string[]>;
  /** True only where it is known to hold no file of a release. */
  isEmpty?(): Promise<boolean>;
  /** The hash and size that the service itself states for a file. */
  digestOf?(name: string): Promise<{ sha256: string; size: number } | undefined>;
  /** Where the release may be if it is not here: a folder further down, or behind a token. */
  elsewhere?(): Promise<Source | undefined>;
}

/** Whether a name from a release stays inside the release's folder, on every system and in a URL. */
export function staysInside(name: string): boolean {
  return !/^[a-z]:|[\\\0\p{Cs}]/iu.test(name) && name.split('/').every((part) => !['', '.', '..'].includes(part));
}

/** What is expected of a folder: the tag given, else its own name if that is plainly a tag and no date or series. */
export function expectationOf(folderName: string, tag: string | undefined): Expectation | undefined {
  if (tag !== undefined) return { tag, exact: true, asked: true };
  const isTag = versionOfTag(folderName) !== undefined && !/^(\d+\.\d+|[\d-]+)$/.test(folderName);
  return isTag ? { tag: folderName, exact: false, asked: true } : undefined;
}

/** A typed tag may lack its `v`, or have one too many. This is the other spelling, if it has one. */
export function respeltTag(tag: string): string | undefined {
  return /^v?\d/.test(tag) ? `v${tag}`.replace(/^vv/, '') : undefined;
}

/** In a folder of releases, the one to look at: the tag asked for, else the one in the file `latest`. */
export async function releaseBelow(source: Source): Promise<Expectation | undefined> {
  const { expected } = source;
  // A folder named after one release must not point on to another.
  if (expected !== undefined) return expected.exact && staysInside(expected.tag) ? expected : undefined;
  const tag = decodeText((await source.read(LATEST_FILE, 'checksums')) ?? Buffer.alloc(0)).trim();
  return /^[^\s<>]{1,255}$/.test(tag) && staysInside(tag) ? { tag, exact: true, asked: false } : undefined;
}

/** Hashes a stream, and saves it on the way if asked to. `total` is the length that the server states. */
export async function receive(
  chunks: AsyncIterable<Buffer>,
  { algorithm, size, saveAs, onProgress }: Transfer,
  total: number | undefined,
): Promise<Received> {
  const limit = size ?? (total === undefined ? LIMITS.download.max : LIMITS.unpackedBytes.max);
  if (size === undefined && (total ?? 0) > limit) throw tooLong(limit);
  const hash = createHash(algorithm);
  const copy = saveAs === undefined ? undefined : await open(saveAs, 'w');
  try {
    let done = 0;
    for await (const chunk of chunks) {
      done += chunk.length;
      if (done > limit && size === undefined) throw tooLong(limit);
      if (done > limit) return { hex: undefined };
      hash.update(chunk);
      await copy?.writeFile(chunk);
      onProgress?.(done, size ?? total);
    }
    return { hex: hash.digest('hex') };
  } finally {
    await copy?.close();
  }
}

function tooLong(limit: number): WaybillError {
  const message = `A download is longer than ${formatBytes(limit)}, and the release does not state its size.`;
  return fail(
    'FILE_TOO_LARGE',
    message,
    'If the file is that large, download it with another tool and verify the copy.',
  );
}
