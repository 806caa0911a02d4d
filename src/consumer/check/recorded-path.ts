import { posix } from 'node:path';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** A path as another tool's record gives it, made a path in the tree. `file` is for messages. */
export function recordedPath(listed: string, file: string): string {
  const path = posix.normalize(listed);
  if (!/^(\/|[a-z]:\/|\.\.?(\/|$))|\/$|\0/i.test(path)) return path;
  const hint = 'Make the record from inside the folder, so that its paths are relative to it.';
  throw fail('RECORD_INVALID', `${quote(file)} names ${quote(listed)}, which is not a file inside the folder.`, hint, {
    file,
  });
}
