import { isIP } from 'node:net';
import type { Environment } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { checkUrl, displayUrl } from '../../support/http/address.js';
import { quote, suggest } from '../../support/wording.js';
import { fail } from './errors.js';

/** A folder in a bucket. */
export interface S3Address {
  readonly bucket: string;
  /** Without a slash at either end. Empty for the whole bucket. */
  readonly prefix: string;
  /** Unset where neither the address nor a variable gives one. */
  readonly region: string | undefined;
  /** Unset for AWS. */
  readonly endpoint: URL | undefined;
  /** Whether the bucket's name goes in the URL's path or in its host. */
  readonly style: 'path' | 'virtual';
}

const SETTINGS = ['region', 'endpoint', 'style'];
const FORM = 'Write s3://bucket/prefix, with ?region=NAME and &endpoint=https://host where needed.';

export function isS3Address(typed: string): boolean {
  return /^s3:/i.test(typed);
}

export function isRegion(text: string): boolean {
  return /^[\w-]{1,64}$/.test(text);
}

/** Reads `s3://bucket/prefix?region=…&endpoint=…`. As in AWS's own tools, the prefix is taken as typed. */
export function parseS3Address(typed: string, env: Environment, allowHttp = false): S3Address {
  const invalid = (fault: string, hint = FORM): WaybillError =>
    fail('S3_ADDRESS_INVALID', `${quote(typed.replace(/\?.*/s, '').replace(/\/\/.*:.*@/s, '//'))} ${fault}.`, hint);
  if (/^s3:\/\/[^/?]*:[^?]*@/i.test(typed)) {
    throw invalid('holds credentials', 'Put them in AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.');
  }
  const [, bucket, path = '', query] = /^s3:\/\/([a-z\d][\w.-]{0,253}[a-z\d])(\/[^?]*)?(?:\?(.*))?$/i.exec(typed) ?? [];
  if (bucket === undefined) throw invalid('does not name a bucket');
  const parts = path.split('/').filter((part) => part !== '');
  if (parts.some((part) => /^\.\.?$|[\\\p{Cc}\p{Cs}]/u.test(part))) {
    throw invalid('has ".", "..", a backslash or a control character in its prefix');
  }
  if (/&(region|endpoint|style)=/.test(path)) throw invalid('has "&" where its settings must start with "?"');

  const settings = new URLSearchParams(query);
  for (const [name, value] of settings) {
    if (!SETTINGS.includes(name))
      throw invalid(`has the unknown setting ${quote(name)}`, suggest(name, SETTINGS, FORM));
    // An unset variable in a script must not send the release to AWS.
    if (value.trim() === '') throw invalid(`has an empty ${name}`);
  }
  const setting = (name: string, ...variables: string[]): string | undefined =>
    [settings.get(name), ...variables.map((variable) => env[variable])].find((value) => value?.trim())?.trim();

  const host = setting('endpoint', 'AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL');
  const endpoint =
    host === undefined ? undefined : checkUrl(host.includes('://') ? host : `https://${host}`, allowHttp);
  if (endpoint !== undefined && endpoint.href !== endpoint.origin + endpoint.pathname) {
    throw invalid(`has an endpoint with a password or a query (${displayUrl(endpoint)})`);
  }
  // Cloudflare's dashboard shows the endpoint with the bucket's name at its end.
  if (endpoint?.pathname.replace(/\/$/, '') === `/${bucket}`) endpoint.pathname = '/';
  const region = setting('region') ?? regionOfHost(endpoint) ?? setting('region', 'AWS_REGION', 'AWS_DEFAULT_REGION');
  if (region !== undefined && !isRegion(region)) throw invalid(`has the region ${quote(region)}, which is no region`);
  // AWS's certificate does not cover a bucket's name with dots.
  const style = setting('style') ?? (endpoint === undefined && /^[a-z\d-]+$/.test(bucket) ? 'virtual' : 'path');
  if (style !== 'path' && style !== 'virtual') throw invalid('has an unknown style', 'Write path or virtual.');
  if (style === 'virtual' && isIP(endpoint?.hostname.replace(/^\[|\]$/g, '') ?? '')) {
    throw invalid("has the style virtual, but a bucket's name cannot stand before an IP address", 'Leave style out.');
  }
  return { bucket, prefix: parts.join('/'), region, endpoint, style };
}

/** Cloudflare R2, whose endpoint serves signed requests only. */
export function isR2(endpoint: URL | undefined): boolean {
  return endpoint?.hostname.endsWith('.r2.cloudflarestorage.com') ?? false;
}

function regionOfHost(endpoint: URL | undefined): string | undefined {
  if (isR2(endpoint) || endpoint?.hostname === 'storage.googleapis.com') return 'auto';
  return /^s3\.([a-z]+(?:-[a-z]+)+-\d+)\.(?:backblazeb2|amazonaws)\.com$/.exec(endpoint?.hostname ?? '')?.[1];
}

/** For messages and results. */
export function s3Label({ bucket, prefix }: S3Address, key = ''): string {
  return `s3://${[bucket, prefix, key].filter(Boolean).join('/')}`;
}

/** The URL of a key below the prefix. Each segment is encoded, since AWS reads a raw plus as a space. */
export function objectUrl({ bucket, prefix, region, endpoint, style }: S3Address, key = ''): URL {
  const domain = region?.startsWith('cn-') ? 'amazonaws.com.cn' : 'amazonaws.com';
  const url = new URL(endpoint ?? `https://s3.${region === undefined ? '' : `${region}.`}${domain}`);
  if (style === 'virtual') url.hostname = `${bucket}.${url.hostname}`;
  const path = [style === 'path' ? bucket : '', prefix, key].filter(Boolean).join('/');
  url.pathname = `${url.pathname.replace(/\/$/, '')}/${encodeKey(path)}`;
  return url;
}

export function encodeKey(key: string): string {
  return key.split('/').map(encodeURIComponent).join('/');
}
