import { hashEntries } from '../../formats/archive/hash-entries.js';
import { contentHash } from '../../formats/catalog/content-hash.js';
import { select } from '../../formats/tree/select.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { resolvePath } from '../../support/paths.js';
import { resolveIdentity } from './identity.js';
import { nameArchives, needsContentHash, parseFormats } from './naming.js';
import type { lsCommand } from './options.js';
import type { LsResult } from './result.js';

export async function ls(options: Options<typeof lsCommand.options>, context: Context): Promise<LsResult> {
  const { entries, decisions } = await select({ ...options, skip: [resolvePath(context.cwd, options.out)] }, context);
  const wantsHash = options.print === 'hash' || (options.print === 'name' && needsContentHash(options));
  const hash = wantsHash ? contentHash(entries, await hashEntries(entries, context)) : undefined;
  const names = (): string[] => {
    const { archives } = nameArchives(parseFormats(options.formats), options, resolveIdentity(options, context), hash);
    return archives.map(({ name }) => name);
  };
  return {
    paths: entries.flatMap(({ kind, path }) => (kind === 'folder' ? [] : path)),
    ...(options.explain && { explanations: decisions }),
    ...(options.print === 'name' && { names: names() }),
    ...(options.print === 'hash' && { contentHash: hash }),
  };
}
