import { type Platform, parseTarget, targetFit } from '../release/target.js';
import type { Metadata } from './metadata.js';
import type { Listed } from './programs.js';

/** An archive of a release, as a formula or a Scoop manifest points to it. */
export interface Download {
  readonly url: string;
  readonly sha256: string;
  readonly topDir: string | undefined;
  readonly platform: Platform;
  /** What it holds, without the top folder. */
  readonly entries: readonly Listed[];
}

/** What a formula and a Scoop manifest both say about the product. */
export interface Product extends Metadata {
  readonly name: string;
  readonly version: string;
  readonly homepage: string;
  readonly depends: readonly string[];
}

interface Archive {
  readonly target?: string | undefined;
  readonly format?: string | undefined;
}

/** The archive that suits the machine best, in the first of `formats` that it has. */
export function bestArchive<T extends Archive>(
  archives: readonly T[],
  machine: Platform,
  formats: readonly string[],
): T | undefined {
  const ranked = archives.flatMap((archive) => {
    const fit = targetFit(parseTarget(archive.target ?? ''), machine);
    const rank = formats.indexOf(archive.format ?? '');
    return fit === undefined || rank < 0 ? [] : [{ archive, fit, rank }];
  });
  return ranked.sort((a, b) => a.fit - b.fit || a.rank - b.rank)[0]?.archive;
}
