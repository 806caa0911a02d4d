import * as z from 'zod/mini';

export const assetReply = z.object({ id: z.number(), name: z.string(), size: z.number(), uuid: z.string() });

export const releaseReply = z.object({
  id: z.number(),
  tag_name: z.string(),
  name: z.string(),
  body: z.string(),
  draft: z.boolean(),
  prerelease: z.boolean(),
  html_url: z.string(),
  // Old versions have none.
  upload_url: z._default(z.string(), ''),
  assets: z.array(assetReply),
});

export const repositoryReply = z.object({
  html_url: z.url(),
  default_branch: z.string(),
  empty: z.optional(z.boolean()),
});

export const tagReply = z.object({ id: z.string(), commit: z.object({ sha: z.string() }) });
export const commitReply = z.object({ sha: z.string() });
export const attachmentSettingsReply = z.object({ max_size: z.number() });
export const errorReply = z.object({ message: z.string() });

export type GiteaAsset = z.infer<typeof assetReply>;
export type GiteaRelease = z.infer<typeof releaseReply>;
export type RepositoryDetails = z.infer<typeof repositoryReply>;

/** The assets of one name, oldest first. Gitea takes any number of them, and serves the oldest. */
export function copiesOf({ assets }: GiteaRelease, name: string): GiteaAsset[] {
  return assets.filter((asset) => asset.name === name).sort((a, b) => a.id - b.id);
}
