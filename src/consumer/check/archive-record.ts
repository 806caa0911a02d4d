import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { unsafe } from '../../formats/archive/member.js';
import { readArchive } from '../../formats/archive/read.js';
import { holdsMacAttributes } from '../../formats/archive/unpack-rules.js';
import { DEFAULT_RULES_ONLY, type Recorded, type TreeRecord } from '../../formats/catalog/tree-record.js';
import { CATALOG_NAME } from '../../formats/release/release-files.js';

const SAMPLED = 200;

/** What `root` would hold if the archive had been unpacked there, with or without its top folder. */
export async function recordOfArchive(file: string, root: string): Promise<TreeRecord> {
  const members = await readMembers(file);
  const entries = withoutTopFolder(members, root) ?? members;
  // An embedded catalog is no part of the tree that was packed, but where it was unpacked it must be intact.
  const lacksCatalog = !existsSync(join(root, CATALOG_NAME));
  return { entries: entries.filter(({ path }) => !(lacksCatalog && path === CATALOG_NAME)), rules: DEFAULT_RULES_ONLY };
}

async function readMembers(file: string): Promise<Recorded[]> {
  const members = new Map<string, Recorded>();
  for await (const member of readArchive(file)) {
    const { path } = member;
    if (member.kind === 'file') {
      const hash = createHash('sha256');
      for await (const chunk of member.contents) hash.update(chunk);
      const { size, executable } = member;
      members.set(path, { path, kind: 'file', algorithm: 'sha256', hex: hash.digest('hex'), size, executable });
    } else if (member.kind === 'hardlink') {
      const original = members.get(member.target);
      if (original === undefined) throw unsafe(file, path, 'is a hard link to nothing before it');
      members.set(path, { ...original, path });
    } else if (member.kind === 'link') members.set(path, { path, kind: 'link', target: member.target });
    else if (member.kind === 'folder') members.set(path, { path, kind: 'folder' });
  }
  return [...members.values()];
}

/** Undefined unless one folder holds everything, and `root` looks more like its contents than like its parent. */
function withoutTopFolder(all: readonly Recorded[], root: string): Recorded[] | undefined {
  const members = all.filter(({ path }) => !holdsMacAttributes(path));
  const top = members[0]?.path.split('/')[0] ?? '';
  const inside = members.filter(({ path, kind }) => path !== top || kind !== 'folder');
  if (!inside.every(({ path }) => path.startsWith(`${top}/`))) return undefined;
  const stripped = inside.map((member) => ({ ...member, path: member.path.slice(top.length + 1) }));
  const present = (entries: readonly Recorded[]): number =>
    entries.slice(0, SAMPLED).filter(({ path }) => existsSync(join(root, path))).length;
  return present(stripped) > present(inside) ? stripped : undefined;
}
