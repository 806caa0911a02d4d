import type { Environment } from '../../support/context.js';
import { checkUrl } from '../../support/http/address.js';
import { fail as optionFailure } from '../../support/options/errors.js';
import type { Options } from '../../support/options/spec.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { PEAK_STAGES, type peakOptions } from './options.js';

export type PeakOptions = Options<typeof peakOptions>;

/** `press` has specs and deployments, `service` the metrics. */
export type PeakHost = 'press' | 'service';

/** Without a slash at its end. */
export function peakAddress(host: PeakHost, options: Partial<PeakOptions>, env: Environment): string {
  if (options.peakUrl !== undefined) {
    const { origin, pathname } = checkUrl(options.peakUrl);
    return origin + pathname.replace(/\/$/, '');
  }
  const stage = options.stage ?? (env.STAGE?.trim().toLowerCase() || 'prod');
  if (!PEAK_STAGES.some((known) => known === stage)) {
    const hint = `Set the option stage to one of: ${PEAK_STAGES.join(', ')}.`;
    throw optionFailure('OPTION_INVALID', `The variable STAGE is ${quote(stage)}, which is no stage of Peak.`, hint);
  }
  return stage === 'prod' ? `https://${host}.peak.ai` : `https://${host}.${stage === 'latest' ? 'dev' : stage}.peak.ai`;
}

/** A path in which each value is one segment, whatever it holds. */
export function route(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  return String.raw({ raw: parts }, ...values.map((value) => segment(String(value))));
}

function segment(value: string): string {
  // No escaping stops these from being read as "this folder" and "the one above".
  if (!/^\.{0,2}$/.test(value)) return encodeURIComponent(Buffer.from(value).toString());
  throw fail('PEAK_NOT_FOUND', `Nothing on Peak has the name or id ${quote(value)}.`, 'Check the name or id.');
}
