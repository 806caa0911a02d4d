import type * as z from 'zod/mini';
import type { WaybillError } from '../../support/errors.js';
import type { HttpClient } from '../../support/http/client.js';
import type { HttpRequest, StreamedReply, WholeReply } from '../../support/http/messages.js';
import { parseJsonFile } from '../../support/json-text.js';
import { readShape } from '../../support/shape.js';
import { quote } from '../../support/wording.js';
import { type GiteaRepository, tokenVariable } from './address.js';
import { fail } from './errors.js';
import {
  assetReply,
  attachmentSettingsReply,
  commitReply,
  errorReply,
  type GiteaAsset,
  type GiteaRelease,
  type RepositoryDetails,
  releaseReply,
  repositoryReply,
  tagReply,
} from './replies.js';

export interface ReleaseFields {
  readonly name?: string | undefined;
  /** An empty one changes nothing. */
  readonly body?: string | undefined;
  readonly draft?: boolean | undefined;
  readonly prerelease?: boolean | undefined;
  /** Where a missing tag is made when the release goes live. */
  readonly target_commitish?: string | undefined;
}

/** The releases of one repository on Gitea or Forgejo. What is absent is undefined. */
export class GiteaApi {
  readonly repository: GiteaRepository;
  readonly http: HttpClient;
  readonly #authorization: string | undefined;

  constructor(repository: GiteaRepository, token: string | undefined, http: HttpClient) {
    this.repository = repository;
    this.http = http;
    this.#authorization = token && `token ${token}`;
  }

  async details(): Promise<RepositoryDetails> {
    const { server, path } = this.repository;
    const found = await this.#get('read the repository', '', repositoryReply);
    if (found !== undefined) return found;
    const hint = 'Check the address. A private repository needs a token of a user who can see it.';
    throw fail('GITEA_NOT_FOUND', `${server} has no repository ${quote(path)} that the token can see.`, hint);
  }

  /** The repository at the address that the server gives as its own. */
  async publicAddress(): Promise<GiteaRepository> {
    const { html_url: page } = await this.details();
    return { server: page.replace(/(\/[^/]+){2}$/, ''), path: page.split('/').slice(-2).join('/') };
  }

  /** Finds a draft too, if the token may write. */
  release(tag: string): Promise<GiteaRelease | undefined> {
    return this.#get('read the release', `/releases/tags/${encodeURIComponent(tag)}`, releaseReply);
  }

  latestRelease(): Promise<GiteaRelease | undefined> {
    return this.#get('read the latest release', '/releases/latest', releaseReply);
  }

  /** The hashes that stand for a tag: its commit's, then its own if it is annotated. */
  async tagHashes(tag: string): Promise<[commit: string, own: string] | undefined> {
    const found = await this.#get('read the tag', `/tags/${encodeURIComponent(tag)}`, tagReply);
    return found && [found.commit.sha, found.id];
  }

  async hasCommit(hash: string): Promise<boolean> {
    const route = `/git/commits/${encodeURIComponent(hash)}?stat=false&files=false&verification=false`;
    return (await this.#get('read the commit', route, commitReply)) !== undefined;
  }

  /** Whether the server has handled the push of a tag. Only a public repository's pages can tell. */
  async showsTag(tag: string): Promise<boolean> {
    const { server, path } = this.repository;
    const url = `${server}/${path}/releases/tag/${encodeURIComponent(tag)}`;
    return (await this.http.request({ url, method: 'HEAD', follow: false })).ok;
  }

  /** The most bytes that the server says an attachment may have. Some versions have another limit for releases. */
  async attachmentLimit(): Promise<number | undefined> {
    const url = `${this.repository.server}/api/v1/settings/attachment`;
    const reply = await this.http.request({ url, headers: { authorization: this.#authorization } });
    const settings = reply.ok ? shaped(reply, attachmentSettingsReply) : undefined;
    return settings && settings.max_size > 0 ? settings.max_size * 1024 * 1024 : undefined;
  }

  /** Undefined if the tag has a release already. Sent once: call it within `http.retry`, after looking. */
  async createDraft(tag: string, fields: ReleaseFields): Promise<GiteaRelease | undefined> {
    const reply = await this.#send('/releases', json('POST', { ...fields, tag_name: tag, draft: true }));
    return reply.status === 409 ? undefined : this.#read('create the release', reply, releaseReply);
  }

  /** Sent once, like `createDraft`. */
  async updateRelease(id: number, fields: ReleaseFields): Promise<GiteaRelease | undefined> {
    const reply = await this.#send(`/releases/${id}`, json('PATCH', fields));
    return reply.status === 404 ? undefined : this.#read('update the release', reply, releaseReply);
  }

  /** Sent once, like `createDraft`. An asset of the same name stays, and is still the one that is served. */
  async upload(
    id: number,
    name: string,
    content: Pick<HttpRequest, 'body' | 'onProgress'>,
    shownAs = name,
  ): Promise<GiteaAsset> {
    const request = { ...content, method: 'POST', headers: { 'content-type': 'application/octet-stream' } };
    const reply = await this.#send(`/releases/${id}/assets?name=${encodeURIComponent(name)}`, request);
    if (reply.status === 413) throw uploadTooLarge(this.repository, shownAs);
    const hint = 'If it is the type of file, add that to ALLOWED_TYPES under [repository.release] on the server.';
    return this.#read(`store ${quote(shownAs)}`, reply, assetReply, hint);
  }

  /** False if the asset is gone. */
  async renameAsset(id: number, assetId: number, name: string): Promise<boolean> {
    const reply = await this.http.retry(() => this.#send(`/releases/${id}/assets/${assetId}`, json('PATCH', { name })));
    if (reply.status !== 404) this.#read(`name an asset ${quote(name)}`, reply, assetReply);
    return reply.ok;
  }

  async hasAsset(id: number, asset: GiteaAsset): Promise<boolean> {
    return (await this.#get('read an asset', `/releases/${id}/assets/${asset.id}`, assetReply)) !== undefined;
  }

  async deleteAsset(id: number, assetId: number): Promise<void> {
    const reply = await this.#send(`/releases/${id}/assets/${assetId}`, { method: 'DELETE' });
    if (!reply.ok && reply.status !== 404) throw this.#refusal('delete an asset', reply);
  }

  /** Hands one copy of an asset to `consume`. Undefined if it is gone, or if the token may not download it. */
  download<T>({ uuid }: GiteaAsset, consume: (reply: StreamedReply) => Promise<T>): Promise<T | undefined> {
    const url = `${this.repository.server}/attachments/${encodeURIComponent(uuid)}`;
    const request = { url, headers: { authorization: this.#authorization } };
    return this.http.download(request, async (reply) =>
      reply.ok && !reply.url.pathname.endsWith('/user/login') ? consume(reply) : undefined,
    );
  }

  async #get<T>(purpose: string, route: string, schema: z.ZodMiniType<T>): Promise<T | undefined> {
    const reply = await this.#send(route, {});
    return reply.status === 404 ? undefined : this.#read(purpose, reply, schema);
  }

  #send(route: string, request: Omit<HttpRequest, 'url'>): Promise<WholeReply> {
    const { server, path } = this.repository;
    const headers = { ...request.headers, accept: 'application/json', authorization: this.#authorization };
    return this.http.request({ ...request, url: `${server}/api/v1/repos/${path}${route}`, headers });
  }

  #read<T>(purpose: string, reply: WholeReply, schema: z.ZodMiniType<T>, hint?: string): T {
    if (!reply.ok) throw this.#refusal(purpose, reply, hint);
    const value = shaped(reply, schema);
    if (value !== undefined) return value;
    throw this.#invalid(purpose);
  }

  #invalid(purpose: string): WaybillError {
    const message = `Asked to ${purpose}, ${this.repository.server} did not answer as Gitea or Forgejo does.`;
    return fail('GITEA_REPLY_INVALID', message, 'Check the address, and that no proxy or login page answers there.');
  }

  #refusal(purpose: string, reply: WholeReply, hint = "Check the repository's settings."): WaybillError {
    const { server, path } = this.repository;
    const said = shaped(reply, errorReply)?.message;
    const message = `${server} refused to ${purpose} (${path}): ${said ? quote(said) : `status ${reply.status}`}.`;
    if (reply.status !== 401 && reply.status !== 403) {
      return said === undefined ? this.#invalid(purpose) : fail('GITEA_REFUSED', message, hint);
    }
    if (this.#authorization === undefined) return tokenMissing(server);
    if (reply.status === 401) {
      const remedy = 'Check GITEA_TOKEN: it may have been deleted, or be for another server.';
      return fail('GITEA_TOKEN_INVALID', `${server} does not accept the token.`, remedy);
    }
    const remedy = 'To publish, the token needs the scope write:repository, and its user needs write access.';
    return fail('GITEA_PERMISSION', message, remedy);
  }
}

export function tokenMissing(server: string): WaybillError {
  const hint = `Set GITEA_TOKEN. With several servers that is for the first, so set ${tokenVariable(server)} for this one.`;
  return fail('GITEA_TOKEN_MISSING', `There is no token for ${server}.`, hint);
}

export function uploadTooLarge({ server }: GiteaRepository, name: string): WaybillError {
  const hint =
    "Ask the server's admin to raise MAX_SIZE under [attachment], FILE_MAX_SIZE under [repository.release], " +
    'your quota, or the limit of a proxy in front of it.';
  return fail('GITEA_UPLOAD_TOO_LARGE', `${quote(name)} is larger than ${server} takes.`, hint);
}

function json(method: string, value: object): Omit<HttpRequest, 'url'> {
  return { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(value) };
}

function shaped<T>(reply: WholeReply, schema: z.ZodMiniType<T>): T | undefined {
  const read = readShape(schema, parseJsonFile(reply.bytes).value);
  return 'value' in read ? read.value : undefined;
}
