import type { OptionTable } from '../../../support/options/spec.js';
import { publishOptions } from '../../publish/options.js';

export const keylessOptions = {
  sigstore: {
    kind: 'flag',
    help: "Sign the manifest and checksums with the run's own identity, without a key. Needs the permission id-token: write.",
  },
  attest: {
    kind: 'flag',
    help: 'Write signed SLSA provenance for the assets, and store it on GitHub. Needs id-token: write and attestations: write.',
  },
  sigstoreConfig: {
    kind: 'text',
    value: 'file',
    neverBlank: true,
    help: `The signing config of a Sigstore instance, or "public" to use the public one even for a private repository.`,
    otherwise: "the public instance for a public repository, else GitHub's",
  },
  sigstoreRoot: publishOptions.sigstoreRoot,
} as const satisfies OptionTable;
