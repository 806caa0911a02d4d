import * as z from 'zod/mini';
import type { Context } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { transient } from '../../support/http/retry.js';
import { GitHubApi } from './api.js';
import { isRefusal, type Purpose, unlessGone } from './refusals.js';

const file = z.object({ sha: z.string(), content: z.optional(z.string()) });
const fileOrFolder = z.union([z.array(z.object({ name: z.string() })), file]);

/** The files on a repository's default branch. Unlike the Git data calls, these also work while it has no commit. */
export class GitHubContents {
  readonly #api: GitHubApi;

  constructor(repository: string, token: string, context: Context) {
    this.#api = new GitHubApi(repository, token, context);
  }

  /** A missing file and a missing repository are both 404, so only this call tells them apart. */
  async check(): Promise<void> {
    const purpose = { to: 'read the repository', needs: 'contents: write' };
    await this.#api.repeat(purpose, z.object({}), (rest, repo) => rest.repos.get(repo));
  }

  async list(folder: string): Promise<string[]> {
    const found = await this.#get(folder);
    return Array.isArray(found) ? found.map(({ name }) => name) : [];
  }

  async read(path: string): Promise<{ bytes: Buffer; sha: string } | undefined> {
    const found = await this.#get(path);
    if (found === undefined || Array.isArray(found)) return undefined;
    return { bytes: Buffer.from(found.content ?? '', 'base64'), sha: found.sha };
  }

  /** Commits one file. With no committer named, GitHub signs the commits of an App. */
  async write(path: string, text: string, replaces: { sha?: string } | undefined, message: string): Promise<void> {
    const body = JSON.stringify({ message, content: Buffer.from(text).toString('base64'), sha: replaces?.sha });
    try {
      await this.#send({ to: `commit ${path}`, needs: 'contents: write' }, z.object({}), path, body);
    } catch (error) {
      // Someone else committed first, to this file or another; or this commit was made, and its reply lost.
      const raced = isRefusal(error, 409, /^(?!.*(rule violation|protected branch|pull request))/is);
      throw raced || isRefusal(error, 422, /\bsha\b/) ? transient(error as WaybillError) : error;
    }
  }

  /** Repeats `work` when a write in it lost a race. */
  atomically<T>(work: () => Promise<T>): Promise<T> {
    return this.#api.http.retry(work);
  }

  #get(path: string): Promise<z.infer<typeof fileOrFolder> | undefined> {
    return unlessGone(this.#send({ to: `read ${path || 'the files'}`, needs: 'contents: write' }, fileOrFolder, path));
  }

  // Octokit would write the path's slashes as %2F.
  async #send<T>(purpose: Purpose, shape: z.ZodMiniType<T>, path: string, body?: string): Promise<T> {
    const api = this.#api;
    const url = `${api.url}/contents/${path.split('/').map(encodeURIComponent).join('/')}`;
    const request =
      body === undefined
        ? { url, headers: api.headers }
        : {
            url,
            method: 'PUT',
            headers: { ...api.headers, 'content-type': 'application/json' },
            body: Buffer.from(body),
          };
    return api.read(purpose, shape, await api.http.request(request));
  }
}
