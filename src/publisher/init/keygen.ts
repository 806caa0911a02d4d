import { join } from 'node:path';
import { generateSigningKey } from '../../formats/pgp/generate.js';
import type { Context } from '../../support/context.js';
import { checkoutOf, git } from '../../support/git.js';
import { fail } from '../../support/options/errors.js';
import type { Options } from '../../support/options/spec.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { quote } from '../../support/wording.js';
import { checkAbsent, writeNewFiles } from './new-files.js';
import type { keygenCommand } from './options.js';
import type { KeygenResult } from './results.js';

const USER_ID = /^([^<>\p{Cc}]*?)\s*(?:<([^<>\s@]+@[^<>\s@]+)>)?$/u;

export async function keygen(options: Options<typeof keygenCommand.options>, context: Context): Promise<KeygenResult> {
  const { cwd, reporter } = context;
  const folder = resolvePath(cwd, options.folder);
  const [privateKeyFile, publicKeyFile] = [join(folder, 'private.asc'), join(folder, 'public.asc')];
  checkAbsent([privateKeyFile, publicKeyFile], 'Name another folder. A lost key cannot be made again.', cwd);
  const [, name, email] = USER_ID.exec(options.userId) ?? [];
  const key = name === undefined ? undefined : await generateSigningKey({ name, email }, options.passphrase);
  if (key === undefined) {
    const hint = "Write it as 'Name <name@example.org>', in quotes.";
    throw fail('OPTION_INVALID', `The option user-id cannot be ${quote(options.userId)}.`, hint);
  }
  writeNewFiles([
    { path: privateKeyFile, text: key.privateKey, mode: 0o600 },
    { path: publicKeyFile, text: key.publicKey },
  ]);
  if (options.passphrase === undefined)
    reporter.notice('The key has no passphrase, since WAYBILL_PASSPHRASE is not set.');
  const inFolder = { ...context, cwd: folder };
  if (checkoutOf(folder) !== undefined && git(['check-ignore', '--quiet', privateKeyFile], inFolder) === undefined) {
    reporter.warn(`${quote(displayPath(cwd, privateKeyFile))} is in a git checkout. Move it out, and never commit it.`);
  }
  return { fingerprint: key.fingerprint, publicKeyFile, privateKeyFile };
}
