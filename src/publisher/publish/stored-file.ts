import type { NamedFile, ReleaseFile } from '../../formats/release/release-files.js';
import type { FileAction, PublishedFile } from './result.js';

/** A whole file that a destination holds. */
export interface StoredFile {
  readonly name: string;
  readonly size: number;
  sha256(): Promise<string>;
  /** Called only for manifests, keys and signatures, and only when `size` is within their limit. */
  read(): Promise<Buffer>;
}

/** What to do about one file. `size` and `sha256` are those that the destination must hold afterwards. */
export interface FileStep extends ReleaseFile {
  readonly action: FileAction;
  /** With `join`, the bytes to store in place of those at `path`. */
  readonly content?: Buffer;
}

export function publishedFile({ name, size, sha256, action }: FileStep, url?: string): PublishedFile {
  return { name, size, sha256, action, ...(url !== undefined && { url }) };
}

/** Signatures and keys are the files that several signers share. */
export function isSigning({ role }: NamedFile): boolean {
  return role === 'signature' || role === 'public-key';
}
