import { posix } from 'node:path';
import { type DownloadName, readDownloadName } from '../../formats/release/download-name.js';
import { versionOfTag } from '../../formats/release/tag.js';
import { WaybillError } from '../../support/errors.js';
import { mapInPool } from '../../support/pool.js';
import { quote } from '../../support/wording.js';
import { asDocument, type HashDocument } from './documents.js';
import { fail } from './errors.js';
import { indexFiles, type ListedFile, readChecksumList } from './hash-list.js';
import {
  commonLists,
  commonSidecars,
  isContent,
  isHashFile,
  SIGNATURE_ENDING,
  stemOf,
  subjectOf,
} from './hash-names.js';
import type { HashReader, TrustedList } from './hash-reader.js';
import { type Source, staysInside } from './source.js';

export const DIGEST_NAME = "GitHub's digest";

/** A release with more checksum files than this has one for each file, and those are found by name. */
const MOST_LISTS = 50;
const REQUESTS_AT_ONCE = 6;

/** Finds hashes that are not under the usual names: in a source's listing or, without one, under common names. */
export class HashDiscovery {
  readonly #reader: HashReader;
  readonly #listing: ReadonlySet<string> | undefined;
  readonly #lists: readonly string[];
  #platforms: readonly DownloadName[] | undefined;
  readonly #sidecars = new Map<string, string[]>();
  readonly #indexes = new Map<TrustedList, ReturnType<typeof indexFiles>>();

  /** `products` are guesses at the product's name, after which a list may be named. */
  constructor(
    reader: HashReader,
    listing: readonly string[] | undefined,
    named: readonly string[],
    products: string[],
  ) {
    this.#reader = reader;
    this.#listing = listing && new Set(listing);
    if (listing === undefined) {
      this.#lists = guessLists(reader.documents.source, named, products);
      return;
    }
    const lists: string[] = [];
    // Some projects publish only a clearsigned copy of their list.
    const plainName = (name: string): string =>
      this.#listing?.has(name.slice(0, -4)) ? name : name.replace(/\.asc$/, '');
    for (const name of listing.filter((each) => isHashFile(plainName(each))).sort(byStrength)) {
      const subject = subjectOf(plainName(name));
      this.#sidecars.set(subject, [...(this.#sidecars.get(subject) ?? []), name]);
      if (subject === plainName(name) || !this.#listing?.has(subject)) lists.push(name);
      // tool.sha256sum beside the program `tool` may still list all files.
      else if (!/[-_.]/.test(subject)) lists.push(name);
    }
    this.#lists = lists;
  }

  /** Whether anything in the listing could vouch for a file. */
  get isPromising(): boolean {
    if (this.#listing === undefined || this.#sidecars.size > 0) return true;
    const { requirements, documents } = this.#reader;
    const mayBeSigned = requirements.checkFileSignatures !== undefined;
    return (
      documents.source.digestOf !== undefined ||
      (mayBeSigned && [...this.#listing].some((name) => SIGNATURE_ENDING.test(name)))
    );
  }

  /** The names of the release's files. Without a listing they come from its lists, signed or not. */
  async names(): Promise<string[]> {
    const listed = [...(this.#listing ?? [])].filter(isContent);
    if (listed.length > 0) return listed;
    const unused = this.#reader.skipped.map(({ file }) => file);
    const found = await mapInPool([...unused, ...this.#lists.slice(0, MOST_LISTS)], REQUESTS_AT_ONCE, (name) =>
      this.#read(name),
    );
    return [...new Set(found.flatMap((document) => (document === undefined ? [] : namesIn(document))))];
  }

  /** What covers each file: a list, else its sidecar, else its own signature, else the service's digest. */
  async cover(files: readonly string[]): Promise<{ trusted: TrustedList[]; uncovered: string[] }> {
    const trusted = new Set<TrustedList>();
    const lists: TrustedList[] = [];
    const uncovered: string[] = [];
    for (const file of files) {
      const found =
        lists.find((known) => this.#covers(known, file)) ??
        (await this.#inChecksumFile(file)) ??
        (await this.#bySignature(file)) ??
        (await this.#byDigest(file));
      if (found !== undefined && found.list.files.length > 1 && !trusted.has(found)) lists.push(found);
      if (found === undefined) uncovered.push(file);
      else trusted.add(found);
      // The search has failed by then, and each further file would cost more requests.
      if (found === undefined && this.#reader.lacksSignature) break;
    }
    return { trusted: [...trusted], uncovered };
  }

  async #inChecksumFile(file: string): Promise<TrustedList | undefined> {
    const stem = stemOf(file);
    const own =
      this.#listing === undefined
        ? commonSidecars(file)
        : [...new Set([file, stem])].flatMap((subject) => this.#sidecars.get(subject) ?? []);
    for (const name of this.#mayCover(file, own)) {
      const document = await this.#read(name);
      // Some servers answer any address with a page.
      if (this.#listing === undefined && !own.includes(name) && namesIn(document).length === 0) continue;
      const found = await this.#reader.accept(document, { subject: own.includes(name) ? file : undefined });
      if (found !== undefined && this.#covers(found, file)) return found;
    }
    return undefined;
  }

  /** The file's own sidecars, then the lists. One that names a platform is read only for that platform's files. */
  *#mayCover(file: string, own: readonly string[]): Generator<string> {
    yield* own;
    const platform = readDownloadName(file);
    this.#platforms ??= this.#lists.map(platformOfList);
    const suitable = this.#platforms.filter((list) => !own.includes(list.name) && mayHavePlatform(list, platform));
    yield* suitable.slice(0, MOST_LISTS).map(({ name }) => name);
  }

  async #bySignature(name: string): Promise<TrustedList | undefined> {
    const { requirements, documents } = this.#reader;
    const signed = await requirements.checkFileSignatures?.(name, documents);
    if (signed === undefined) return undefined;
    const { signing, sha256 } = signed;
    return this.#reader.attempt(name, signing, async () => {
      const [signature] = signing.files;
      return signature && { document: asDocument(...signature), list: { files: [unnamed(name, sha256)] }, signing };
    });
  }

  /** The service computed it from whatever was uploaded, so it proves no more than an unsigned list. */
  async #byDigest(name: string): Promise<TrustedList | undefined> {
    const { requirements, documents, skipped } = this.#reader;
    const digest = await documents.source.digestOf?.(name);
    if (digest === undefined) return undefined;
    if (requirements.checkSignatures === undefined) {
      const files = [{ ...unnamed(name, digest.sha256), size: digest.size }];
      return { document: asDocument(DIGEST_NAME, Buffer.alloc(0)), list: { files }, signing: undefined };
    }
    const message = `A signature is required, but ${quote(name)} has none, and ${DIGEST_NAME} is not signed.`;
    const error = fail('SIGNATURE_NOT_FOUND', message, 'If this project signs its releases, do not use this one.');
    skipped.push({ error, file: name });
    return undefined;
  }

  #covers(trusted: TrustedList, file: string): boolean {
    const find = this.#indexes.get(trusted) ?? indexFiles(trusted.list.files);
    this.#indexes.set(trusted, find);
    return find(file) !== undefined;
  }

  async #read(name: string): Promise<HashDocument | undefined> {
    const bytes = await this.#reader.documents.read(name, 'checksums');
    return bytes && asDocument(name, bytes);
  }
}

function unnamed(name: string, hex: string): ListedFile {
  return { name, algorithm: 'sha256', hex, unnamed: true };
}

function guessLists({ expected, product }: Source, named: readonly string[], products: readonly string[]): string[] {
  const version = versionOfTag(expected?.tag ?? '');
  const pairs = [
    ...named.slice(0, 1).map((name) => readDownloadName(name)),
    ...[...products, product].map((each) => ({ product: each, version })),
  ].flatMap((each) => (each.product && each.version ? [[each.product, each.version] as const] : []));
  return [...new Set(commonLists(pairs))].filter(staysInside);
}

function platformOfList(name: string): DownloadName {
  return { ...readDownloadName(posix.basename(subjectOf(name)).replace(/\.txt$/i, '')), name };
}

function mayHavePlatform(list: DownloadName, file: DownloadName): boolean {
  const sameCpu = list.arches.length === 0 || file.arches.length === 0 || list.arches[0] === file.arches[0];
  return sameCpu && (list.os === undefined || file.os === undefined || list.os === file.os);
}

/** SHA-256 first, since a manifest and a service's digest use it too. */
function byStrength(a: string, b: string): number {
  return Number(/384|512/.test(a)) - Number(/384|512/.test(b)) || a.length - b.length || (a < b ? -1 : 1);
}

function namesIn(document: HashDocument | undefined): string[] {
  if (document === undefined) return [];
  try {
    return readChecksumList(document.content, document.name, undefined).files.map(({ name }) => name);
  } catch (error) {
    if (error instanceof WaybillError) return [];
    throw error;
  }
}
