import type { Bucket, S3Object } from '../../../services/s3/bucket.js';
import { readWhole } from '../../../support/http/messages.js';
import { digestOf, type StoredFile } from '../stored-file.js';

/** Reads what a bucket holds. No header gives an object's SHA-256 on every store, so it is downloaded, once. */
export class StoredObjects {
  readonly #bucket: Bucket;
  readonly #digests = new Map<string, string>();

  constructor(bucket: Bucket) {
    this.#bucket = bucket;
  }

  /** The objects in a folder, by their names there. */
  async list(folder: string): Promise<Map<string, S3Object>> {
    return new Map((await this.#bucket.list(folder)).map((object) => [object.key.slice(folder.length), object]));
  }

  read(key: string): Promise<Buffer | undefined> {
    return this.#bucket.get(key, async (reply) => (await readWhole(reply)).bytes);
  }

  /** An object that has gone since it was listed reads as empty. */
  asFile(name: string, object: S3Object): StoredFile {
    return {
      name,
      size: object.size,
      sha256: async () => (await this.#digest(object)) ?? '',
      read: async () => (await this.read(object.key)) ?? Buffer.alloc(0),
    };
  }

  async holds(object: S3Object | undefined, wanted: { size: number; sha256: string }): Promise<boolean> {
    if (object?.size !== wanted.size) return false;
    if ((await this.#digest(object)) === wanted.sha256) return true;
    // It may have been the download that went wrong.
    this.#digests.delete(identityOf(object));
    return false;
  }

  async #digest(object: S3Object): Promise<string | undefined> {
    const known = this.#digests.get(identityOf(object));
    if (known !== undefined) return known;
    return this.#bucket.get(object.key, async ({ body, headers }) => {
      const digest = await digestOf(body);
      // Under the ETag that came with the bytes, since the object may have changed after it was listed.
      if (headers.etag) this.#digests.set(identityOf({ ...object, etag: headers.etag }), digest);
      return digest;
    });
  }
}

// An ETag that is an MD5 stands for the contents under any key, which saves downloading a copy of what was confirmed.
function identityOf({ key, size, etag = '' }: S3Object): string {
  const bare = etag.replaceAll('"', '');
  return [/^[0-9a-f]{32}$/i.test(bare) ? '' : key, size, bare].join('\0');
}
