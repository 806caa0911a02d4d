import { statSync } from 'node:fs';
import { basename, posix } from 'node:path';
import { fail } from '../../formats/packages/errors.js';
import type { Entry, FileEntry } from '../../formats/tree/entry.js';
import { patternList } from '../../formats/tree/pattern-list.js';
import { likelySecret } from '../../formats/tree/secrets.js';
import type { Context } from '../../support/context.js';
import { displayPath, resolvePath, toPosix } from '../../support/paths.js';
import { Problems } from '../../support/problems.js';
import { quote } from '../../support/wording.js';

interface SystemFileRequest {
  readonly systemFile: readonly string[];
  readonly allowSecret: readonly string[];
}

/** The files that `system-file` names, each with its path on the user's system, without the first slash. */
export function findSystemFiles(request: SystemFileRequest, tree: readonly Entry[], context: Context): FileEntry[] {
  const allowed = patternList('allow-secret', request.allowSecret);
  const problems = new Problems();
  const files = request.systemFile.flatMap((item) => {
    const file = problems.check(() => {
      const { source, path } = parseItem(item);
      const found = findSource(source, tree, context);
      const what = likelySecret(found);
      if (what === undefined || allowed?.match(found.path)) return { ...found, path };
      const message = `The system-file ${quote(source)} looks like a secret: it seems to hold ${what}.`;
      throw fail('SYSTEM_FILE_INVALID', message, 'Leave it out. If it is meant to be public, name it in allow-secret.');
    });
    return file ?? [];
  });
  problems.throwIfAny();
  return files;
}

function parseItem(item: string): { source: string; path: string } {
  const [, source, place] = /^(.+?)\s*=\s*(\/.*)$/s.exec(item) ?? [];
  if (source === undefined || place === undefined || /(^|\/)\.\.?(\/|$)/.test(place)) {
    const hint = 'Write source=/absolute/path, such as tool.1=/usr/share/man/man1/tool.1, with no . or .. in the path.';
    throw fail('SYSTEM_FILE_INVALID', `system-file cannot be ${quote(item)}.`, hint);
  }
  return { source, path: posix.join(place, place.endsWith('/') ? basename(source) : '').slice(1) };
}

/** A file that the build made, such as a completion, may be only in each target's tree. */
function findSource(typed: string, tree: readonly Entry[], { cwd }: Context): FileEntry {
  const source = resolvePath(cwd, typed);
  const stats = statSync(source, { throwIfNoEntry: false });
  if (stats?.isFile()) {
    const executable = process.platform !== 'win32' && (stats.mode & 0o100) !== 0;
    return {
      kind: 'file',
      path: displayPath(cwd, source),
      source,
      size: stats.size,
      executable,
      modifiedMs: stats.mtimeMs,
    };
  }
  const packed = tree.find(({ path }) => path === posix.normalize(toPosix(typed)));
  if (packed?.kind === 'file') return packed;
  const hint = 'Name one file, from the working directory or from the top of the packed tree.';
  throw fail('SYSTEM_FILE_INVALID', `The system-file ${quote(typed)} is not a file.`, hint);
}
