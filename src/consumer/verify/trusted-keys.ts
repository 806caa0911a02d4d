import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { PublicKey } from 'openpgp';
import { packetBlocks } from '../../formats/pgp/armor.js';
import { fail as failPgp } from '../../formats/pgp/errors.js';
import { type PgpFile, readKeys } from '../../formats/pgp/keys.js';
import { fingerprintOf } from '../../formats/pgp/policy.js';
import { PUBLIC_KEY_NAME } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { fileExists, readBytes, unlessMissing } from '../../support/files.js';
import { displayUrl } from '../../support/http/address.js';
import { createHttpClient } from '../../support/http/client.js';
import { fail as failOption } from '../../support/options/errors.js';
import { displayPath, resolvePath } from '../../support/paths.js';
import { mapInPool } from '../../support/pool.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import type { TrustPolicy } from './trust-policy.js';
import { urlBelow } from './web-source.js';

/** Gives the keys that count, once it is handed the key file that came with the release, if any. */
export type Keyring = (shipped: Buffer | undefined) => Promise<PublicKey[]>;

/** Reads the user's keys and asks the keyserver, so that a fault in either shows before the release is touched. */
export async function loadKeyring(policy: TrustPolicy, context: Context): Promise<Keyring> {
  const files = (await mapInPool(policy.keyPaths, 1, (path) => readKeyPath(path, context))).flat();
  const own = await readKeys(files);
  if (policy.pinned.length === 0) return async () => own;
  const fetched = await mapInPool(policy.pinned, 4, (fingerprint) => askKeyserver(fingerprint, policy, context));
  return async (shipped) => {
    const offered = [...fetched, shipped && { name: PUBLIC_KEY_NAME, content: shipped }];
    const usable: PgpFile[] = [];
    for (const file of offered.filter((each) => each !== undefined)) {
      if (await readKeys([file]).catch(() => undefined)) usable.push(file);
      else context.reporter.warn(`${quote(file.name)} holds no usable key, and is skipped.`);
    }
    const keys = (await readKeys([...files, ...usable])).filter((key) => policy.pinned.includes(fingerprintOf(key)));
    for (const lacking of policy.pinned.filter((pin) => !keys.some((key) => fingerprintOf(key) === pin))) {
      context.reporter.warn(`No primary key with the fingerprint ${lacking} was found. Give it with key or keyserver.`);
    }
    return keys;
  };
}

/** In a folder, files that hold nothing of OpenPGP, such as a README, are skipped. */
async function readKeyPath(typed: string, { cwd }: Context): Promise<PgpFile[]> {
  const path = resolvePath(cwd, typed);
  const read = async (file: string): Promise<PgpFile> => ({
    name: displayPath(cwd, file),
    content: await readBytes(file, 'key'),
  });
  const stats = await unlessMissing(stat(path));
  if (stats === undefined) refuseOtherThanPath(typed);
  if (!stats?.isDirectory()) return [await read(path)];
  const files: PgpFile[] = [];
  for (const name of (await readdir(path)).sort()) {
    if (name.startsWith('.') || !(await fileExists(join(path, name)))) continue;
    const file = await read(join(path, name));
    if (packetBlocks(file.content).length > 0) files.push(file);
  }
  if (files.length > 0) return files;
  const hint = 'Put the output of "gpg --armor --export FINGERPRINT" there, one file for each signer.';
  throw failPgp('KEY_UNREADABLE', `The folder ${quote(typed)} holds no OpenPGP public key.`, hint);
}

function refuseOtherThanPath(typed: string): void {
  const refusal = (what: string, hint: string): Error =>
    failOption('OPTION_INVALID', `The option key holds ${what}, but takes paths.`, hint);
  if (/^https?:\/\//i.test(typed)) throw refusal('a URL', 'Download the public key, and give its path.');
  if (/^(0x)?[\da-f ]{16,}$/i.test(typed)) throw refusal('a fingerprint', 'Give it as trusted-key.');
}

/** Asked even for a key that is at hand, and fatal when it fails: the server's copy may carry a revocation. */
async function askKeyserver(fingerprint: string, policy: TrustPolicy, context: Context): Promise<PgpFile | undefined> {
  if (policy.keyserver === undefined) return undefined;
  const url = urlBelow(policy.keyserver, 'pks/lookup');
  url.search = `op=get&options=mr&search=0x${fingerprint}`;
  const reply = await createHttpClient(context, policy).request({ url }, 'key');
  const server = displayUrl(policy.keyserver);
  if (reply.ok) return { name: `${fingerprint} from ${server}`, content: reply.bytes };
  if (reply.status !== 404) {
    const hint = 'Check its address, or give the key as a file with the option key.';
    throw fail('KEYSERVER_REFUSED', `The keyserver ${quote(server)} answered ${reply.status}.`, hint);
  }
  context.reporter.notice(`The keyserver does not have ${fingerprint}.`);
  return undefined;
}
