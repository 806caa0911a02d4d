import { createHash, createPublicKey, generateKeyPairSync, randomBytes, verify, X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { dsse } from '@sigstore/core';
import {
  fulcioHandler,
  initializeCA,
  initializeCTLog,
  initializeTLog,
  initializeTSA,
  tsaHandler,
} from '@sigstore/mock';
import { scratch } from '../support/scratch.js';
import { QUICK_RETRIES, startServer } from './file-server.js';

export const ISSUER = 'https://token.actions.githubusercontent.com';
export const WORKFLOW = 'octo/demo/.github/workflows/release.yml';
export const REQUEST_TOKEN = 'fake-token-that-may-ask-for-an-identity';

/** The claims of a run of `repository` for a tag. `more` overrides them. */
export function runClaims(repository = 'octo/demo', more = {}) {
  const ref = more.ref ?? 'refs/tags/v1.2.3';
  const workflow = `${repository}/.github/workflows/release.yml@${ref}`;
  return {
    iss: ISSUER,
    sub: `repo:${repository}:ref:${ref}`,
    repository,
    repository_id: '1001',
    repository_owner: repository.split('/')[0],
    repository_owner_id: '11',
    repository_visibility: 'public',
    ref,
    sha: 'a'.repeat(40),
    event_name: 'push',
    runner_environment: 'github-hosted',
    workflow: 'Release',
    workflow_ref: workflow,
    workflow_sha: 'a'.repeat(40),
    job_workflow_ref: workflow,
    job_workflow_sha: 'b'.repeat(40),
    run_id: '42',
    run_attempt: '1',
    ...more,
  };
}

/**
 * A runner's token service, Fulcio, Rekor and a timestamp authority on one loopback port. @sigstore/mock does the
 * cryptography; the checks of each request, which it lacks, are here.
 *
 * `env` is that of a job with `id-token: write`, whose tokens have `claims`. `options` sign with a log, and
 * `timestampOptions` as GitHub's instance does, with a timestamp alone. `fail(route, ...faults)` spoils the next
 * requests, one fault each: a status, or a function of the route's own handler that gives the reply.
 */
export async function startSigstore() {
  const keys = () => generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const faults = new Map();
  // The mock cannot write a time that has milliseconds.
  const clock = new Date();
  const served = await startServer(async (request, response) => {
    const url = new URL(request.url, served.url);
    const name = Object.keys(routes).find((key) => routes[key][0].test(url.pathname));
    const body = await text(request);
    clock.setTime(Math.floor(Date.now() / 1000) * 1000 + sigstore.clockAheadMs);
    sigstore.calls.push(name);
    const act = async () => routes[name]?.[1]({ url, body, headers: request.headers }) ?? [404, 'not found'];
    const fault = faults.get(name)?.shift();
    const answer = typeof fault === 'number' ? async () => [fault, { message: `refused ${body}` }] : (fault ?? act);
    const [status, reply, headers] = await answer(act).catch((error) => [400, { message: error.message }]);
    const isJson = typeof reply === 'object' && !Buffer.isBuffer(reply);
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(isJson ? JSON.stringify(reply) : reply);
  });
  const ctLog = await initializeCTLog(keys(), clock);
  const ca = await initializeCA(keys(), ctLog, clock);
  const unloggedCa = await initializeCA(keys(), undefined, clock);
  const log = await initializeTLog(served.url, keys(), clock);
  const tsa = await initializeTSA(keys(), clock);
  const entries = new Map();

  const certify =
    (issuing) =>
    async ({ body, headers }) => {
      const { credentials, publicKeyRequest } = JSON.parse(body);
      const claims = sigstore.tokens.get(credentials?.oidcIdentityToken ?? headers.authorization?.split(' ')[1]);
      if (claims?.aud !== 'sigstore') return [401, { message: 'There was an error processing the identity token' }];
      const proof = Buffer.from(publicKeyRequest.proofOfPossession, 'base64');
      const key = createPublicKey(publicKeyRequest.publicKey.content);
      if (!verify('sha256', Buffer.from(claims.email ?? claims.sub), key, proof))
        return [400, { message: 'bad proof' }];
      const oidcIdentityToken = jwtOf({
        ...claims,
        san: claims.email ?? `https://github.com/${claims.job_workflow_ref}`,
      });
      const request = JSON.stringify({ credentials: { oidcIdentityToken }, publicKeyRequest });
      const { statusCode, response } = await fulcioHandler(issuing, { subjectClaim: 'san' }).fn(request);
      return [statusCode === 201 ? 200 : statusCode, response];
    };
  const routes = {
    token: [
      /^\/token$/,
      ({ url, headers }) =>
        /^bearer (.*)/i.exec(headers.authorization)?.[1] === REQUEST_TOKEN && url.searchParams.has('api-version')
          ? [200, { value: sigstore.token({ ...sigstore.claims, aud: url.searchParams.get('audience') }) }]
          : [401, { message: 'Unauthorized' }],
    ],
    fulcio: [/^\/api\/v2\/signingCert$/, certify(ca)],
    // cosign asks here when it writes its older forms.
    oldFulcio: [
      /^\/api\/v1\/signingCert$/,
      async ({ body, headers }) => {
        const { publicKey, signedEmailAddress: proofOfPossession } = JSON.parse(body);
        const key = Buffer.from(publicKey.content, 'base64');
        const content = key.includes('-----BEGIN')
          ? String(key)
          : `-----BEGIN PUBLIC KEY-----\n${publicKey.content}\n-----END PUBLIC KEY-----\n`;
        const publicKeyRequest = { publicKey: { algorithm: 'ECDSA', content }, proofOfPossession };
        const [status, reply] = await certify(ca)({ body: JSON.stringify({ publicKeyRequest }), headers });
        if (status !== 200) return [status, reply];
        return [201, JSON.parse(reply).signedCertificateEmbeddedSct.chain.certificates.join('\n')];
      },
    ],
    unloggedFulcio: [/^\/unlogged\/api\/v2\/signingCert$/, certify(unloggedCa)],
    rekor: [
      /^\/api\/v1\/log\/entries$/,
      async ({ body }) => {
        const stored = storedForm(JSON.parse(body));
        const id = sha256(JSON.stringify(stored));
        const headers = { etag: id, location: `/api/v1/log/entries/${id}` };
        if (entries.has(id)) return [409, { message: 'an equivalent entry already exists' }, headers];
        entries.set(id, { [id]: Object.values(await log.log(stored))[0] });
        return [201, entries.get(id), headers];
      },
    ],
    search: [
      /^\/api\/v1\/log\/entries\/retrieve$/,
      ({ body }) => [
        200,
        JSON.parse(body).entries.flatMap((one) => entries.get(sha256(JSON.stringify(storedForm(one)))) ?? []),
      ],
    ],
    entry: [/^\/api\/v1\/log\/entries\/\w+$/, ({ url }) => [200, entries.get(url.pathname.split('/').at(-1))]],
    timestamp: [
      /^\/api\/v1\/timestamp$/,
      async ({ body }) => {
        const { statusCode, response, contentType = 'text/plain' } = await tsaHandler(tsa).fn(body);
        return [statusCode, response, { 'content-type': contentType }];
      },
    ],
  };

  const validFor = { start: '2020-01-01T00:00:00Z' };
  const chain = (...ders) => ({
    uri: served.url,
    certChain: { certificates: ders.map((der) => ({ rawBytes: base64(der) })) },
    validFor,
  });
  const logKey = ({ publicKey }) => ({
    baseUrl: served.url,
    hashAlgorithm: 'SHA2_256',
    publicKey: { rawBytes: base64(publicKey), keyDetails: 'PKIX_ECDSA_P256_SHA_256', validFor },
    logId: { keyId: base64(Buffer.from(sha256(publicKey), 'hex')) },
  });
  const root = (issuing, logs) => ({
    mediaType: 'application/vnd.dev.sigstore.trustedroot+json;version=0.1',
    certificateAuthorities: [chain(issuing.rootCertificate)],
    timestampAuthorities: [chain(tsa.intCertificate, tsa.rootCertificate)],
    ...logs,
  });
  const service = (path = '') => [{ url: served.url + path, majorApiVersion: 1, validFor, operator: 'loopback' }];
  const config = (services) => ({
    mediaType: 'application/vnd.dev.sigstore.signingconfig.v0.2+json',
    rekorTlogConfig: { selector: 'ANY' },
    tsaConfig: { selector: 'ANY' },
    ...services,
  });
  const tsaUrls = service('/api/v1/timestamp');
  const files = {
    'root.json': root(ca, { tlogs: [logKey(log)], ctlogs: [logKey(ctLog)] }),
    'config.json': config({ caUrls: service(), rekorTlogUrls: service() }),
    'both-config.json': config({ caUrls: service(), rekorTlogUrls: service(), tsaUrls }),
    'timestamp-root.json': root(unloggedCa),
    'timestamp-config.json': config({ caUrls: service('/unlogged'), tsaUrls }),
  };
  // gh reads a root only from one line that ends in a newline.
  const folder = scratch(
    Object.fromEntries(Object.entries(files).map(([name, json]) => [name, `${JSON.stringify(json)}\n`])),
  );
  const options = (configName, rootName) => ({
    sigstoreConfig: join(folder, configName),
    sigstoreRoot: join(folder, rootName),
  });

  const sigstore = {
    url: served.url,
    close: served.close,
    env: {
      ...QUICK_RETRIES,
      ACTIONS_ID_TOKEN_REQUEST_URL: `${served.url}/token?api-version=2.0`,
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: REQUEST_TOKEN,
    },
    options: options('config.json', 'root.json'),
    timestampOptions: options('timestamp-config.json', 'timestamp-root.json'),
    bothOptions: options('both-config.json', 'root.json'),
    claims: runClaims(),
    clockAheadMs: 0,
    /** The claims of every token so far, by its text. */
    tokens: new Map(),
    /** The route of every request so far. */
    calls: [],
    token(claims) {
      const now = Math.floor(Date.now() / 1000);
      const whole = { aud: 'sigstore', iat: now, exp: now + 3600, ...claims };
      const jwt = jwtOf(whole);
      sigstore.tokens.set(jwt, whole);
      return jwt;
    },
    fail: (route, ...list) => void faults.set(route, list),
    reset() {
      faults.clear();
      Object.assign(sigstore, { claims: runClaims(), clockAheadMs: 0, calls: [] });
    },
  };
  return sigstore;
}

/** What Rekor keeps of a proposed entry. Like Rekor, it refuses an envelope whose signature is wrong. */
function storedForm({ apiVersion, kind, spec }) {
  if (kind === 'hashedrekord') {
    const { data, signature } = spec;
    const hash = { algorithm: data.hash.algorithm, value: data.hash.value };
    const publicKey = { content: signature.publicKey.content };
    return { apiVersion, kind, spec: { data: { hash }, signature: { content: signature.content, publicKey } } };
  }
  const { envelope, verifiers } = spec.proposedContent;
  const { payload, payloadType, signatures } = JSON.parse(envelope);
  const bytes = Buffer.from(payload, 'base64');
  const { publicKey } = new X509Certificate(Buffer.from(verifiers[0], 'base64'));
  if (
    !verify('sha256', dsse.preAuthEncoding(payloadType, bytes), publicKey, Buffer.from(signatures[0].sig, 'base64'))
  ) {
    throw new Error('could not verify envelope');
  }
  const hashOf = (data) => ({ algorithm: 'sha256', value: sha256(data) });
  const signed = [{ signature: signatures[0].sig, verifier: verifiers[0] }];
  return { apiVersion, kind, spec: { envelopeHash: hashOf(envelope), payloadHash: hashOf(bytes), signatures: signed } };
}

function jwtOf(claims) {
  const parts = [JSON.stringify({ alg: 'RS256', typ: 'JWT' }), JSON.stringify(claims), randomBytes(32)];
  return parts.map((part) => Buffer.from(part).toString('base64url')).join('.');
}

function sha256(data) {
  return createHash('sha256').update(data).digest('hex');
}

function base64(bytes) {
  return Buffer.from(bytes).toString('base64');
}
