import { readHead } from '../../support/files.js';
import { toPosix } from '../../support/paths.js';
import { decodeText } from '../../support/text.js';
import { isBinaryKey } from './der-keys.js';
import type { FileEntry } from './entry.js';

/** Credential files that are known by name. With `holds`, only if their text matches too. */
const KNOWN: readonly { name: RegExp; holds?: RegExp; what: string }[] = [
  {
    name: /\/\.env(?![^/]*[._-](?:examples?|samples?|templates?|tmpl|tpl|dist|defaults|schema|d\.ts)\b)(?:\.[^/]*)?$/,
    what: 'environment variables',
  },
  { name: /\/id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?$/, what: 'a private SSH key' },
  { name: /\/(?:secring\.gpg|private-keys-v1\.d\/[^/]+\.key)$/, what: 'a private OpenPGP key' },
  { name: /\/(?:[._]netrc|\.git-credentials|\.pgpass|\.vault-token)$/, what: 'passwords' },
  {
    name: /\/\.npmrc$/,
    holds: /^(?:[^#;\n]*:)?[ \t]*_(?:authToken|auth|password) *= *["']?[^\s"'$]/im,
    what: 'an npm token',
  },
  { name: /\/\.yarnrc\.yml$/, holds: /^[ \t]*npmAuth(?:Token|Ident): *["']?[^\s"'$]/m, what: 'an npm token' },
  { name: /\/\.pypirc$/, holds: /^password *[=:] *[^\s$]/m, what: 'a PyPI token' },
  {
    name: /\/(?:\.docker\/config\.json|\.dockercfg)$/,
    holds: /"(?:auth|identitytoken)": *"[^"]/,
    what: 'a registry login',
  },
  {
    name: /\/(?:\.kube\/config|kubeconfig)$/,
    holds: /(?:client-key-data|token|password): *\S/,
    what: 'cluster credentials',
  },
  { name: /\/(?:\.aws\/credentials|\.azure\/(?:accesstokens|msal_token_cache)\.json)$/, what: 'cloud credentials' },
  { name: /\/(?:application_default_credentials|gha-creds-\w+|credentials\.tfrc)\.json$/, what: 'cloud credentials' },
  { name: /\/gcloud\/(?:credentials|access_tokens)\.db$/, what: 'cloud credentials' },
  {
    name: /\/(?:credentials|\.aws\/config|\.s3cfg|\.boto)$/,
    holds: /^(?:aws_secret_access_key|gs_secret_access_key|secret_key) *= *[^\s$]/im,
    what: 'cloud credentials',
  },
];

// Code and prose may quote a key, and with media they are nearly all of a usual tree, so they are never opened.
const NEVER_A_KEY = new Set(
  `js mjs cjs jsx ts mts cts tsx map vue svelte css scss less html htm md mdx rst py pyi pyc rb php go rs c h cc cpp hpp
  cs java kt swift class o png jpg jpeg gif webp avif ico svg woff woff2 ttf otf wasm glsl`.split(/\s+/),
);
const KEY_EXTENSION = /^(?:pem|key|asc|gpg|pgp|sec|crt|cer|p8|ppk|der|pk8|p12|pfx|jks|keystore)$/;
const TERRAFORM_STATE = /\.tfstate(?:\.\d+)?(?:\.backup)?$/;

const KiB = 1024;
const HEADER = '(?:-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----|---- BEGIN SSH2 ENCRYPTED PRIVATE KEY ----)';
const STARTS_AS_KEY = new RegExp(`^\\s*(?:${HEADER}|PuTTY-User-Key-File-\\d)`);
// Further down, a header counts only with a key's body after it. Quotes and commas may stand between, in a list of lines.
const KEY_WITH_BODY = new RegExp(
  `${HEADER}[\\s"',\\\\]*(?:[\\w-]+: .{0,200}\\n\\s*){0,8}([A-Za-z0-9+/]{40,})(\\s?(?:\\.{3}|…))?`,
  'g',
);
const AGE_KEY = /^AGE-SECRET-KEY-1[A-Z0-9]{58}/m;
// "-----BEGIN" in base64, as a value in a Kubernetes secret or a variable.
const WRAPPED_PEM = /LS0tLS1CRUdJTi[A-Za-z0-9+/]{100,400}/g;

/** What a file seems to give away, if anything. Its name on disk counts as well as its name in the tree. */
export function likelySecret({ path, source, size }: FileEntry): string | undefined {
  if (typeof source !== 'string') return undefined;
  const extension = extensionOf(source);
  if (NEVER_A_KEY.has(extension) && extensionOf(path) === extension && !path.includes('.env.')) return undefined;
  const names = [`/${path}`, toPosix(source)].map((name) => name.toLowerCase());
  const known = KNOWN.find(({ name }) => names.some((candidate) => name.test(candidate)));
  if (known !== undefined && (known.holds?.test(decodeText(readHead(source, 16 * KiB))) ?? true)) return known.what;
  if (size === 0 || NEVER_A_KEY.has(extension)) return undefined;
  if (TERRAFORM_STATE.test(source)) return privateKeyIn(readHead(source, Math.min(size, 16 * 1024 * KiB)));
  // A key may follow a chain of certificates. Under any other name it is a small file, with the key near the top.
  if (KEY_EXTENSION.test(extension)) {
    const bytes = unwrapped(readHead(source, Math.min(size, 1024 * KiB)));
    return secretKeyPacketEnd(bytes) === undefined ? privateKeyIn(bytes) : 'a private OpenPGP key';
  }
  if (size > 32 * KiB) return undefined;
  const bytes = unwrapped(readHead(source, size));
  return isSecretKeyExport(bytes) ? 'a private OpenPGP key' : privateKeyIn(bytes);
}

/** Keys are often kept in base64 for a secrets store, and Waybill signs with those too. */
function unwrapped(bytes: Buffer): Buffer {
  if (!/^[A-Za-z0-9+/]{60}/.test(bytes.toString('latin1', 0, 60))) return bytes;
  const text = bytes.toString('latin1');
  return /^[A-Za-z0-9+/=\s]+$/.test(text) ? Buffer.from(text, 'base64') : bytes;
}

function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1).toLowerCase();
}

/** Decoding is the costly part, and is needed only for UTF-16 or where one of the words occurs. */
function textWith(bytes: Buffer, words: readonly string[]): string {
  const wide = bytes[2] === 0 || bytes[3] === 0;
  return wide || words.some((word) => bytes.includes(word)) ? decodeText(bytes) : '';
}

function privateKeyIn(bytes: Buffer): string | undefined {
  if (isBinaryKey(bytes)) return 'a private key';
  const text = textWith(bytes, ['PRIVATE KEY', 'PuTTY-User', 'AGE-SECRET', 'LS0tLS1CRUdJTi']);
  if (text === '') return undefined;
  const wrapped = (text.match(WRAPPED_PEM) ?? []).map((value) => Buffer.from(value, 'base64').toString('latin1'));
  const holdsKey = STARTS_AS_KEY.test(text) || AGE_KEY.test(text) || [unescaped(text), ...wrapped].some(hasKeyBody);
  if (!holdsKey) return undefined;
  return /"private_key": *"-----BEGIN/.test(text) ? 'a cloud service key' : 'a private key';
}

/** A key in a JSON string, a variable or XML has its line ends escaped, sometimes twice. */
function unescaped(text: string): string {
  return text
    .replace(/\\{1,4}(?:[rn]|u000[ad])|`[rn]|&#(?:1[03]|x0?[ad]);/gi, '\n')
    .replace(/\\{1,4}\//g, '/')
    .replace(/\\{1,4}u002b/gi, '+');
}

/** A placeholder such as XXXXXXXX or PASTEYOURKEYHERE is no body, nor is a first line that trails off in dots. */
function hasKeyBody(text: string): boolean {
  return [...text.matchAll(KEY_WITH_BODY)].some(
    ([, body = '', dots]) =>
      new Set(body).size > 4 && /[a-z]/.test(body) && /[A-Z]/.test(body) && !(dots && body.length <= 76),
  );
}

/** A binary export starts with a Secret-Key packet: its tag, its length, a version, a time and an algorithm. */
function secretKeyPacketEnd(bytes: Buffer): number | undefined {
  const [tag, first = 0, second = 0] = bytes;
  const body = tag === 0x94 || (tag === 0xc5 && first < 192) ? 2 : tag === 0x95 || tag === 0xc5 ? 3 : undefined;
  if (body === undefined) return undefined;
  if (![4, 5, 6].includes(bytes[body] ?? 0) || ![1, 3, 17, 19, 22, 27, 28].includes(bytes[body + 5] ?? 0))
    return undefined;
  if (body === 2) return body + first;
  return body + (tag === 0x95 ? first * 256 + second : (first - 192) * 256 + second + 192);
}

/** Among many binary files one may start like a key by chance, so a User ID or a signature must come next. */
function isSecretKeyExport(bytes: Buffer): boolean {
  const end = secretKeyPacketEnd(bytes);
  return end !== undefined && [0xb4, 0xcd, 0x88, 0x89, 0xc2].includes(bytes[end] ?? 0);
}
