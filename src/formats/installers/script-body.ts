import { readFileSync } from 'node:fs';

const PARTS = ['start', 'platform', 'download', 'trust', 'folder', 'unpack', 'programs'];

/** The functions of install.sh. The bundler replaces this module with its value. */
export const SCRIPT_BODY: string = PARTS.map((part) =>
  readFileSync(new URL(`script/${part}.sh`, import.meta.url), 'utf8'),
).join('\n');
