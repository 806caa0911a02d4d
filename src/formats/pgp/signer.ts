import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import { resolvePath } from '../../support/paths.js';
import { decodeText } from '../../support/text.js';
import { fail } from './errors.js';
import type { Signer } from './private-key.js';

export type { Signer };

export interface KeyRequest {
  readonly signingKey?: string | undefined;
  readonly signingKeyFile?: string | undefined;
  readonly passphrase?: string | undefined;
  readonly requireSignature?: boolean;
}

const MOST_PROMPTS = 3;
const WAYS_TO_GIVE = 'the input signing-key, the variable WAYBILL_SIGNING_KEY or the option signing-key-file';

/** The signer that the options name, tried once; undefined if they name none. openpgp is loaded only for a key. */
export async function loadSigner(
  { signingKey, signingKeyFile, passphrase, requireSignature }: KeyRequest,
  context: Context,
): Promise<Signer | undefined> {
  const key = signingKeyFile === undefined ? signingKey : await readKeyFile(signingKeyFile, context);
  if (key === undefined) {
    if (!requireSignature && passphrase === undefined) return undefined;
    const cause = requireSignature ? 'A signature is required' : 'A passphrase was given';
    const hint = `Give the key in ${WAYS_TO_GIVE}. In a workflow, a secret that is misspelt or withheld from the run is empty.`;
    throw fail('SIGNING_KEY_MISSING', `${cause}, but there is no signing key.`, hint);
  }
  maskKey(typeof key === 'string' ? key : decodeText(key), context);
  const { openPrivateKey } = await import('./private-key.js');
  const open = (typed: string | undefined): Promise<Signer> =>
    openPrivateKey(key, typed ? passphraseForms(typed, context) : [], context.reporter);
  for (let typed = passphrase, asked = 0; ; asked++) {
    try {
      return await open(typed);
    } catch (error) {
      const isLocked = error instanceof WaybillError && error.code.startsWith('PASSPHRASE_');
      if (!isLocked || passphrase !== undefined || context.askSecret === undefined || asked === MOST_PROMPTS)
        throw error;
      typed = await context.askSecret(asked === 0 ? 'Passphrase of the signing key' : 'That is not it. Passphrase');
    }
  }
}

async function readKeyFile(typed: string, context: Context): Promise<Buffer> {
  // The message for a missing file would show the "path", which here is the secret itself.
  if (!/BEGIN\sPGP|^[A-Za-z0-9+/=\s]{200,}$/.test(typed)) return readBytes(resolvePath(context.cwd, typed), 'key');
  context.reporter.mask(typed);
  maskKey(typed, context);
  const hint = 'Give the key itself in the input signing-key or the variable WAYBILL_SIGNING_KEY.';
  throw fail('SIGNING_KEY_UNREADABLE', 'signing-key-file holds a key, but takes the path of a file.', hint);
}

/** Masks each line on its own, and those inside a base64 wrapping, since a log may show them apart. */
function maskKey(text: string, { reporter }: Context): void {
  const unwrapped = Buffer.from(text, 'base64').toString('latin1');
  const lines = `${text}\n${unwrapped}`.replaceAll('\\n', '\n').match(/[A-Za-z0-9+/]{20,}/g);
  for (const line of new Set(lines)) reporter.mask(line);
}

/** As given first; then without the line end that `echo` or an editor adds, and with accents encoded the other way. */
function passphraseForms(given: string, { reporter }: Context): string[] {
  const trimmed = [given, given.replace(/\r?\n$/, ''), given.trim()];
  const forms = new Set(trimmed.flatMap((form) => [form, form.normalize('NFC'), form.normalize('NFD')]));
  for (const form of forms) reporter.mask(form);
  return [...forms];
}
