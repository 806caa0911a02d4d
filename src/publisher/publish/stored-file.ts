import { createHash } from 'node:crypto';
import type { NamedFile, ReleaseFile } from '../../formats/release/release-files.js';
import type { Reporter } from '../../support/context.js';
import type { FileAction, PublishedFile } from './result.js';

/** A whole file that a destination holds. */
export interface StoredFile {
  readonly name: string;
  readonly size: number;
  sha256(): Promise<string>;
  /** Called only for manifests, keys, signatures and bundles, and only when `size` is within their limit. */
  read(): Promise<Buffer>;
}

/** What to do about one file. `size` and `sha256` are those that the destination must hold afterwards. */
export interface FileStep extends ReleaseFile {
  readonly action: FileAction;
  /** For a file that was joined or kept, the bytes to store in place of those at `path`. */
  readonly content?: Buffer;
}

export function publishedFile({ name, size, sha256, action }: FileStep, url?: string): PublishedFile {
  return { name, size, sha256, action, ...(url !== undefined && { url }) };
}

/** Signatures, keys and Sigstore bundles: the files that differ from run to run, and that no checksum covers. */
export function isSigning({ role }: NamedFile): boolean {
  return role === 'signature' || role === 'public-key' || role === 'bundle';
}

/** The SHA-256 of a download, which is never held whole. */
export async function digestOf(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** Reports the bytes sent of several uploads as one figure. Each call gives the `onProgress` of one. */
export function uploadProgress(
  steps: readonly FileStep[],
  reporter: Reporter,
  label = 'Uploading',
): () => (sent: number) => void {
  const total = steps.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  return () => {
    let counted = 0;
    return (sent) => {
      done += sent - counted;
      counted = sent;
      reporter.progress(label, done, total);
    };
  };
}
