import { gitHubHostOf, isIssuerOf, tenantOf } from '../../../formats/sigstore/identity.js';
import type { SigningConfig } from '../../../formats/sigstore/signing-config.js';
import type { IdentityToken } from '../../../services/sigstore/identity-token.js';
import { quote } from '../../../support/wording.js';
import { fail } from './errors.js';

export const PUBLIC_INSTANCE: SigningConfig = {
  fulcio: 'https://fulcio.sigstore.dev',
  logs: ['https://rekor.sigstore.dev'],
  timestampAuthorities: [],
};

/** The public log is permanent and names the repository, so only a run that says that it is public goes there. */
export function defaultInstance({
  iss,
  repository_visibility,
  project_visibility,
}: IdentityToken['claims']): SigningConfig {
  const tenant = tenantOf(iss);
  if (isIssuerOf(gitHubHostOf(iss), iss)) {
    if (repository_visibility === 'public' && tenant === undefined) return PUBLIC_INSTANCE;
    const domain = tenant === undefined ? 'githubapp.com' : `${tenant}.ghe.com`;
    return { fulcio: `https://fulcio.${domain}`, logs: [], timestampAuthorities: [`https://timestamp.${domain}`] };
  }
  if (iss === 'https://gitlab.com' && project_visibility === 'public') return PUBLIC_INSTANCE;
  const message = `The identity token is from ${quote(iss)}, and does not show that the project is public.`;
  const hint = `Give your instance's signing config as sigstore-config, or "public" to have the identity recorded in the public log for good.`;
  throw fail('SIGSTORE_INSTANCE_UNKNOWN', message, hint);
}
