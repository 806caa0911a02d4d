import { WaybillError } from '../../support/errors.js';
import { firstJsonKey } from '../../support/json-text.js';
import type { Documents, HashDocument } from './documents.js';
import { type HashList, readChecksumList } from './hash-list.js';
import { SIGNATURE_ENDING } from './hash-names.js';
import type { FileSignatureCheck, SignatureCheck, Vouching } from './signatures.js';

/** What a hash has to be signed by. Both checks are undefined where no signature is required. */
export interface Demands {
  readonly checkSignatures: SignatureCheck | undefined;
  readonly checkFileSignatures: FileSignatureCheck | undefined;
  /** Told of the signatures of the file that makes the search fail. */
  readonly onVerdicts: (file: string, vouching: Vouching) => void;
}

/** Hashes that could be read, and that are signed if they have to be. */
export interface Believed {
  /** The file that gave them. For hashes that a service states, it has only a name. */
  readonly document: HashDocument;
  readonly list: HashList;
  readonly vouching: Vouching | undefined;
}

/** Why a file was skipped. */
export interface Setback {
  readonly error: WaybillError;
  readonly file: string;
  readonly vouching?: Vouching | undefined;
}

/** After these, the next file may do: it has to meet the same demands. Any other failure ends the search. */
const SETBACKS = new Set([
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
  readonly demands: Demands;
  readonly setbacks: Setback[] = [];
  readonly #outcomes = new Map<string, Believed | undefined>();

  constructor(documents: Documents, demands: Demands) {
    this.documents = documents;
    this.demands = demands;
  }

  /** Whether a file was skipped because it is not signed as required. */
  get lacksSignature(): boolean {
    return this.setbacks.some(({ vouching }) => vouching?.failure !== undefined);
  }

  /** `subject` is the file that a hash without a name is for. */
  async believe(
    document: HashDocument | undefined,
    { isManifest = false, subject }: { isManifest?: boolean; subject?: string | undefined } = {},
  ): Promise<Believed | undefined> {
    if (document === undefined) return undefined;
    const { name, content } = document;
    if (SIGNATURE_ENDING.test(name) && document.signatures === undefined) return undefined;
    if (this.#outcomes.has(name)) return this.#outcomes.get(name);
    // Signatures come first, so that an altered file is a mismatch and not merely unreadable.
    const vouching = await this.demands.checkSignatures?.(document, this.documents);
    const believed = await this.attempt(name, vouching, async () => {
      const list =
        isManifest || name.endsWith('.json') || firstJsonKey(content) !== undefined
          ? (await import('./manifest-list.js')).readManifestList(content, name)
          : readChecksumList(content, name.replace(/\.asc$/, ''), subject);
      return { document, list, vouching };
    });
    this.#outcomes.set(name, believed);
    return believed;
  }

  /** Runs `read` if the signatures allow it. A failure that another file can make up for is noted, not thrown. */
  async attempt<T>(file: string, vouching: Vouching | undefined, read: () => Promise<T>): Promise<T | undefined> {
    try {
      if (vouching?.failure !== undefined) throw vouching.failure;
      return await read();
    } catch (error) {
      if (error instanceof WaybillError && SETBACKS.has(error.code)) {
        this.setbacks.push({ error, file, vouching });
        return undefined;
      }
      if (vouching !== undefined) this.demands.onVerdicts(file, vouching);
      throw error;
    }
  }
}
