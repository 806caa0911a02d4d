import { messageOf, systemCode, toWaybillError, WaybillError } from '../../support/errors.js';
import { printable, quote } from '../../support/wording.js';
import { fail } from './errors.js';

export interface FileMember {
  readonly kind: 'file';
  readonly path: string;
  readonly size: number;
  readonly executable: boolean;
  /** Read it before asking for the next member, or not at all. It throws if the bytes are damaged. */
  readonly contents: AsyncIterable<Uint8Array>;
  /** The same bytes in one piece, where they are in memory already. */
  readonly whole?: Uint8Array | undefined;
}

/** One entry of an archive. A `hardlink` has the bytes of the earlier file at `target`; `special` is a device or pipe. */
export type Member =
  | FileMember
  | { readonly kind: 'link' | 'hardlink'; readonly path: string; readonly target: string }
  | { readonly kind: 'folder' | 'special'; readonly path: string };

export function damaged(file: string, reason: string, cause?: unknown): WaybillError {
  const hint = 'Fetch it again. If its checksum is right, it was published damaged: tell its publisher.';
  return fail('ARCHIVE_DAMAGED', `${quote(file)} is damaged: ${reason}.`, hint, { cause });
}

export function unsupported(file: string, name: string, reason: string): WaybillError {
  const hint = 'Unpack it with the tool that made it, or have it packed as a plain tar.gz or zip.';
  return fail('ARCHIVE_UNSUPPORTED', `The entry ${quote(name)} of ${quote(file)} ${reason}.`, hint);
}

export function unsafe(file: string, name: string, reason: string): WaybillError {
  const hint = 'Do not unpack this archive; tell its publisher.';
  return fail('ARCHIVE_ENTRY_UNSAFE', `The entry ${quote(name)} of ${quote(file)} ${reason}.`, hint);
}

/** While an archive is decoded, whatever does not come from the operating system is the archive's fault. */
export function decodingError(file: string, error: unknown): WaybillError {
  if (error instanceof WaybillError || /^E[A-Z]+$/.test(systemCode(error) ?? '')) return toWaybillError(error);
  return damaged(file, printable(messageOf(error)).replace(/[.?]$/, ''), error);
}
