import snappy from 'snappyjs';
import { notFound, refusal } from './github-json.js';

const PAGE_SIZE = 2;

function statementOf(bundle) {
  return JSON.parse(Buffer.from(bundle.dsseEnvelope.payload, 'base64').toString());
}

function store({ repo, json: { bundle } }) {
  if (!repo.storesAttestations) return refusal(403, 'Feature not available for user-owned private repositories.');
  if (bundle?.dsseEnvelope === undefined) return refusal(422, 'Invalid Argument - bundle must contain a DSSE envelope');
  const { buildType, externalParameters } = statementOf(bundle).predicate.buildDefinition;
  if (buildType !== 'https://actions.github.io/buildtypes/workflow/v1') return refusal(422, 'Unsupported build type');
  if (externalParameters.workflow.repository !== `https://github.com/${repo.name}`)
    return refusal(422, 'Values do not match');
  return { status: 201, json: { id: repo.attestations.push(bundle) } };
}

/** Pages are short whatever is asked for, and bundles come only by their address, as they do since July 2026. */
function list({ repo, url, urls, params }) {
  const found = [...repo.attestations.keys()].filter((index) =>
    statementOf(repo.attestations[index]).subject.some(
      ({ digest }) => `sha256:${digest.sha256}` === params.subject_digest,
    ),
  );
  if (found.length === 0) return notFound();
  const start = Number(url.searchParams.get('after') ?? 0);
  const next = `<${url.origin}${url.pathname}?per_page=${PAGE_SIZE}&after=${start + PAGE_SIZE}>; rel="next"`;
  const attestations = found.slice(start, start + PAGE_SIZE).map((index) => ({
    initiator: 'user',
    bundle: null,
    bundle_url: `${urls.storage}/${repo.name}/bundles/${index}?sig=x`,
  }));
  return { status: 200, json: { attestations }, headers: start + PAGE_SIZE < found.length ? { link: next } : {} };
}

function download({ repo, params, headers }) {
  if (headers.authorization !== undefined) return refusal(400, 'Only one authentication mechanism is allowed');
  return { status: 200, bytes: snappy.compress(Buffer.from(JSON.stringify(repo.attestations[params.index]))) };
}

export const attestationRoutes = {
  attest: ['POST', '/attestations', store],
  attestations: ['GET', '/attestations/{subject_digest}', list],
};

export const bundleRoutes = { bundle: ['GET', '/bundles/{index}', download] };
