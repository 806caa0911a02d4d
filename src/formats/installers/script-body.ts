// The functions of the scripts. The bundler replaces this module with its values.
import { readFileSync } from 'node:fs';

// Git may check files out with CRLF, which a shell does not take.
const joined = (folder: string, extension: string, parts: string): string =>
  parts
    .split(' ')
    .map((part) => readFileSync(new URL(`${folder}/${part}.${extension}`, import.meta.url), 'utf8'))
    .join('\n')
    .replaceAll('\r\n', '\n');

export const SHELL_BODY: string = joined(
  'sh',
  'sh',
  'start words platform version download signature trust manifest names folder unpack programs contents links',
);

export const POWERSHELL_BODY: string = joined(
  'powershell',
  'ps1',
  'start platform version download trust folder lock record unpack tar programs',
);
