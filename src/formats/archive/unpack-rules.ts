export type Kind = 'file' | 'link' | 'folder';

/** The names under which macOS's tar and Finder store attributes beside what they pack. Also read by `grep -E`. */
export const MAC_ATTRIBUTES = /^(__MACOSX|\._.*)$/;

/** Whether a path is, or lies in, such a name at the top of an archive. */
export function holdsMacAttributes(path: string): boolean {
  return MAC_ATTRIBUTES.test(path.split('/', 1)[0] ?? '');
}
