import { parseJsonFile } from '../../support/json-text.js';
import { LIMITS } from '../../support/limits.js';
import { decodeText } from '../../support/text.js';

/** The one JSON document of a file, or its several: in an array, or one per line as gh writes them. Throws a plain Error otherwise. */
export function jsonDocuments(bytes: Uint8Array): unknown[] {
  const { value, fault } = parseJsonFile(bytes);
  if (fault === undefined)
    return Array.isArray(value) && value.length > 0 ? value.slice(0, LIMITS.signatures.max) : [value];
  const lines = decodeText(bytes)
    .split('\n')
    .filter((line) => line.trim() !== '');
  if (lines.length < 2 || !lines.every((line) => /^\s*\{/.test(line))) throw new Error(fault);
  if (lines.length > LIMITS.signatures.max) throw new Error(`it has more than ${LIMITS.signatures.max} lines`);
  return lines.map((line, index) => {
    try {
      return JSON.parse(line);
    } catch {
      throw new Error(`its line ${index + 1} is not JSON`);
    }
  });
}
