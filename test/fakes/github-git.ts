import { notFound, page, refusal } from './github-json.js';

function refJson(tag, { commit, object }) {
  return { ref: `refs/tags/${tag}`, object: object ? { type: 'tag', sha: object } : { type: 'commit', sha: commit } };
}

function ref({ repo, params: { tag } }) {
  return repo.tags.has(tag) ? { status: 200, json: refJson(tag, repo.tags.get(tag)) } : notFound();
}

function tagObject({ repo, params: { sha } }) {
  const [tag, found] = [...repo.tags].find(([, { object }]) => object === sha) ?? [];
  return found ? { status: 200, json: { tag, sha, object: { type: 'commit', sha: found.commit } } } : notFound();
}

function moveTag({ repo, json, params: { tag } }) {
  if (!repo.tags.has(tag)) return refusal(422, 'Reference does not exist');
  if (!/^[0-9a-f]{40}$/.test(json.sha)) return refusal(422, 'The sha parameter must be exactly 40 characters');
  if (repo.lockedTags.has(tag) || repo.tagRule?.test(tag)) {
    return refusal(422, 'Repository rule violations found\n\nCannot update this protected ref.');
  }
  if (json.force !== true) return refusal(422, 'Update is not a fast forward');
  repo.addTag(tag, json.sha);
  return { status: 200, json: refJson(tag, repo.tags.get(tag)) };
}

const deploymentJson = ({ statuses: _, ...deployment }) => deployment;

function deploy({ repo, json }) {
  const sha = repo.tags.get(json.ref)?.commit ?? (/^[0-9a-f]{40}$/.test(json.ref) ? json.ref : undefined);
  if (sha === undefined) return refusal(422, `No ref found for: ${json.ref}`);
  // By default GitHub merges the default branch in, and wants every check green: the running job's too.
  if (json.auto_merge !== false) return { status: 202, json: { message: 'Auto-merged main into the ref.' } };
  if (json.required_contexts?.length !== 0) return refusal(409, 'Conflict: Commit status checks failed.');
  const { ref, environment = 'production', task = 'deploy', payload = {}, description = null } = json;
  const deployment = { id: repo.nextId(), sha, ref, environment, task, payload, description, statuses: [] };
  repo.deployments.push(deployment);
  return { status: 201, json: deploymentJson(deployment) };
}

function deployments(call) {
  const filters = ['sha', 'ref', 'task', 'environment'].filter((key) => call.url.searchParams.has(key));
  const found = call.repo.deployments.filter((one) =>
    filters.every((key) => one[key] === call.url.searchParams.get(key)),
  );
  return page(call, found.reverse(), deploymentJson);
}

function withDeployment(handle) {
  return (call) => {
    const deployment = call.repo.deployments.find(({ id }) => id === Number(call.params.deployment_id));
    return deployment === undefined ? notFound() : handle(call, deployment);
  };
}

function addStatus({ repo, json }, { statuses }) {
  const states = ['error', 'failure', 'inactive', 'in_progress', 'queued', 'pending', 'success'];
  if (!states.includes(json.state) || json.description?.length > 140) return refusal(422, 'Validation Failed');
  statuses.push({ id: repo.nextId(), ...json });
  return { status: 201, json: statuses.at(-1) };
}

const listStatuses = (call, { statuses }) => page(call, statuses.toReversed(), (status) => status);

export const gitRoutes = {
  repository: [
    'GET',
    '',
    ({ repo }) => ({
      status: 200,
      json: { full_name: repo.name, private: repo.private, default_branch: repo.defaultBranch },
    }),
  ],
  ref: ['GET', '/git/ref/tags/{tag}', ref],
  tagObject: ['GET', '/git/tags/{sha}', tagObject],
  moveTag: ['PATCH', '/git/refs/tags/{tag}', moveTag],
  deploy: ['POST', '/deployments', deploy],
  deployments: ['GET', '/deployments', deployments],
  addStatus: ['POST', '/deployments/{deployment_id}/statuses', withDeployment(addStatus)],
  statuses: ['GET', '/deployments/{deployment_id}/statuses', withDeployment(listStatuses)],
};
