import { createHash } from 'node:crypto';
import { RFC3161Timestamp } from '@sigstore/core';
import type { HttpClient } from '../../support/http/client.js';
import { endpoint, invalidReply, postJson, refusal } from './request.js';

const SERVICE = 'The timestamp authority';

/** Gets an RFC 3161 timestamp of a signature. */
export async function requestTimestamp(
  http: HttpClient,
  authority: string,
  signature: Buffer,
): Promise<{ reply: Buffer; time: Date }> {
  const url = new URL(authority).pathname === '/' ? endpoint(authority, '/api/v1/timestamp') : authority;
  const request = { artifactHash: createHash('sha256').update(signature).digest('base64'), hashAlgorithm: 'sha256' };
  const reply = await postJson(http, url, request, 'application/timestamp-reply');
  if (!reply.ok) throw refusal(SERVICE, reply);
  try {
    return { reply: reply.bytes, time: RFC3161Timestamp.parse(Buffer.from(reply.bytes)).signingTime };
  } catch {
    throw invalidReply(SERVICE, reply);
  }
}
