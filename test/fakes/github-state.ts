import { createHash } from 'node:crypto';

export const HEAD_COMMIT = 'c0ffee'.padEnd(40, '0');

export function hashOf(algorithm, data) {
  return createHash(algorithm).update(data).digest('hex');
}

/** The name that GitHub stores an upload under. */
export function storedName(name) {
  let stored = name.normalize('NFD').replace(/\p{M}/gu, '');
  if (stored.startsWith('.')) stored = `default${stored}`;
  stored = stored.replace(/[^A-Za-z0-9_+@-]+/g, '.').replace(/^\.|\.$/g, '');
  return stored !== name && !stored.includes('.') ? `default.${stored}` : stored;
}

/** One repository's state. Tests read and change its fields freely. */
export class Repository {
  private = false;
  /** Whether releases are locked when they are published. */
  immutable = false;
  /** Whether assets are given a digest; older ones and some Enterprise hosts have none. */
  digests = true;
  /** Whether a download by API is redirected to storage, or answered directly. */
  redirects = true;
  /** The API promises no order. */
  order = 'newest-first';
  /** Tags that a rule forbids to create or move. */
  tagRule = undefined;
  /** Commits whose workflow files differ from the default branch's. */
  workflowCommits = new Set();
  /** The status with which a token is refused such a commit as a release's target: 403 or 404. */
  workflowRefusal = 403;
  /** How many times the list is read before it shows a new draft. */
  listLag = 0;
  /** A longer page of releases takes GitHub more than its ten seconds. */
  largestPage = 100;
  defaultBranch = 'main';
  /** If set, the only commits that have been pushed. */
  commits = undefined;
  discussionCategories = ['Announcements'];
  generatedNotes = undefined;
  /** Tag name -> `{ commit, object }`, where `object` is the id of an annotated tag. */
  tags = new Map();
  lockedTags = new Set();
  releases = [];
  deployments = [];
  attestations = [];
  storesAttestations = true;
  latestId = undefined;
  /** Called with each release at the moment it becomes public. */
  onPublish = undefined;

  constructor(name, nextId, settings = {}) {
    Object.assign(this, { name, nextId }, settings);
  }

  addTag(tag, commit = HEAD_COMMIT, { annotated = false } = {}) {
    this.tags.set(tag, { commit, object: annotated ? hashOf('sha1', `tag ${tag} ${commit}`) : undefined });
  }

  /** Makes a release as a person would by hand. `files` maps names to text or bytes. */
  addRelease({ tag, draft = false, files = {}, latest = true, ...fields }) {
    const release = {
      id: this.nextId(),
      tag,
      name: null,
      body: null,
      target: this.defaultBranch,
      draft: true,
      prerelease: false,
      immutable: false,
      author: 'maintainer',
      assets: [],
      ...fields,
    };
    this.releases.push(release);
    for (const [name, content] of Object.entries(files)) this.addAsset(release, name, content);
    if (!draft) this.publish(release, latest);
    return release;
  }

  addAsset(release, name, content, fields = {}) {
    const bytes = Buffer.from(content);
    const asset = {
      id: this.nextId(),
      name,
      label: null,
      state: 'uploaded',
      contentType: 'application/octet-stream',
      uploader: 'maintainer',
      bytes,
      size: bytes.length,
      digest: this.digests ? `sha256:${hashOf('sha256', bytes)}` : null,
      ...fields,
    };
    release.assets.push(asset);
    return asset;
  }

  /** Publishing is what creates the tag. */
  publish(release, latest) {
    if (!this.tags.has(release.tag))
      this.addTag(release.tag, release.target === this.defaultBranch ? HEAD_COMMIT : release.target);
    Object.assign(release, { draft: false, immutable: this.immutable });
    if (this.immutable) this.lockedTags.add(release.tag);
    if (latest && !release.prerelease) this.latestId = release.id;
    this.onPublish?.(release);
  }

  published(tag) {
    return this.releases.find((release) => release.tag === tag && !release.draft);
  }

  /** The tag's public release, else its first draft. */
  release(tag) {
    return this.published(tag) ?? this.releases.find((release) => release.tag === tag);
  }

  latest() {
    const full = this.releases.filter((release) => !release.draft && !release.prerelease);
    return full.find((release) => release.id === this.latestId) ?? full.at(-1);
  }

  /** The bytes of each asset of the tag's release, by name. */
  files(tag) {
    return Object.fromEntries(this.release(tag).assets.map(({ name, bytes }) => [name, bytes]));
  }
}
