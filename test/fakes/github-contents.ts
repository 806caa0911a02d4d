import { notFound, refusal } from './github-json.js';
import { hashOf } from './github-state.js';

/** A repository's default branch: `repo.contents` maps paths to text. Each commit is added to `repo.commitLog`. */
function contentsOf(repo) {
  repo.contents ??= {};
  repo.commitLog ??= [];
  return repo.contents;
}

const blobId = (text) => hashOf('sha1', `blob ${Buffer.byteLength(text)}\0${text}`);

function getContents({ repo, params: { path } }) {
  const contents = contentsOf(repo);
  if (Object.keys(contents).length === 0) return refusal(404, 'This repository is empty.');
  if (Object.hasOwn(contents, path)) {
    const content = Buffer.from(contents[path])
      .toString('base64')
      .replace(/.{1,60}/g, '$&\n');
    return { status: 200, json: { type: 'file', path, sha: blobId(contents[path]), encoding: 'base64', content } };
  }
  const prefix = path === '' ? '' : `${path}/`;
  const inside = Object.keys(contents).filter((one) => one.startsWith(prefix));
  const names = new Set(inside.map((one) => one.slice(prefix.length).split('/')[0]));
  const json = [...names].map((name) => ({ name, type: Object.hasOwn(contents, prefix + name) ? 'file' : 'dir' }));
  return names.size === 0 ? notFound() : { status: 200, json };
}

function putContents({ repo, json, params: { path } }) {
  const contents = contentsOf(repo);
  const exists = Object.hasOwn(contents, path);
  if (!json.message || json.content === undefined) return refusal(422, 'Invalid request.');
  if (json.branch !== undefined && Object.keys(contents).length === 0) return refusal(404, 'Branch not found');
  if (repo.protectedBranch) {
    return refusal(409, 'Repository rule violations found\n\nChanges must be made through a pull request.');
  }
  if (exists && json.sha === undefined) return refusal(422, 'Invalid request.\n\n"sha" wasn\'t supplied.');
  if (exists && json.sha !== blobId(contents[path])) return refusal(409, `${path} does not match ${json.sha}`);
  contents[path] = Buffer.from(json.content, 'base64').toString();
  repo.commitLog.push(json.message);
  return { status: exists ? 200 : 201, json: { content: { path, sha: blobId(contents[path]) }, commit: {} } };
}

export const contentsRoutes = {
  getContents: ['GET', '/contents/{path}', getContents],
  putContents: ['PUT', '/contents/{path}', putContents],
};
