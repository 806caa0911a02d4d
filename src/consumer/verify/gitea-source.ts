import { giteaLabel, giteaToken, parseGiteaAddress } from '../../services/gitea/address.js';
import { GiteaApi } from '../../services/gitea/api.js';
import { copiesOf, type GiteaRelease } from '../../services/gitea/replies.js';
import type { Context } from '../../support/context.js';
import { WaybillError } from '../../support/errors.js';
import { createHttpClient } from '../../support/http/client.js';
import { readWhole, type StreamedReply } from '../../support/http/messages.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { type Access, receive, respeltTag, type Source, staysInside } from './source.js';

/** A release on Gitea or Forgejo. `named` is every source and mirror of the run, which decides who gets the token. */
export async function giteaSource(
  typed: string,
  named: readonly string[],
  access: Access,
  context: Context,
): Promise<Source> {
  const { tag: typedTag, ...repository } = parseGiteaAddress(typed);
  const asked = typedTag ?? access.tag;
  const http = createHttpClient(context, access);
  const token = giteaToken(repository.server, named, access.token, context);

  // A public release needs no token, and one that is stale or a job's would only be in the way.
  let api = new GiteaApi(repository, undefined, http);
  let found = await findRelease(api, asked);
  if (found === undefined && token !== undefined) {
    api = new GiteaApi(repository, token, http);
    found = await findRelease(api, asked);
  }
  const release = found;
  if (release === undefined) {
    const what = asked === undefined ? 'latest release' : `release ${quote(asked)}`;
    const remedy = token ? 'The token needs the scope read:repository.' : 'A private repository needs GITEA_TOKEN.';
    const hint = `Check the address and the tag; without a tag, prereleases and drafts are not found. ${remedy}`;
    throw fail('SOURCE_NOT_FOUND', `No ${what} of ${repository.server}/${repository.path} was found.`, hint);
  }
  const tag = release.tag_name;
  const insteadOf = tag === asked ? undefined : asked;
  if (insteadOf) context.reporter.notice(`There is no release ${quote(insteadOf)}, so ${quote(tag)} is taken.`);
  if (release.draft) context.reporter.notice(`${quote(tag)} is a draft: its files can still change.`);

  const get = async <T>(name: string, consume: (reply: StreamedReply) => Promise<T>): Promise<T | undefined> => {
    const [asset] = copiesOf(release, name);
    if (asset === undefined) return undefined;
    if (release.draft) context.reporter.mask(asset.uuid);
    const value = await api.download(asset, consume);
    if (value !== undefined) return value;
    const hint = "Set GITEA_TOKEN to a user's token. A job's own token cannot download from a private repository.";
    throw fail('SOURCE_REFUSED', `${repository.server} lists ${quote(name)}, but does not hand it over.`, hint);
  };
  return {
    label: `${giteaLabel(repository)}@${tag}`,
    product: repository.path.split('/').at(-1),
    expected: { tag, exact: true, asked: asked !== undefined, insteadOf },
    read: (name, limit) => get(name, async (reply) => (await readWhole(reply, limit)).bytes),
    hash: (name, transfer) => get(name, ({ body }) => receive(body, transfer, copiesOf(release, name)[0]?.size)),
    list: async () => release.assets.map(({ name }) => name).filter(staysInside),
  };
}

async function findRelease(api: GiteaApi, tag: string | undefined): Promise<GiteaRelease | undefined> {
  try {
    if (tag === undefined) return await api.latestRelease();
    const respelt = respeltTag(tag);
    const found = (await api.release(tag)) ?? (respelt === undefined ? undefined : await api.release(respelt));
    // The manifest is checked against this tag, so the server must not be the one to choose it.
    return [tag, respelt].includes(found?.tag_name) ? found : undefined;
  } catch (error) {
    // A server can ask everyone to sign in.
    if (error instanceof WaybillError && error.code === 'GITEA_TOKEN_MISSING') return undefined;
    throw error;
  }
}
