import * as z from 'zod/mini';
import { isSafeAssetName } from './asset-names.js';
import { MANIFEST_VERSION } from './manifest.js';

const sha256 = z.string().check(z.regex(/^[0-9a-f]{64}$/));
const amount = z.int().check(z.gte(0));
const word = z.string().check(z.minLength(1));
const optionalText = z.optional(z.string());
const fileName = z.string().check(z.refine(isSafeAssetName));

const asset = z.looseObject({
  name: fileName,
  kind: word,
  format: optionalText,
  target: optionalText,
  topDir: optionalText,
  downloadUrl: optionalText,
  size: amount,
  sha256,
  contentHash: z.optional(sha256),
  files: z.optional(amount),
});

const target = z.looseObject({ asset: z.looseObject({ name: fileName }), integrity: z.looseObject({ sha256 }) });

/** The shape of `Manifest`, for reading and for the JSON Schema. Unknown keys pass, and are kept. */
export const manifestSchema = z.looseObject({
  manifestVersion: z.literal(MANIFEST_VERSION),
  name: word,
  version: word,
  tag: word,
  source: z.looseObject({ repository: optionalText, commit: optionalText, date: optionalText }),
  meta: z.record(z.string(), z.string()),
  assets: z.array(asset).check(z.minLength(1)),
  targets: z.record(z.string(), target),
  checksums: z.array(fileName).check(z.minLength(1)),
  signAssets: z.optional(z.boolean()),
});
