import { gitHubHostOf, isIssuerOf, type SigstoreIdentity } from '../../../formats/sigstore/identity.js';
import { readSigningConfig, type SigningConfig } from '../../../formats/sigstore/signing-config.js';
import { type RunClaims, runClaimsShape } from '../../../formats/sigstore/statement.js';
import type { RootFinder } from '../../../formats/sigstore/trusted-root.js';
import { getIdentityToken, type IdentityToken } from '../../../services/sigstore/identity-token.js';
import { rootsInFile } from '../../../services/sigstore/trusted-roots.js';
import type { Context } from '../../../support/context.js';
import { readBytes } from '../../../support/files.js';
import { serverOf } from '../../../support/git.js';
import { checkUrl } from '../../../support/http/address.js';
import { createHttpClient } from '../../../support/http/client.js';
import type { Options } from '../../../support/options/spec.js';
import { resolvePath } from '../../../support/paths.js';
import { Problems } from '../../../support/problems.js';
import { fail } from './errors.js';
import { defaultInstance, PUBLIC_INSTANCE } from './instance.js';
import type { keylessOptions } from './options.js';

/** What is to be signed without a key, and where. It holds no secret. */
export interface KeylessPlan {
  readonly sigstore: boolean;
  readonly attest: boolean;
  readonly config: SigningConfig;
  /** Set when the user gave a root. */
  readonly findRoots: RootFinder | undefined;
  /** Who will sign, as far as the token tells. */
  readonly signer: SigstoreIdentity;
  /** Set for a run of GitHub Actions, and so with `attest`. */
  readonly run: { readonly claims: RunClaims; readonly server: string } | undefined;
}

/** Gets a token to learn who will sign, and chooses the instance. It sends nothing to Sigstore. */
export async function planKeyless(options: Options<typeof keylessOptions>, context: Context): Promise<KeylessPlan> {
  const { sigstore, attest, sigstoreConfig, sigstoreRoot } = options;
  const problems = new Problems();
  const token = await problems.attempt(() => getIdentityToken(createHttpClient(context), context));
  const chosen = await problems.attempt(() =>
    sigstoreConfig === undefined ? token && defaultInstance(token.claims) : loadConfig(sigstoreConfig, context),
  );
  const findRoots = await problems.attempt(() =>
    sigstoreRoot === undefined ? undefined : rootsInFile(sigstoreRoot, context),
  );
  const run = token && runOf(token, context);
  if (attest && token !== undefined && run === undefined) {
    const message = 'attest describes a run of GitHub Actions, but the identity token is not from one.';
    problems.add(
      fail('ATTEST_UNAVAILABLE', message, 'Leave out attest. sigstore works with any token that Fulcio accepts.'),
    );
  }
  const { config, claims } = problems.settle({ config: chosen, claims: token?.claims });
  const signer = {
    issuer: claims.iss,
    identity: run === undefined ? (claims.email ?? claims.sub) : `${run.server}/${run.claims.job_workflow_ref}`,
    ...(run && { sourceRepository: `${run.server}/${run.claims.repository}` }),
  };
  return { sigstore, attest, config, findRoots, signer, run };
}

async function loadConfig(typed: string, { cwd }: Context): Promise<SigningConfig> {
  if (typed === 'public') return PUBLIC_INSTANCE;
  const config = readSigningConfig(await readBytes(resolvePath(cwd, typed), 'key'), typed, new Date());
  for (const url of [config.fulcio, ...config.logs, ...config.timestampAuthorities]) checkUrl(url);
  return config;
}

function runOf({ claims }: IdentityToken, { env }: Context): KeylessPlan['run'] {
  const run = runClaimsShape.safeParse(claims).data;
  const host = gitHubHostOf(claims.iss);
  return run && { claims: run, server: isIssuerOf(host, claims.iss) ? host.server : serverOf(env) };
}
