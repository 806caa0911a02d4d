import { compareUtf8 } from '../../support/text.js';

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

/** A checksum file as `sha256sum` writes it, sorted by name. */
export function formatChecksums(files: readonly { readonly name: string; readonly sha256: string }[]): string {
  return files
    .toSorted((a, b) => compareUtf8(a.name, b.name))
    .map(({ name, sha256 }) => {
      const escaped = name.replace(/[\\\n\r]/g, (char) => ESCAPES[char] ?? char);
      return `${escaped === name ? '' : '\\'}${sha256}  ${escaped}\n`;
    })
    .join('');
}
