// Writes every file that follows from the description of the options, the errors, the limits and the formats.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { actionFile } from './generated/action-file.js';
import { errorsPage } from './generated/errors-page.js';
import { limitsPage } from './generated/limits-page.js';
import { referencePage } from './generated/reference-page.js';
import { workflowFile } from './generated/workflow-file.js';

const WORKFLOW = '.github/workflows/release.yml';

const files: Record<string, string> = {
  'action.yml': actionFile('dist/action.js'),
  // The reusable workflow reaches the Action at its own commit as $/action. The runner refuses a bare $/.
  'action/action.yml': actionFile('../dist/action.js', {
    plan: { description: "What the workflow's jobs do, as JSON." },
  }),
  [WORKFLOW]: workflowFile(readFileSync(WORKFLOW, 'utf8')),
  'docs/reference.md': referencePage(),
  'docs/errors.md': await errorsPage(),
  'docs/limits.md': limitsPage(),
};
for (const area of readdirSync('scripts/schemas')) {
  const { jsonSchemas } = await import(`./schemas/${area}`);
  for (const [name, schema] of Object.entries(jsonSchemas))
    files[`schemas/${name}`] = `${JSON.stringify(schema, null, 2)}\n`;
}

rmSync('schemas', { recursive: true, force: true });
for (const [path, text] of Object.entries(files)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
