import type { Entry } from '../tree/entry.js';

export function archiveName(entry: Entry): string {
  return entry.kind === 'folder' ? `${entry.path}/` : entry.path;
}

export function permissions(entry: Entry): number {
  return entry.kind === 'file' && !entry.executable ? 0o644 : 0o755;
}
