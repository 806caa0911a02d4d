/** A package URL. `path` is the package's name after its namespace, if it has one, separated by slashes. */
export function purl(type: 'npm' | 'pypi' | 'golang' | 'cargo' | 'maven', path: string, version?: string): string {
  const name = path.split('/').filter(Boolean).map(encode).join('/');
  return `pkg:${type}/${name}${version ? `@${encode(version)}` : ''}`;
}

function encode(text: string): string {
  return text.replace(/[^\w.~:-]+/g, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}
