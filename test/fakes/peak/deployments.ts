import { randomUUID } from 'node:crypto';
import { groupOf, METADATA, releaseOf, specOf } from './specs.js';
import { checkValues, finalValues, masked } from './values.js';
import { demand, found, jsonBody, namePrefix, page, shaped } from './wire.js';

function liveOf({ revisions }) {
  return revisions.findLast(({ status }) => status === 'deployed');
}

/** Each block of an app's live revision is a deployment too. */
function allDeployments(tenant) {
  const inside = (parent) =>
    (parent.spec.kind === 'app' ? (liveOf(parent)?.blocks ?? []) : []).map((block) => ({
      id: parent.blockIds[block.name],
      parent: { id: parent.id },
      spec: block.spec,
      metadata: { name: block.name },
      revisions: [{ ...liveOf(parent), release: block.release, blocks: [block] }],
    }));
  return [...tenant.deployments, ...tenant.deployments.flatMap(inside)];
}

function deploymentOf(tenant, group, id) {
  demand(/^[0-9a-f-]{36}$/.test(id), 'the id must be a UUID');
  const matches = (each) => each.id === id && (group === undefined || groupOf(each.spec) === group);
  return found(allDeployments(tenant).find(matches), `deployment ${id}`);
}

function chooseBlocks(tenant, release, { includes = [], excludes = [] }) {
  for (const entry of [...includes, ...excludes]) {
    specOf(tenant, 'blocks', shaped(entry, 'includes and excludes', ['id!', 'releaseVersion']).id);
  }
  const versions = new Map(release.config.map((entry) => [entry.id, entry.release.version]));
  for (const { id } of excludes) versions.delete(id);
  for (const { id, releaseVersion } of includes) versions.set(id, releaseVersion);
  return [...versions].map(([id, version]) => {
    const spec = specOf(tenant, 'blocks', id);
    return { spec, name: spec.metadata.name, release: releaseOf(spec, version) };
  });
}

function addRevision(tenant, deployment, wanted, choice, body) {
  const { spec, revisions } = deployment;
  demand(revisions.at(-1)?.status !== 'deploying', 'the deployment is busy', 409);
  const release = releaseOf(spec, wanted && shaped(wanted, 'release', ['version!']).version);
  const app = spec.kind === 'app' ? { release, values: structuredClone(body.appParameters ?? {}) } : undefined;
  if (app) checkValues(release, app.values, 'appParameters');
  const blocks = app ? chooseBlocks(tenant, release, choice) : [{ spec, name: spec.metadata.name, release }];
  for (const block of blocks) {
    block.own = structuredClone((app ? body.parameters?.[block.name] : body.parameters) ?? {});
    checkValues(block.release, block.own, `parameters of ${block.name}`);
    block.deployed = finalValues(block.release, block.own, app);
    deployment.blockIds[block.name] ??= randomUUID();
  }
  const { notes } = shaped(body.revision, 'revision', ['notes!']);
  const progress = { status: 'deploying', polls: tenant.polls, outcome: tenant.outcomes.shift() ?? 'deployed' };
  revisions.push({ id: randomUUID(), revision: revisions.length + 1, notes, release, app, blocks, body, ...progress });
  return { id: deployment.id, revision: revisions.length };
}

/** A revision settles after it has been looked at a few times. */
function poll(deployment, revision) {
  if (revision.status !== 'deploying' || revision.polls-- > 0) return revision;
  if (revision.outcome === 'deployed') Object.assign(liveOf(deployment) ?? {}, { status: 'superseded' });
  return Object.assign(revision, { status: revision.outcome });
}

function describeRevision({ spec }, { id, revision, status, notes, release, blocks }) {
  const values = Object.fromEntries(blocks.map((block) => [block.name, masked(block.release, block.deployed)]));
  const parameters = spec.kind === 'app' ? values : values[spec.metadata.name];
  return { id, revision, status, notes, spec: { id: spec.id, release: { version: release.version } }, parameters };
}

function describe({ id, parent, metadata, spec, revisions, blockIds }) {
  const { revision, status, release, blocks } = revisions.at(-1);
  const part = ({ name, spec }) => ({ deploymentId: blockIds[name], kind: spec.kind, name, status });
  return {
    id,
    parent,
    kind: spec.kind,
    metadata: { status, ...metadata },
    spec: { id: spec.id, release: { version: release.version } },
    latestRevision: { revision, status, ...(spec.kind === 'app' && { blocks: blocks.map(part) }) },
  };
}

export const deploymentRoutes = {
  'GET /v1/(apps|blocks)/deployments/': (tenant, request, group) => {
    const deployments = allDeployments(tenant).filter(({ spec }) => groupOf(spec) === group);
    return page(tenant, request, 'deployments', deployments.filter(namePrefix(request)).map(describe), ['name']);
  },
  'GET /v1/(apps|blocks)/deployments/:id': (tenant, _, group, id) => describe(deploymentOf(tenant, group, id)),
  'POST /v1/(apps|blocks)/deployments/': (tenant, request, group) => {
    const appOnly = (...keys) => (group === 'apps' ? keys : []);
    const body = jsonBody(request, ['metadata!', 'spec!', 'revision!', 'parameters', ...appOnly('appParameters')]);
    const metadata = shaped(body.metadata, 'metadata', METADATA);
    shaped(body.spec, 'spec', ['id!', 'release', ...appOnly('includes', 'excludes')]);
    // Nothing says that names of deployments are unique, so a request that is sent twice makes two.
    const spec = specOf(tenant, group, body.spec.id);
    const deployment = { id: randomUUID(), metadata, spec, revisions: [], blockIds: {} };
    addRevision(tenant, deployment, body.spec.release, body.spec, body);
    tenant.deployments.push(deployment);
    return { id: deployment.id };
  },
  'POST /v1/(apps|blocks)/deployments/:id/revisions': (tenant, request, group, id) => {
    const appOnly = group === 'apps' ? ['appParameters', 'blocksConfig'] : [];
    const body = jsonBody(request, ['release', 'revision!', 'parameters', ...appOnly]);
    const choice = shaped(body.blocksConfig ?? {}, 'blocksConfig', ['includes', 'excludes']);
    return addRevision(tenant, deploymentOf(tenant, group, id), body.release, choice, body);
  },
  'GET /v1/(apps|blocks)/deployments/:id/revisions': (tenant, request, group, id) => {
    const revisions = deploymentOf(tenant, group, id).revisions.map(({ revision, status }) => ({ revision, status }));
    return page(tenant, request, tenant.revisionsKey, revisions.reverse());
  },
  'GET /v1/(apps|blocks)/deployments/:id/revisions/:number': (tenant, _, group, id, number) => {
    const deployment = deploymentOf(tenant, group, id);
    const revision = found(deployment.revisions[Number(number) - 1], `revision ${number}`);
    return describeRevision(deployment, poll(deployment, revision));
  },
  'GET /v1/deployments/:id/parameters/run': (tenant, _, id) => {
    const deployment = deploymentOf(tenant, undefined, id);
    const { app, blocks } = found(liveOf(deployment), 'a live revision');
    if (deployment.spec.kind === 'app') return app.values.run ?? {};
    return finalValues(blocks[0].release, blocks[0].own, app).run;
  },
  'PATCH /v2/deployments/:id/parameters/run': (tenant, request, id) => {
    const deployment = deploymentOf(tenant, undefined, id);
    const { app, blocks } = found(liveOf(deployment), 'a live revision');
    const isApp = deployment.spec.kind === 'app';
    const body = jsonBody(request, isApp ? ['appParameters', 'parameters'] : ['parameters!']);
    const changes = Object.entries(isApp ? (body.parameters ?? {}) : { [blocks[0].name]: body.parameters }).map(
      ([name, run]) => {
        const block = blocks.find((each) => each.name === name);
        demand(block, `parameters.${name} is not a block of the deployment`);
        return [block.release, block.own, run];
      },
    );
    if (isApp) changes.push([app.release, app.values, body.appParameters ?? {}]);
    for (const [release, , run] of changes) checkValues(release, { run }, 'parameters');
    for (const [, values, run] of changes) values.run = { ...values.run, ...run };
    return body;
  },
};
