import { shellWord } from '../../support/wording.js';
import { type KeylessSigning, keylessCommands } from '../sigstore/verify-commands.js';
import { DEFAULT_CHECKSUMS_NAME, PUBLIC_KEY_NAME } from './release-files.js';

interface Verifiable {
  readonly manifest: {
    readonly checksums: readonly string[];
    readonly assets?: readonly { name: string; kind: string }[];
  };
  readonly keyless?: KeylessSigning | undefined;
  readonly signers: readonly string[];
}

/** Shell lines that check downloaded files with standard tools. */
export function verifyCommands({ manifest, signers, keyless = {} }: Verifiable): string[] {
  const sums = manifest.checksums[0] ?? DEFAULT_CHECKSUMS_NAME;
  const hashes = `sha256sum --check --ignore-missing ${shellWord(sums)}`;
  const example = manifest.assets?.find(({ kind }) => kind === 'archive') ?? manifest.assets?.[0];
  const byIdentity = keylessCommands(keyless, sums, example?.name);
  if (signers.length === 0) return [...byIdentity, hashes];
  return [
    ...byIdentity,
    `gpg --import ${PUBLIC_KEY_NAME}`,
    `gpg --verify ${shellWord(`${sums}.asc`)} ${shellWord(sums)}  # must name ${signers.join(' and ')}`,
    hashes,
  ];
}
