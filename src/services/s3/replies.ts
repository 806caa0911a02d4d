import { XMLParser } from 'fast-xml-parser';
import * as z from 'zod/mini';
import type { WholeReply } from '../../support/http/messages.js';
import { readShape } from '../../support/shape.js';

const parser = new XMLParser({
  parseTagValue: false,
  // A key may start or end with a space.
  trimValues: false,
  // MinIO writes the quotes of an ETag as &#34;.
  htmlEntities: true,
  isArray: (name) => name === 'Contents',
});

const text = z.optional(z.string());

export const errorReply = z.object({ Error: z.object({ Code: z.string(), Message: text, Region: text }) });

export const copyReply = z.object({ CopyObjectResult: z.object({ ETag: text }) });

export const listReply = z.object({
  ListBucketResult: z.object({
    Contents: z.optional(
      z.array(z.object({ Key: z.string(), Size: z.string().check(z.regex(/^\d{1,15}$/)), ETag: text })),
    ),
    IsTruncated: text,
    NextContinuationToken: text,
  }),
});

/** The reply's XML, or undefined if it has another shape. */
export function readXml<T>(reply: WholeReply, schema: z.ZodMiniType<T>): T | undefined {
  const xml = reply.text();
  // S3 sends no DOCTYPE, and one could define entities that expand without end.
  if (/<!DOCTYPE/i.test(xml)) return undefined;
  let parsed: unknown;
  try {
    parsed = parser.parse(xml);
  } catch {
    return undefined;
  }
  const shaped = readShape(schema, parsed);
  return 'value' in shaped ? shaped.value : undefined;
}
