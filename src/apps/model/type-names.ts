/** What a value is, in the words of messages. */
export function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value;
}

export function withArticle(kind: string): string {
  return kind === 'null' ? 'empty' : `${kind === 'object' ? 'an' : 'a'} ${kind}`;
}

export function typeHint(expected: string, value: unknown): string {
  if (expected === 'string' && typeof value !== 'object') return 'Put the value in quotes.';
  const bare = typeof value === 'string' && (expected === 'number' || expected === 'boolean');
  return `Write ${expected === 'boolean' ? 'true or false' : withArticle(expected)}${bare ? ', without quotes' : ''}.`;
}
