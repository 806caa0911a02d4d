import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const SERVICE = '/twirp/github.actions.results.api.v1.ArtifactService/';
const TWIRP_CODES = {
  400: 'invalid_argument',
  401: 'unauthenticated',
  403: 'permission_denied',
  404: 'not_found',
  409: 'already_exists',
};

class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * GitHub's workflow artifact service and its blob store, on loopback.
 *
 * - `job({ run, attempt })` gives the variables that a runner hands to one job's actions.
 * - `artifacts` holds what was finalized: `{ id, name, run, attempt, bytes, digest, expiresAt, blocks }`.
 * - `calls` lists the methods called; `failNext(method, status, message)` refuses one call, or with `PutBlob` one upload.
 * - GitHub does not document whether a name may come again in a later attempt of a run, and users report both.
 *   `namesPerAttempt` picks: by default a name is taken for the whole run.
 */
export async function startArtifactService({ namesPerAttempt = false } = {}) {
  const jobs = new Map();
  const artifacts = [];
  const uploads = [];
  const calls = [];
  const faults = [];
  let nextId = 7001;

  const signed = (artifact, permission) =>
    `${origin}/account/results/${artifact.blob}.zip?sp=${permission}&sig=${artifact.signatures[permission]}`;
  const find = (list, request) => {
    const found = list.find(
      ({ run, job, name }) =>
        run === request.workflow_run_backend_id && job === request.workflow_job_run_backend_id && name === request.name,
    );
    if (found === undefined) throw new Refusal(404, 'artifact not found');
    return found;
  };
  const requireOwnJob = (request, caller) => {
    if (request.workflow_job_run_backend_id !== caller.job) throw new Refusal(403, 'the token is for another job');
  };

  const methods = {
    CreateArtifact(request, caller) {
      requireOwnJob(request, caller);
      if (!request.name || /["<>:|*?\\/\r\n]/.test(request.name)) throw new Refusal(400, 'invalid artifact name');
      if (request.version !== 7 || !request.mime_type) throw new Refusal(400, 'version 7 needs a mime_type');
      const clashes = ({ run, attempt, name }) =>
        run === caller.run && name === request.name && (!namesPerAttempt || attempt === caller.attempt);
      if ([...artifacts, ...uploads].some(clashes)) {
        throw new Refusal(409, 'an artifact with this name already exists on the workflow run');
      }
      const upload = {
        ...caller,
        name: request.name,
        expiresAt: request.expires_at,
        blob: randomUUID(),
        signatures: { w: randomUUID(), r: randomUUID() },
        blocks: new Map(),
      };
      uploads.push(upload);
      return { ok: true, signed_upload_url: signed(upload, 'w') };
    },
    FinalizeArtifact(request, caller) {
      requireOwnJob(request, caller);
      const upload = find(uploads, request);
      if (upload.bytes === undefined) throw new Refusal(404, 'no block list was committed');
      if (request.size !== String(upload.bytes.length)) throw new Refusal(400, 'the size is not that of the blob');
      const digest = `sha256:${createHash('sha256').update(upload.bytes).digest('hex')}`;
      if (request.hash !== digest) throw new Refusal(400, 'the hash is not that of the blob');
      uploads.splice(uploads.indexOf(upload), 1);
      artifacts.push(Object.assign(upload, { id: nextId++, digest, createdAt: new Date(nextId * 1000).toISOString() }));
      return { ok: true, artifact_id: String(upload.id) };
    },
    ListArtifacts: ({ name_filter, id_filter }, caller) => ({
      artifacts: artifacts
        .filter(({ run, name }) => run === caller.run && name === (name_filter ?? name))
        .filter(({ id }) => id === Number(id_filter ?? id))
        .map((artifact) => ({
          workflow_run_backend_id: artifact.run,
          workflow_job_run_backend_id: artifact.job,
          database_id: String(artifact.id),
          name: artifact.name,
          size: String(artifact.bytes.length),
          created_at: artifact.createdAt,
          digest: artifact.digest,
        })),
    }),
    GetSignedArtifactURL: (request) => ({ signed_url: signed(find(artifacts, request), 'r') }),
    DeleteArtifact(request) {
      const [gone] = artifacts.splice(artifacts.indexOf(find(artifacts, request)), 1);
      return { ok: true, artifact_id: String(gone.id) };
    },
  };

  function failIfAsked(method) {
    const fault = faults.findIndex((each) => each.method === method);
    if (fault >= 0) throw faults.splice(fault, 1)[0].refusal;
  }

  function answerCall(request, url, body, response) {
    const method = url.pathname.slice(SERVICE.length);
    calls.push(method);
    const caller = jobs.get(request.headers.authorization);
    if (caller === undefined) throw new Refusal(401, 'unknown token');
    if (request.method !== 'POST' || !Object.hasOwn(methods, method)) throw new Refusal(404, 'no such method');
    failIfAsked(method);
    const message = JSON.parse(body);
    if (message.workflow_run_backend_id !== caller.run) throw new Refusal(403, 'the token is for another run');
    const reply = JSON.stringify(methods[method](message, caller));
    response.writeHead(200, { 'content-type': 'application/json' }).end(reply);
  }

  function answerBlob(request, url, body, response) {
    const [holders, permission] = request.method === 'PUT' ? [uploads, 'w'] : [artifacts, 'r'];
    const blob = holders.find((each) => url.pathname === `/account/results/${each.blob}.zip`);
    if (blob === undefined) throw new Refusal(404, 'no such blob');
    if (request.headers.authorization !== undefined) throw new Refusal(400, 'a signed URL takes no token');
    if (url.searchParams.get('sig') !== blob.signatures[permission]) throw new Refusal(403, 'wrong signature');
    if (permission === 'r') {
      const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(blob.name)}.zip`;
      return response.writeHead(200, { 'content-type': blob.type, 'content-disposition': disposition }).end(blob.bytes);
    }
    failIfAsked('PutBlob');
    const step = url.searchParams.get('comp');
    if (step === 'block') blob.blocks.set(url.searchParams.get('blockid'), body);
    else if (step === 'blocklist') {
      const listed = [...body.toString().matchAll(/<(?:Latest|Uncommitted)>(.*?)</g)];
      const blocks = listed.map(([, id]) => blob.blocks.get(id));
      if (blocks.includes(undefined)) throw new Refusal(400, 'the list names a block that was not sent');
      Object.assign(blob, { bytes: Buffer.concat(blocks), type: request.headers['x-ms-blob-content-type'] });
    } else throw new Refusal(400, 'a blob is uploaded in blocks');
    response.writeHead(201).end();
  }

  const server = createServer(async (request, response) => {
    try {
      const url = new URL(request.url, origin);
      const answer = url.pathname.startsWith(SERVICE) ? answerCall : answerBlob;
      answer(request, url, await buffer(request), response);
    } catch (error) {
      const status = error.status ?? 400;
      response.writeHead(status, { 'content-type': 'application/json' });
      response.end(JSON.stringify({ code: TWIRP_CODES[status] ?? 'internal', msg: error.message }));
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  return {
    url: origin,
    artifacts,
    calls,
    job({ run = '4242', attempt = 1 } = {}) {
      const job = randomUUID();
      const claims = [{ alg: 'none' }, { scp: `Actions.GenericRead:${run} Actions.Results:${run}:${job}` }];
      const token = `${claims.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')}.fake`;
      jobs.set(`Bearer ${token}`, { run, job, attempt });
      return {
        ACTIONS_RESULTS_URL: `${origin}/`,
        ACTIONS_RUNTIME_TOKEN: token,
        GITHUB_RUN_ID: run,
        GITHUB_RUN_ATTEMPT: String(attempt),
        // The client takes any host but github.com, *.ghe.com and *.localhost for Enterprise Server.
        GITHUB_SERVER_URL: 'http://github.localhost',
      };
    },
    failNext(method, status, message) {
      faults.push({ method, refusal: new Refusal(status, message) });
    },
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
