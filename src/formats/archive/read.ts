import { LIMITS } from '../../support/limits.js';
import { formatBytes, quote } from '../../support/wording.js';
import type { Compression } from '../release/download-words.js';
import { detectFormat } from './detect.js';
import { fail } from './errors.js';
import type { ArchiveFormat } from './formats.js';
import { type Member, unsafe } from './member.js';

export type { FileMember, Member } from './member.js';

/**
 * An archive's members in its own order. Paths are as in an `Entry`: relative, without `.`, `..` or a last slash; one
 * that leads outside is refused, and the root itself is left out. Other projects' archives may lack entries for parent
 * folders. Only a reader that reaches the end knows that the archive is whole.
 */
export async function* readArchive(file: string, { format }: { format?: ArchiveFormat } = {}): AsyncGenerator<Member> {
  const found = await detectFormat(file, format);
  const members =
    found === 'zip'
      ? (await import('./read-zip.js')).readZip(file, (entries) => checkLimits(file, entries, 0))
      : (await import('./read-tar.js')).readTar(file, found.split('.')[1] as Compression | undefined);
  let entries = 0;
  let bytes = 0;
  for await (const member of members) {
    if (member.kind === 'file') bytes += member.size;
    checkLimits(file, ++entries, bytes);
    const path = cleanPath(member.path);
    if (path === undefined) throw unsafe(file, member.path, 'leads out of the folder');
    if (path === '' && member.kind === 'folder') continue;
    if (path === '' || path.includes('\0')) throw unsafe(file, member.path, 'has no usable name');
    if (member.kind !== 'hardlink') {
      yield path === member.path ? member : { ...member, path };
      continue;
    }
    const target = cleanPath(member.target);
    if (target === undefined) throw unsafe(file, path, `is a hard link to ${quote(member.target)}, outside the folder`);
    // GNU tar writes a file that it was given twice as a link to itself.
    if (target !== path) yield { kind: 'hardlink', path, target };
  }
}

/** Undefined for a name that leads outside on any system, so that an archive is judged alike everywhere. */
function cleanPath(name: string): string | undefined {
  if (/^(\/|[a-z]:[\\/])|(^|[\\/])\.\.([\\/]|$)/i.test(name)) return undefined;
  if (!/(^|\/)\.?(\/|$)/.test(name)) return name;
  return name
    .split('/')
    .filter((part) => part !== '' && part !== '.')
    .join('/');
}

export function checkLimits(file: string, entries: number, bytes: number): void {
  const { archiveEntries, unpackedBytes } = LIMITS;
  if (entries <= archiveEntries.max && bytes <= unpackedBytes.max) return;
  const excess = entries > archiveEntries.max ? `${archiveEntries.max} entries` : formatBytes(unpackedBytes.max);
  const hint = 'Check that this is the right file. If it is, unpack it with another tool.';
  throw fail('ARCHIVE_TOO_LARGE', `${quote(file)} holds more than ${excess}.`, hint);
}
