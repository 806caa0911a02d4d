import { invalid, notFound, page, refusal, releaseJson } from './github-json.js';

const FIELDS = {
  tag_name: 'tag',
  target_commitish: 'target',
  name: 'name',
  body: 'body',
  prerelease: 'prerelease',
  discussion_category_name: 'discussion',
};

export function visibleReleases({ repo, user }) {
  return repo.releases.filter((release) => !release.draft || user?.contents === 'write');
}

export function releaseById(call) {
  return visibleReleases(call).find((release) => release.id === Number(call.params.release_id));
}

function show(call, release, status = 200) {
  return release === undefined ? notFound() : { status, json: releaseJson(call, release) };
}

function fieldsOf(json) {
  const given = Object.entries(FIELDS).filter(([key]) => json[key] !== undefined);
  return Object.fromEntries(given.map(([key, field]) => [field, json[key]]));
}

function objection({ repo, user, json }, next, publishing) {
  if (json.make_latest !== undefined && !['true', 'false', 'legacy'].includes(json.make_latest)) {
    return refusal(422, 'Invalid request. make_latest is not a member of ["true", "false", "legacy"].');
  }
  if (json.make_latest === 'true' && (next.draft || next.prerelease)) {
    return invalid('Release', 'custom', 'make_latest', 'Latest release cannot be draft or prerelease.');
  }
  if (!next.tag) return invalid('Release', 'missing_field', 'tag_name');
  if (next.body?.length > 125_000) {
    return invalid('Release', 'custom', 'body', 'body is too long (maximum is 125000 characters)');
  }
  if (json.target_commitish && repo.commits?.has(json.target_commitish) === false) {
    return invalid('Release', 'invalid', 'target_commitish');
  }
  // An update that names no target is judged by the stored one.
  if (repo.workflowCommits.has(next.target) && user.workflows !== 'write') {
    return repo.workflowRefusal === 404 ? notFound() : refusal(403, 'Resource not accessible by integration');
  }
  if (json.discussion_category_name !== undefined) {
    if (!repo.discussionCategories.includes(json.discussion_category_name)) {
      return refusal(404, 'Discussion could not be created. Make sure you passed a valid category name.');
    }
    if (publishing && user.discussions !== 'write') return refusal(403, 'Resource not accessible by integration');
  }
  if (!publishing) return undefined;
  if (repo.published(next.tag)) return invalid('Release', 'already_exists', 'tag_name');
  if (repo.lockedTags.has(next.tag)) {
    return invalid('Release', 'custom', 'tag_name', 'tag_name was used by an immutable release');
  }
  if (!repo.tags.has(next.tag) && repo.tagRule?.test(next.tag)) {
    const message =
      'pre_receive Repository rule violations found\n\nCannot create ref due to creations being restricted.';
    return invalid('Release', 'custom', 'pre_receive', message);
  }
  return undefined;
}

function create(call) {
  const { repo, json, user } = call;
  const next = { ...fieldsOf(json), draft: json.draft ?? false, author: user.login, unlistedFor: repo.listLag };
  if (json.generate_release_notes) next.body = [next.body, generatedNotes(call)].filter(Boolean).join('\n\n');
  return (
    objection(call, next, !next.draft) ??
    show(call, repo.addRelease({ ...next, latest: json.make_latest !== 'false' }), 201)
  );
}

function update(call) {
  const { repo, json } = call;
  const release = releaseById(call);
  if (release === undefined) return notFound();
  const next = { ...release, ...fieldsOf(json), draft: json.draft ?? release.draft };
  if (next.draft && json.tag_name === undefined) next.tag = `untagged-${release.id}`;
  if (release.immutable && (next.draft || next.tag !== release.tag || next.target !== release.target)) {
    return invalid('Release', 'custom', 'tag_name', 'tag_name cannot be changed on an immutable release');
  }
  const publishing = release.draft && !next.draft;
  const refused = objection(call, next, publishing);
  if (refused) return refused;
  Object.assign(release, next);
  if (publishing) {
    // Only the category of the publishing request counts.
    release.discussion = json.discussion_category_name;
    repo.publish(release, json.make_latest !== 'false');
  } else if (json.make_latest === 'true') repo.latestId = release.id;
  else if (json.make_latest === 'false' && repo.latestId === release.id) {
    repo.latestId = repo.releases.findLast((other) => other !== release && !other.draft && !other.prerelease)?.id;
  }
  return show(call, release);
}

function remove(call) {
  const release = releaseById(call);
  if (release === undefined) return notFound();
  call.repo.releases.splice(call.repo.releases.indexOf(release), 1);
  return { status: 204 };
}

function generatedNotes({ repo, json }) {
  const previous = repo.releases.findLast(({ draft, tag }) => !draft && tag !== json.tag_name);
  const range = `${json.previous_tag_name ?? previous?.tag ?? 'start'}...${json.tag_name}`;
  // The target counts only for a tag that does not exist yet.
  const commit = repo.tags.get(json.tag_name)?.commit ?? json.target_commitish;
  if (typeof repo.generatedNotes === 'function') return repo.generatedNotes(commit);
  return repo.generatedNotes ?? `## What's Changed\n* A change\n\n**Full Changelog**: ${range}`;
}

function generate(call) {
  const { repo, json } = call;
  if (json.previous_tag_name !== undefined && !repo.tags.has(json.previous_tag_name)) {
    return refusal(400, 'Invalid previous_tag parameter');
  }
  return { status: 200, json: { name: json.tag_name, body: generatedNotes(call) } };
}

function list(call) {
  if (Number(call.url.searchParams.get('per_page') ?? 30) > call.repo.largestPage) {
    return refusal(504, "We couldn't respond to your request in time.");
  }
  const releases = visibleReleases(call).filter((release) => !(release.draft && release.unlistedFor-- > 0));
  if (call.repo.order === 'newest-first') releases.reverse();
  return page(call, releases, (release) => releaseJson(call, release));
}

export const releaseRoutes = {
  list: ['GET', '/releases', list],
  create: ['POST', '/releases', create],
  generate: ['POST', '/releases/generate-notes', generate],
  latest: ['GET', '/releases/latest', (call) => show(call, call.repo.latest())],
  byTag: ['GET', '/releases/tags/{tag}', (call) => show(call, call.repo.published(call.params.tag))],
  get: ['GET', '/releases/{release_id}', (call) => show(call, releaseById(call))],
  update: ['PATCH', '/releases/{release_id}', update],
  delete: ['DELETE', '/releases/{release_id}', remove],
};
