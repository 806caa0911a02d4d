import { LIMITS } from '../../src/support/limits.js';
import { markdownTable } from '../../src/support/markdown.js';
import { formatBytes } from '../../src/support/wording.js';

export function limitsPage(): string {
  const rows = Object.values(LIMITS).map(({ max, unit, of }) => [
    of,
    unit === 'bytes' ? formatBytes(max) : `${max.toLocaleString('en-US')} ${unit}`,
  ]);
  return `<!-- Written by "npm run generate" from src/support/limits.ts. -->

# Limits

Past one of these, Waybill stops with an error that names the limit. For an SBOM it warns, and goes on without that file.

${markdownTable(['What', 'At most'], rows)}

GitHub has limits of its own, which are checked before the first write; see [publishing](publishing.md).
`;
}
