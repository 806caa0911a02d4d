import type { PackedRelease } from '../../../formats/release/release-files.js';
import type { Bucket } from '../../../services/s3/bucket.js';
import type { Context } from '../../../support/context.js';
import type { DestinationOptions } from '../destination.js';
import type { TagFolders } from './layout.js';
import type { StoredObjects } from './stored-objects.js';

export const OBJECTS_AT_ONCE = 4;

/** One release on its way to one bucket. */
export interface Job {
  readonly bucket: Bucket;
  readonly objects: StoredObjects;
  readonly folders: TagFolders;
  readonly release: PackedRelease;
  readonly options: DestinationOptions;
  readonly context: Context;
}
