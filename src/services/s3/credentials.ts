import type { Context, Environment } from '../../support/context.js';
import type { WaybillError } from '../../support/errors.js';
import { fail } from './errors.js';

export interface S3Credentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken: string | undefined;
}

/** From AWS's usual variables, and from nowhere else. Undefined if there are none; an empty variable is unset. */
export function readCredentials({ env, reporter }: Context): S3Credentials | undefined {
  const read = (name: string, secret: boolean): string | undefined => {
    const value = env[name]?.trim();
    if (!value) return undefined;
    if (secret) reporter.mask(value);
    // The signer would repeat such a value in an error of its own.
    if (/^[\x20-\x7e]+$/.test(value)) return value;
    const message = `${name} holds a line break or a character outside ASCII.`;
    throw fail('S3_CREDENTIALS_INVALID', message, 'Copy it again, with nothing around it.');
  };
  const accessKeyId = read('AWS_ACCESS_KEY_ID', false);
  const secretAccessKey = read('AWS_SECRET_ACCESS_KEY', true);
  const sessionToken = read('AWS_SESSION_TOKEN', true);
  if (accessKeyId !== undefined && secretAccessKey !== undefined) return { accessKeyId, secretAccessKey, sessionToken };
  if (accessKeyId === undefined && secretAccessKey === undefined) return undefined;
  const missing = accessKeyId === undefined ? 'AWS_ACCESS_KEY_ID' : 'AWS_SECRET_ACCESS_KEY';
  throw credentialsMissing(`${missing} is not set.`, env);
}

export function credentialsMissing(message: string, env: Environment): WaybillError {
  const otherwise = env.GITHUB_ACTIONS
    ? 'For OIDC, run aws-actions/configure-aws-credentials first.'
    : 'Profiles are not read; "aws configure export-credentials --format env" prints the variables for one.';
  return fail('S3_CREDENTIALS_MISSING', message, `Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. ${otherwise}`);
}
