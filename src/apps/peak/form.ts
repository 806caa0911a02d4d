import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { sha256 } from '../../support/files.js';
import { fail } from '../../support/http/errors.js';
import { quote } from '../../support/wording.js';
import type { Artifact } from '../platform.js';

export interface Payload {
  readonly type: string;
  readonly bytes: Uint8Array | string;
}

export function json(body: object): Payload {
  return { type: 'application/json', bytes: JSON.stringify(body) };
}

/** Peak's multipart form: the zip first, then the fields that are set. `FormData` would rewrite their line ends. */
export async function form(
  artifact: Artifact | undefined,
  fields: Readonly<Record<string, string | undefined>>,
): Promise<Payload> {
  const boundary = `waybill-${randomUUID()}`;
  const part = (disposition: string, content: Uint8Array): Uint8Array[] => [
    Buffer.from(`--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n`),
    content,
    Buffer.from('\r\n'),
  ];
  const file = 'name="artifact"; filename="artifact.zip"\r\nContent-Type: application/zip';
  const parts = [
    ...(artifact === undefined ? [] : part(file, await readZip(artifact))),
    ...Object.entries(fields).flatMap(([name, text]) => (text ? part(`name="${name}"`, Buffer.from(text)) : [])),
    Buffer.from(`--${boundary}--\r\n`),
  ];
  return { type: `multipart/form-data; boundary=${boundary}`, bytes: Buffer.concat(parts) };
}

// Peak gives no checksum back, so this is the last point at which other bytes could be noticed.
async function readZip(artifact: Artifact): Promise<Buffer> {
  const bytes = await readFile(artifact.path);
  if (sha256(bytes) === artifact.sha256) return bytes;
  const hint = 'See that nothing else writes there, and run again.';
  throw fail('UPLOAD_CHANGED', `${quote(artifact.path)} has changed since it was packed.`, hint);
}
