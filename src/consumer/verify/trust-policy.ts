import { checkUrl } from '../../support/http/address.js';
import { fail } from '../../support/options/errors.js';
import type { Options } from '../../support/options/spec.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';
import type { trustOptions } from './options.js';
import { staysInside } from './source.js';

export type TrustOptions = Options<typeof trustOptions>;

/** Whose signatures it takes, and how many. */
export interface TrustPolicy {
  readonly keyPaths: readonly string[];
  /** Upper-case fingerprints. If there are any, no other key counts. */
  readonly pinned: readonly string[];
  readonly keyserver: URL | undefined;
  readonly threshold: number;
  readonly allowExpired: boolean;
  readonly at: Date;
  readonly allowHttp: boolean;
}

/** Checks the options. Undefined if none of them asks for a signature. */
export function readTrustPolicy(options: TrustOptions): TrustPolicy | undefined {
  const { key, trustedKey, minSignatures, allowExpired, allowHttp } = options;
  const problems = new Problems();
  const refuse = (message: string, hint: string): void => problems.add(fail('OPTION_INVALID', message, hint));
  const pinned = trustedKey.flatMap((typed) => problems.check(() => parseFingerprint(typed)) ?? []);
  const at = problems.check(() => parseDate(options.at));
  const keyserver = problems.check(() => parseKeyserver(options.keyserver, allowHttp));
  if (options.keyserver !== undefined && trustedKey.length === 0) {
    refuse('keyserver needs trusted-key.', 'Anyone can upload a key: give the fingerprints of those that you trust.');
  }
  if (options.requireAllMirrors && options.mirror.length === 0) {
    refuse('require-all-mirrors is set, but there is no mirror.', 'Name each with the option mirror.');
  }
  if (key.some((path) => path.includes('BEGIN PGP'))) {
    refuse('The option key holds a key, but takes paths.', 'Save the public key in a file, and give its path.');
  }
  for (const name of [options.manifestName ?? [], options.checksumsName, options.asset ?? []].flat()) {
    if (!staysInside(name)) refuse(`${quote(name)} is not the name of a file in a release.`, 'Give just the name.');
  }
  const settled = problems.settle({ at });
  if (key.length === 0 && pinned.length === 0 && minSignatures === undefined) return undefined;
  const threshold = minSignatures ?? 1;
  return { keyPaths: key, pinned: [...new Set(pinned)], keyserver, threshold, allowExpired, at: settled.at, allowHttp };
}

function parseFingerprint(typed: string): string {
  const digits = typed.replace(/[\s:]/g, '').replace(/^0x/i, '').toUpperCase();
  if (/^([\dA-F]{40}|[\dA-F]{64})$/.test(digits)) return digits;
  const hint = 'Give all 40 digits that "gpg --fingerprint" shows. A shorter key ID can be forged.';
  throw fail('OPTION_INVALID', `trusted-key ${quote(typed)} is not a full fingerprint.`, hint);
}

/** A time without a zone is in UTC, so that a verdict does not depend on the machine. */
function parseDate(typed: string | undefined): Date {
  if (typed === undefined) return new Date();
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/i.exec(typed);
  const [, day = '', time = '00:00', zone = 'Z'] = parts ?? [];
  const date = new Date(`${day}T${time}${zone}`);
  // Date takes 30 February for a day in March.
  if (parts !== null && !Number.isNaN(Number(date)) && new Date(day).toISOString().startsWith(day)) return date;
  const hint = 'Write it as 2026-01-31 or 2026-01-31T12:00:00Z.';
  throw fail('OPTION_INVALID', `The option at cannot be ${quote(typed)}.`, hint);
}

/** As gpg takes it: a bare host, `hkps://` or `hkp://`; or any web address. */
function parseKeyserver(typed: string | undefined, allowHttp: boolean): URL | undefined {
  if (typed === undefined) return undefined;
  const address = typed.includes('://') ? typed.replace(/^hkp(s?):/i, 'http$1:') : `https://${typed}`;
  const url = checkUrl(address, allowHttp);
  if (/^hkp:\/\/[^:]+$/i.test(typed)) url.port = '11371';
  return url;
}
