import * as z from 'zod/mini';
import { printable } from '../../support/wording.js';

// Only what Waybill reads of GitHub's replies.

const account = z.nullish(z.object({ login: z.string() }));

// Messages show it unquoted, so that a terminal can make a link of it.
const shownUrl = z.pipe(z.string(), z.transform(printable));

export const assetReply = z.object({
  id: z.number(),
  name: z.string(),
  state: z.string(),
  size: z.number(),
  digest: z.nullish(z.string()),
  browser_download_url: z.string(),
  uploader: account,
});

export const releaseReply = z.object({
  id: z.number(),
  tag_name: z.string(),
  target_commitish: z.nullish(z.string()),
  name: z.nullish(z.string()),
  body: z.nullish(z.string()),
  draft: z.boolean(),
  prerelease: z.boolean(),
  immutable: z.nullish(z.boolean()),
  html_url: shownUrl,
  upload_url: z.string(),
  author: account,
  assets: z.array(assetReply),
});

export const gitReply = z.object({ object: z.object({ type: z.string(), sha: z.string() }) });
export const repositoryReply = z.object({ default_branch: z.string() });
export const notesReply = z.object({ body: z.string() });
export const deploymentReply = z.object({ id: z.number(), payload: z.optional(z.unknown()) });
export const statusReply = z.object({ state: z.string() });

const detail = z.object({
  code: z.optional(z.string()),
  field: z.optional(z.string()),
  message: z.nullish(z.string()),
});
export const refusalReply = z.object({
  message: z.string(),
  errors: z.optional(z.array(z.union([z.string(), detail]))),
});

export type Asset = z.infer<typeof assetReply>;
export type GitObject = z.infer<typeof gitReply>['object'];
export type Release = z.infer<typeof releaseReply>;

/** A failed upload leaves an asset in another state, which holds the name and no bytes. */
export function isWhole(asset: Asset): boolean {
  return asset.state === 'uploaded';
}
