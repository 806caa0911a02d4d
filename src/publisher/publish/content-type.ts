import mime from 'mime';

const TEXT = 'text/plain; charset=utf-8';

/** The type to serve a release's file as. `isText` files are shown by a browser, whatever their names. */
export function contentTypeOf(name: string, isText = false): string {
  const type = mime.getType(name.replace(/\.tgz$/, '.gz'));
  if (type === 'application/json') return type;
  // PowerShell's irm gives text only for a text type.
  return isText || /\.(sh|ps1)$/.test(name) ? TEXT : (type ?? 'application/octet-stream');
}
