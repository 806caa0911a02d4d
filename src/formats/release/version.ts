// Semver, with the short and zero-padded forms that calver uses, and plain dates.
const VERSION =
  /^(\d+(?:\.\d+){1,3}|\d{8}|\d{4}-\d\d-\d\d)(?:-([0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*))?(?:\+[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?$/;
const LONGEST_TAG = 255;

/** The version in `1.2.3`, `v1.2.3`, `pkg@1.2.3`, `pkg/v1.2.3` or `pkg-v1.2.3`. Other tags have none. */
export function versionOfTag(tag: string): string | undefined {
  if (tag.length > LONGEST_TAG) return undefined;
  const last = tag.slice(Math.max(tag.lastIndexOf('@'), tag.lastIndexOf('/')) + 1);
  const afterName = [...last.matchAll(/-v/gi)].map(({ index }) => last.slice(index + 2));
  return [last.replace(/^v/i, ''), ...afterName].find((candidate) => VERSION.test(candidate));
}

export function isPrerelease(version: string): boolean {
  return VERSION.exec(version)?.[2] !== undefined;
}

/** Semver's order, which the `semver` package cannot give for calver: it refuses `2026.01.05` and `1.2`. */
export function compareVersions(a: string, b: string): number {
  const [, coreA = '', preA] = VERSION.exec(a) ?? [];
  const [, coreB = '', preB] = VERSION.exec(b) ?? [];
  const byCore = compareParts(coreA.split(/[.-]/), coreB.split(/[.-]/), '0');
  if (byCore !== 0 || preA === preB) return byCore;
  if (preA === undefined || preB === undefined) return preA === undefined ? 1 : -1;
  return compareParts(preA.split('.'), preB.split('.'), '');
}

function compareParts(a: readonly string[], b: readonly string[], absent: string): number {
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    const order = comparePart(a[at] ?? absent, b[at] ?? absent);
    if (order !== 0) return order;
  }
  return 0;
}

// Nothing sorts before a number, and a number before a word.
function comparePart(a: string, b: string): number {
  const rank = (part: string): number => (part === '' ? 0 : /^\d+$/.test(part) ? 1 : 2);
  if (rank(a) !== rank(b)) return Math.sign(rank(a) - rank(b));
  const [x, y] = rank(a) === 1 ? [BigInt(a), BigInt(b)] : [a, b];
  return x < y ? -1 : x > y ? 1 : 0;
}

/** A tag such as `release-1.2.3` yields no version by itself, yet names one. A rolling tag names none. */
export function versionNamedBy(tag: string, version: string | undefined): string | undefined {
  return versionOfTag(tag) ?? (version !== undefined && tag.includes(version) ? version : undefined);
}
