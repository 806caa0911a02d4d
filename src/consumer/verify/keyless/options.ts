import type { Options, OptionTable } from '../../../support/options/spec.js';

export const identityOptions = {
  sourceRepo: {
    kind: 'text',
    neverBlank: true,
    value: 'owner/repo',
    help: 'Require a Sigstore signature or provenance from a GitHub Actions run of this repository.',
  },
  signerWorkflow: {
    kind: 'text',
    neverBlank: true,
    value: 'owner/repo/path[@ref]',
    help: 'With source-repo, also require that this workflow signed.',
  },
  certificateIdentity: {
    kind: 'text',
    neverBlank: true,
    value: 'identity',
    help: "Require a Sigstore signature by exactly this mail address or workflow's URL.",
  },
  certificateOidcIssuer: {
    kind: 'text',
    neverBlank: true,
    value: 'url',
    help: 'The identity provider of certificate-identity.',
  },
  sigstoreRoot: {
    kind: 'text',
    neverBlank: true,
    value: 'file',
    help: 'The Sigstore trusted root to verify against.',
    otherwise: 'the current one for a remote source, else the built-in one',
  },
} as const satisfies OptionTable;

export type IdentityOptions = Options<typeof identityOptions>;

export function asksForIdentity(options: IdentityOptions): boolean {
  return Object.keys(identityOptions).some((name) => options[name as keyof IdentityOptions] !== undefined);
}
