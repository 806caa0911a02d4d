import * as z from 'zod/mini';
import type { Context } from '../../support/context.js';
import { checkUrl } from '../../support/http/address.js';
import type { HttpClient } from '../../support/http/client.js';
import { parseJsonFile } from '../../support/json-text.js';
import { fail } from './errors.js';
import { readReply } from './request.js';

const AUDIENCE = 'sigstore';

const claimsShape = z.looseObject({
  iss: z.string(),
  sub: z.string(),
  email: z.optional(z.string()),
  exp: z.optional(z.number()),
});

export interface IdentityToken {
  /** A secret. */
  readonly jwt: string;
  /** As the token states them. Fulcio is what verifies them. */
  readonly claims: z.infer<typeof claimsShape>;
}

/** A new token from the runner, else the one in `SIGSTORE_ID_TOKEN`. */
export async function getIdentityToken(http: HttpClient, context: Context): Promise<IdentityToken> {
  const jwt = (await askRunner(http, context)) ?? context.env.SIGSTORE_ID_TOKEN?.trim();
  if (!jwt) {
    const hint =
      'Give the job "id-token: write" under permissions; with the reusable workflow, the job that calls it. ' +
      'A pull request from a fork never has one. Outside GitHub Actions, set SIGSTORE_ID_TOKEN. A snapshot needs none.';
    throw fail('ID_TOKEN_MISSING', 'sigstore and attest need an identity token, and this run has none.', hint);
  }
  context.reporter.mask(jwt);
  const payload = /^[\w-]+\.([\w-]+)\.[\w-]*$/.exec(jwt)?.[1] ?? '';
  const claims = claimsShape.safeParse(parseJsonFile(Buffer.from(payload, 'base64url')).value).data;
  const hint = `Give a fresh OpenID Connect token with the audience "${AUDIENCE}".`;
  if (claims === undefined)
    throw fail('ID_TOKEN_INVALID', 'The identity token is not a JWT with an issuer and a subject.', hint);
  if (claims.exp !== undefined && claims.exp * 1000 < Date.now()) {
    throw fail('ID_TOKEN_INVALID', 'The identity token has expired.', hint);
  }
  return { jwt, claims };
}

async function askRunner(http: HttpClient, { env, reporter }: Context): Promise<string | undefined> {
  const { ACTIONS_ID_TOKEN_REQUEST_URL: address, ACTIONS_ID_TOKEN_REQUEST_TOKEN: bearer } = env;
  if (!address || !bearer) return undefined;
  reporter.mask(bearer);
  const url = checkUrl(address);
  url.searchParams.set('audience', AUDIENCE);
  const headers = { authorization: `Bearer ${bearer}`, accept: 'application/json' };
  const shape = z.object({ value: z.string() });
  return http.retry(
    async () => readReply("The runner's token service", shape, await http.request({ url, headers }), bearer).value,
  );
}
