import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import type { Artifact } from '../../../formats/sigstore/verify.js';
import { fileExists } from '../../../support/files.js';
import { quote } from '../../../support/wording.js';
import { fail } from '../errors.js';
import type { ListedFile } from '../hash-list.js';
import type { LocalCopies } from '../local-copies.js';
import type { Source } from '../source.js';

/** A listed file, and the path of the copy to check if that is not the source's own. */
export interface FileToProve {
  readonly file: ListedFile;
  readonly copy?: string;
}

/**
 * A file as its list describes it. The listed hash is enough for provenance. The file itself is read only for a
 * signature of its own or for another hash; a remote one is then kept among the `copies`.
 */
export function listedArtifact({ file, copy }: FileToProve, source: Source, copies: LocalCopies): Artifact {
  const { name, otherName = name, algorithm, hex } = file;
  const locate = async (): Promise<string> => {
    for (const one of new Set([name, otherName])) {
      const local = copy ?? (source.folder && join(source.folder, one));
      const path = local ?? (await copies.fetch(source, one))?.path;
      if (path !== undefined && (await fileExists(path))) return path;
    }
    throw fail(
      'FILE_MISSING',
      `${quote(copy ?? name)} is needed to check its signature, but is absent.`,
      'Put it beside its signature.',
    );
  };
  let path: Promise<string> | undefined;
  async function* open(): AsyncGenerator<Buffer> {
    path ??= locate();
    const hash = createHash(algorithm);
    for await (const chunk of createReadStream(await path, { highWaterMark: 1024 * 1024 })) {
      hash.update(chunk);
      yield chunk;
    }
    // What is proved here must be what the listed hash lets through later.
    if (hash.digest('hex') === hex) return;
    throw fail(
      'FILE_MISMATCH',
      `${quote(copy ?? name)} does not have its listed hash, ${hex}.`,
      'Do not use the file. Get it again.',
    );
  }
  const digests = new Map([[algorithm as string, hex]]);
  const digest = async (wanted: string): Promise<string> => {
    if (!digests.has(wanted)) {
      const hash = createHash(wanted);
      for await (const chunk of open()) hash.update(chunk);
      digests.set(wanted, hash.digest('hex'));
    }
    return digests.get(wanted) as string;
  };
  return { digest, open };
}

export async function isAbsent({ file, copy }: FileToProve, source: Source): Promise<boolean> {
  if (copy !== undefined) return !(await fileExists(copy));
  for (const name of new Set([file.name, file.otherName ?? file.name])) {
    // With a size of zero, a download stops at its first bytes.
    if (await source.hash(name, { algorithm: file.algorithm, size: 0 })) return false;
  }
  return true;
}
