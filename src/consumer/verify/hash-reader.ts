import { WaybillError } from '../../support/errors.js';
import { firstJsonKey } from '../../support/json-text.js';
import type { Documents, HashDocument } from './documents.js';
import { type HashList, readChecksumList } from './hash-list.js';
import { SIGNATURE_ENDING } from './hash-names.js';
import type { FileSignatureCheck, SignatureCheck, SignatureResult } from './signatures.js';

/** What a hash has to be signed by. Both checks are undefined where no signature is required. */
export interface SignatureRequirements {
  readonly checkSignatures: SignatureCheck | undefined;
  readonly checkFileSignatures: FileSignatureCheck | undefined;
  /** Told of the signatures of the file that makes the search fail. */
  readonly onVerdicts: (file: string, signing: SignatureResult) => void;
}

/** Hashes that could be read, and that are signed if they have to be. */
export interface TrustedList {
  /** The file that gave them. For hashes that a service states, it has only a name. */
  readonly document: HashDocument;
  readonly list: HashList;
  readonly signing: SignatureResult | undefined;
}

/** Why a file was skipped. */
export interface SkippedFile {
  readonly error: WaybillError;
  readonly file: string;
  readonly signing?: SignatureResult | undefined;
}

/** After these, the next file may do: it has to meet the same requirements. Any other failure ends the search. */
const SKIPPABLE = new Set([
  'MANIFEST_INVALID',
  'CHECKSUMS_INVALID',
  'CHECKSUMS_WEAK',
  'SIGNATURE_NOT_FOUND',
  'SIGNATURE_UNREADABLE',
  'SIGNATURES_TOO_FEW',
]);

/** Reads the manifests and checksum files of one place, each once, and notes those that it had to skip. */
export class HashReader {
  readonly documents: Documents;
  readonly requirements: SignatureRequirements;
  readonly skipped: SkippedFile[] = [];
  readonly #outcomes = new Map<string, TrustedList | undefined>();

  constructor(documents: Documents, requirements: SignatureRequirements) {
    this.documents = documents;
    this.requirements = requirements;
  }

  /** Whether a file was skipped because it is not signed as required. */
  get lacksSignature(): boolean {
    return this.skipped.some(({ signing }) => signing?.failure !== undefined);
  }

  /** `subject` is the file that a hash without a name is for. */
  async accept(
    document: HashDocument | undefined,
    { isManifest = false, subject }: { isManifest?: boolean; subject?: string | undefined } = {},
  ): Promise<TrustedList | undefined> {
    if (document === undefined) return undefined;
    const { name, content } = document;
    if (SIGNATURE_ENDING.test(name) && document.signatures === undefined) return undefined;
    if (this.#outcomes.has(name)) return this.#outcomes.get(name);
    // Signatures come first, so that an altered file is a mismatch and not merely unreadable.
    const signing = await this.requirements.checkSignatures?.(document, this.documents);
    const trusted = await this.attempt(name, signing, async () => {
      const list =
        isManifest || name.endsWith('.json') || firstJsonKey(content) !== undefined
          ? (await import('./manifest-list.js')).readManifestList(content, name)
          : readChecksumList(content, name.replace(/\.asc$/, ''), subject);
      return { document, list, signing };
    });
    this.#outcomes.set(name, trusted);
    return trusted;
  }

  /** Runs `read` if the signatures allow it. A failure that another file can make up for is noted, not thrown. */
  async attempt<T>(file: string, signing: SignatureResult | undefined, read: () => Promise<T>): Promise<T | undefined> {
    try {
      if (signing?.failure !== undefined) throw signing.failure;
      return await read();
    } catch (error) {
      if (error instanceof WaybillError && SKIPPABLE.has(error.code)) {
        this.skipped.push({ error, file, signing });
        return undefined;
      }
      if (signing !== undefined) this.requirements.onVerdicts(file, signing);
      throw error;
    }
  }
}
