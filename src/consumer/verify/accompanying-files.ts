import type { Reporter } from '../../support/context.js';
import { sha256 } from '../../support/files.js';
import { quote } from '../../support/wording.js';
import { asDocument } from './documents.js';
import { fail } from './errors.js';
import { indexFiles, readChecksumList } from './hash-list.js';
import type { TrustedRelease } from './trusted-release.js';

/**
 * A manifest's checksum files are what `sha256sum`, gpg and install.sh go by. Those that are there must say the same as
 * the manifest, and their signatures must not be broken. Returns them and their signatures.
 */
export async function checkAccompanyingFiles(
  release: TrustedRelease,
  reporter: Reporter,
): Promise<Map<string, Buffer>> {
  const { documents, source, findings } = release;
  const checked = new Map<string, Buffer>();
  const manifestName = findings.hashesFrom ?? '';
  for (const name of release.kind === 'manifest' ? (release.manifest?.checksums ?? []) : []) {
    const bytes = await documents.read(name, 'checksums');
    if (bytes === undefined) {
      // On this machine it is usual to have only a part of a release.
      if (source.folder === undefined) reporter.warn(`${quote(source.label)} lacks its checksum file ${quote(name)}.`);
      continue;
    }
    const document = asDocument(name, bytes);
    const signing = await release.checkSignatures?.(document, documents);
    if (signing?.failure?.code === 'SIGNATURE_MISMATCH') throw signing.failure;
    if (signing?.failure !== undefined) reporter.warn(signing.failure.message);
    const differing = firstDifference(release, manifestName, document.content, name);
    if (differing !== undefined) {
      const message = `${quote(name)} and ${quote(manifestName)} disagree about ${quote(differing)}.`;
      throw fail(
        'CHECKSUMS_DISAGREE',
        message,
        'One of them was altered or cut short. Get both again, or tell the publisher.',
      );
    }
    for (const [kept, content] of [[name, bytes] as const, ...(signing?.files ?? [])]) checked.set(kept, content);
  }
  return checked;
}

function firstDifference(
  release: TrustedRelease,
  manifestName: string,
  sums: Buffer,
  name: string,
): string | undefined {
  const { files } = readChecksumList(sums, name, undefined);
  const inSums = indexFiles(files);
  const inManifest = indexFiles(release.files);
  const hex = sha256(release.proof.get(manifestName) ?? '');
  const unlisted = release.files.find((file) => inSums(file.name)?.hex !== file.hex);
  // What is left is the manifest itself, under whatever name it was published.
  const others = files.filter((file) => inManifest(file.name) === undefined);
  return unlisted?.name ?? others.find((file) => file.hex !== hex)?.name;
}
