import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type ErrorCatalogue, EXIT_CODES } from '../../src/support/errors.js';
import { markdownTable } from '../../src/support/markdown.js';

const EXITS = {
  integrity: 'A check failed, or could not be made: do not trust these files',
  input: 'Something that you gave must be corrected before the command can work',
  environment: 'A server, the disk or a deployment failed. The failure may be temporary',
  conflict: 'Something different already has the name, tag or place that the command needs',
  bug: 'This is a bug in Waybill. Please report it with the stack trace, which no other error prints',
};

export async function errorsPage(): Promise<string> {
  const codes = await allCodes();
  const sections = Object.entries(EXITS).map(([kind, meaning]) => {
    const rows = [...codes]
      .filter(([, entry]) => entry[0] === kind)
      .map(([code, [, text]]) => [`\`${code}\``, text.replaceAll('|', '\\|')]);
    const exit = EXIT_CODES[kind as keyof typeof EXITS];
    return `## Exit ${exit}\n\n${meaning}.\n\n${markdownTable(['Code', 'Meaning'], rows.sort())}`;
  });
  return `<!-- Written by "npm run generate" from the error catalogues in src/. -->

# Errors

Every error has a code, which never changes, a message that names the cause, and a hint that names the remedy. A run
reports all the problems that it can find, those of exit 1 first, and exits with the code of the first. Exit 0 means done.

| Interface | How an error arrives |
|---|---|
| CLI | \`error: <message> [<code>]\` and \`hint: ...\` on standard error |
| \`--json\` | \`{"ok": false, "errors": [{"code", "message", "hint"}]}\`, with \`file\` and \`line\` where they are known |
| Action | An annotation titled with the code, and a table in the job summary |
| Library | A \`WaybillError\` with \`code\`, \`hint\`, \`exitCode\` and \`problems\`; \`result\` holds what was found, if anything |

${sections.join('\n\n')}
`;
}

export async function allCodes(): Promise<Map<string, ErrorCatalogue[string]>> {
  const codes = new Map<string, ErrorCatalogue[string]>();
  const source = join(import.meta.dirname, '../../src');
  for (const file of readdirSync(source, { recursive: true, encoding: 'utf8' }).map((path) => join(source, path))) {
    // The tests run this on a compiled copy.
    if (!/\.[jt]s$/.test(file) || !readFileSync(file, 'utf8').includes('= defineErrors(')) continue;
    const { fail } = await import(pathToFileURL(file).href);
    for (const [code, entry] of Object.entries(fail.catalogue as ErrorCatalogue)) {
      if (codes.has(code)) throw new Error(`The error code ${code} of ${file} is declared elsewhere too.`);
      codes.set(code, entry);
    }
  }
  return codes;
}
