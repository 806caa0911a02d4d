import { posix } from 'node:path';
import { parseJsonFile } from '../../support/json-text.js';
import { isMap } from '../../support/yaml/json.js';

/** The commands that `bin` names in a package.json, each with its file. None if the file is damaged. */
export function packageCommands(bytes: Uint8Array): [name: string, path: string][] {
  const json = parseJsonFile(bytes).value;
  if (!isMap(json)) return [];
  const table = isMap(json.bin) ? json.bin : { [posix.basename(String(json.name ?? ''))]: json.bin };
  return Object.entries(table).filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string' && /^\w[\w.+-]*$/.test(entry[0]),
  );
}
