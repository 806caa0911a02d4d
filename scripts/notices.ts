import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PREFACE = `Waybill's bundle contains the packages below, each under its own licence.

Two of them are under the LGPL. They are unchanged, in files of their own, so you may replace them with other builds:

- openpgp.js is OpenPGP.js. Its source is at https://github.com/openpgpjs/openpgpjs.
- liblzma.js and liblzma.wasm are from node-liblzma. Its source is at https://github.com/oorabona/node-liblzma.

The GPL that the LGPL builds on is at https://www.gnu.org/licenses/gpl-3.0.txt.`;

/** The licence of every package that one of these files belongs to. */
export function thirdPartyNotices(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = new Set([...folders].map(noticeOf).sort());
  return `${[PREFACE, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  const credit = `The package ships no licence text. Its author: ${author?.name ?? author ?? 'not named'}`;
  return [`${name} ${version} (${license ?? 'no licence named'})`, ...(texts.length > 0 ? texts : [credit])].join(
    '\n\n',
  );
}
