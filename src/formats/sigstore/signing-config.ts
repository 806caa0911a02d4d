import * as z from 'zod/mini';
import { parseJsonFile } from '../../support/json-text.js';
import { printable, quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** Where to get a certificate, and who is to witness the signature. There is at least one log or timestamp authority. */
export interface SigningConfig {
  readonly fulcio: string;
  readonly logs: readonly string[];
  readonly timestampAuthorities: readonly string[];
}

const time = z.nullish(z.string());
const services = z.optional(
  z.array(
    z.object({
      url: z.string(),
      majorApiVersion: z.optional(z.number()),
      validFor: z.optional(z.object({ start: time, end: time })),
      operator: z.optional(z.string()),
    }),
  ),
);
const selection = z.optional(z.object({ selector: z.optional(z.string()), count: z.optional(z.number()) }));
const configShape = z.object({
  mediaType: z.literal('application/vnd.dev.sigstore.signingconfig.v0.2+json'),
  caUrls: services,
  rekorTlogUrls: services,
  rekorTlogConfig: selection,
  tsaUrls: services,
  tsaConfig: selection,
});

/** Reads Sigstore's signing config, and picks the services that are in use at `now`. */
export function readSigningConfig(bytes: Uint8Array, name: string, now: Date): SigningConfig {
  const refuse = (reason: string): Error => {
    const hint = `Give the instance's signing config of version 0.2, as "cosign signing-config create" writes it.`;
    return fail(
      'SIGSTORE_CONFIG_INVALID',
      `${quote(name)} cannot be used as sigstore-config: ${printable(reason)}.`,
      hint,
    );
  };
  const { value, fault } = parseJsonFile(bytes);
  const { data: config, error } = configShape.safeParse(value);
  if (config === undefined)
    throw refuse(fault ?? `it lacks a valid ${error?.issues[0]?.path.join('.') || 'mediaType'}`);

  const pick = (
    kind: string,
    listed: z.infer<typeof services> = [],
    rule: z.infer<typeof selection> = {},
  ): string[] => {
    const usable = listed.filter(({ majorApiVersion = 1, validFor }) => {
      const hasEnded = validFor?.end != null && new Date(validFor.end) < now;
      return majorApiVersion === 1 && !hasEnded && new Date(validFor?.start ?? 0) <= now;
    });
    const byOperator = usable.filter(({ operator }, at) => usable.findIndex((one) => one.operator === operator) === at);
    const least = rule.selector === 'EXACT' ? Math.max(rule.count ?? 1, 1) : 1;
    if (listed.length > 0 && byOperator.length < least) {
      throw refuse(`it has too few ${kind} that are valid now and have version 1 of the API`);
    }
    return byOperator.slice(0, rule.selector === 'ALL' ? undefined : least).map(({ url }) => url);
  };
  const [fulcio] = pick('certificate authorities', config.caUrls);
  const logs = pick('transparency logs', config.rekorTlogUrls, config.rekorTlogConfig);
  const timestampAuthorities = pick('timestamp authorities', config.tsaUrls, config.tsaConfig);
  if (fulcio === undefined) throw refuse('it names no certificate authority');
  if (logs.length + timestampAuthorities.length === 0)
    throw refuse('it names no transparency log or timestamp authority');
  return { fulcio, logs, timestampAuthorities };
}
