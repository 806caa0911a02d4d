import { json } from '@sigstore/core';
import seeds from '@sigstore/tuf/seeds.json' with { type: 'json' };
import type { Certificate } from '../../formats/sigstore/certificate.js';
import { tenantOf } from '../../formats/sigstore/identity.js';
import { type RootFinder, readTrustedRoots, type TrustedRoot } from '../../formats/sigstore/trusted-root.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { readBytes, sha256 } from '../../support/files.js';
import { createHttpClient, type HttpClient } from '../../support/http/client.js';
import { resolvePath } from '../../support/paths.js';
import { fail } from './errors.js';
import { endpoint } from './request.js';

const TARGET = 'trusted_root.json';
const PUBLIC_TUF = 'https://tuf-repo-cdn.sigstore.dev';
const GITHUB_TUF = 'https://tuf-repo.github.com';
/** Where the chain of GitHub's TUF roots is entered: a version, and the hash of its `signed` part in RFC 8785's form. */
const GITHUB_TUF_ROOT = { version: 9, sha256: 'afdd49110b71ca64d0077e656832fc348fc090320bcb10ec52f77880b828a3bb' };

/** The roots in the user's file, and no others. */
export async function rootsInFile(path: string, { cwd }: Context): Promise<RootFinder> {
  const roots = readTrustedRoots(await readBytes(resolvePath(cwd, path), 'key'), path);
  return async () => roots;
}

/**
 * The root of the instance that a certificate names, each loaded once. The public one is built in, and with `refresh`
 * brought up to date. GitHub's changes too often to be built in, and is always fetched.
 */
export function defaultRoots({ refresh }: { readonly refresh: boolean }, context: Context): RootFinder {
  const loaded = new Map<string, Promise<TrustedRoot[]>>();
  const load = async ({ instance, signer }: Certificate): Promise<TrustedRoot[]> => {
    if (instance === 'github') return gitHubRoot(signer.issuer, context);
    const current = refresh && instance === 'public' ? await currentPublicRoot(context) : undefined;
    if (current !== undefined) return current;
    context.reporter.notice(
      'Using the Sigstore trusted root that is built in. It cannot know of a key withdrawn since.',
    );
    return builtInRoot();
  };
  return (certificate) => {
    const roots = loaded.get(certificate.instance) ?? load(certificate);
    loaded.set(certificate.instance, roots);
    return roots;
  };
}

export function builtInRoot(): TrustedRoot[] {
  return readTrustedRoots(Buffer.from(seeds[PUBLIC_TUF].targets[TARGET], 'base64'), TARGET);
}

async function currentPublicRoot(context: Context): Promise<TrustedRoot[] | undefined> {
  const { fetchTufTarget, isUnreachable } = await import('./tuf.js');
  const mirror = context.env.WAYBILL_SIGSTORE_TUF_URL || PUBLIC_TUF;
  const first = Buffer.from(seeds[PUBLIC_TUF]['root.json'], 'base64');
  try {
    return readTrustedRoots(await fetchTufTarget(createHttpClient(context), mirror, first, TARGET), TARGET);
  } catch (error) {
    if (!(error instanceof WaybillError && isUnreachable(error))) throw error;
    context.reporter.warn(error.message);
    return undefined;
  }
}

async function gitHubRoot(issuer: string, context: Context): Promise<TrustedRoot[]> {
  if (tenantOf(issuer) !== undefined) {
    const message = `The signature is from ${tenantOf(issuer)}.ghe.com, which has a trusted root of its own.`;
    const hint =
      'Save the output of "gh attestation trusted-root --hostname HOST", and give that file as sigstore-root.';
    throw fail('SIGSTORE_TUF_FAILED', message, hint);
  }
  const { fetchTufTarget, tufFailure } = await import('./tuf.js');
  const http = createHttpClient(context);
  const mirror = context.env.WAYBILL_GITHUB_TUF_URL || GITHUB_TUF;
  const first = await pinnedGitHubRoot(http, mirror).catch((cause: unknown) => {
    throw tufFailure(mirror, cause);
  });
  return readTrustedRoots(await fetchTufTarget(http, mirror, first, TARGET), TARGET);
}

async function pinnedGitHubRoot(http: HttpClient, mirror: string): Promise<Buffer> {
  const name = `${GITHUB_TUF_ROOT.version}.root.json`;
  const reply = await http.request({ url: endpoint(mirror, `/${name}`) }, 'key');
  if (!reply.ok) throw new Error(`the server answered ${reply.status}`);
  const { signed } = reply.json() as { signed?: unknown };
  if (sha256(json.canonicalize(signed ?? null)) !== GITHUB_TUF_ROOT.sha256)
    throw new Error(`its ${name} is not GitHub's`);
  return reply.bytes;
}
