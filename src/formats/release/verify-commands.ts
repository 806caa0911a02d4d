import { shellWord } from '../../support/wording.js';
import { DEFAULT_CHECKSUMS_NAME, PUBLIC_KEY_NAME } from './release-files.js';

interface Verifiable {
  readonly manifest: { readonly checksums: readonly string[] };
  readonly signers: readonly string[];
}

/** Shell lines that check downloaded files with standard tools. */
export function verifyCommands({ manifest, signers }: Verifiable): string[] {
  const sums = manifest.checksums[0] ?? DEFAULT_CHECKSUMS_NAME;
  const hashes = `sha256sum --check --ignore-missing ${shellWord(sums)}`;
  if (signers.length === 0) return [hashes];
  return [
    `gpg --import ${PUBLIC_KEY_NAME}`,
    `gpg --verify ${shellWord(`${sums}.asc`)} ${shellWord(sums)}  # must name ${signers.join(' and ')}`,
    hashes,
  ];
}
