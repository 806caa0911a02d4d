interface Placed {
  /** Where it stands in the tree: forward slashes, none leading or trailing, without the top folder. */
  readonly path: string;
}

export interface FileEntry extends Placed {
  readonly kind: 'file';
  /** The absolute path to read, or the bytes of a file that Waybill makes. */
  readonly source: string | Uint8Array;
  readonly size: number;
  readonly executable: boolean;
  /** When the file had last changed at selection, to notice a change while it is read. */
  readonly modifiedMs?: number;
}

export interface LinkEntry extends Placed {
  readonly kind: 'link';
  readonly target: string;
}

export interface FolderEntry extends Placed {
  readonly kind: 'folder';
}

/** One member of a tree. Lists of them are sorted by the UTF-8 bytes of `path`, and hold every parent folder. */
export type Entry = FileEntry | LinkEntry | FolderEntry;
