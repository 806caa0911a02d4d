import { WaybillError } from '../../support/errors.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';
import { refusalReply } from './replies.js';

/** What a request is for, so that a refusal can be explained. */
export interface Purpose {
  /** Completes "GitHub refused to ...". */
  readonly to: string;
  /** The permissions that it takes, as a workflow spells them. */
  readonly needs: string;
  /** It names the commit for a new tag, which can take the permission to change workflows. */
  readonly tagsCommit?: boolean;
  /** It changes a release whose target is a commit, which can take that permission too. */
  readonly targetsCommit?: boolean;
}

/** A status of 4xx, as the cause of the error that explains it. */
class Refusal extends Error {
  readonly status: number;

  constructor(status: number, data: unknown) {
    const { message = '', errors = [] } = refusalReply.safeParse(data).data ?? {};
    const details = errors.map((one) =>
      typeof one === 'string' ? one : (one.message ?? [one.field, one.code].join(' ').trim()),
    );
    super([message, ...details].filter(Boolean).join(': '));
    this.status = status;
  }
}

/** Whether GitHub refused with this status and, if given, for this reason. */
export function isRefusal(error: unknown, status: number, reason = /^/): boolean {
  const cause = error instanceof WaybillError ? error.cause : undefined;
  return cause instanceof Refusal && cause.status === status && reason.test(cause.message);
}

/** Whether the thing that a request named is not there. */
export function isGone(error: unknown): boolean {
  return isRefusal(error, 404) && (error as WaybillError).code !== 'GITHUB_CATEGORY_UNKNOWN';
}

export async function unlessGone<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isGone(error)) return undefined;
    throw error;
  }
}

export function explainRefusal(status: number, data: unknown, purpose: Purpose, repository: string): WaybillError {
  const cause = new Refusal(status, data);
  const said = cause.message === '' ? '' : `, ${quote(cause.message.replace(/\s+/g, ' '))}`;
  const message = `GitHub refused to ${purpose.to} in ${repository} (${status}${said}).`;
  const [code, hint] = remedy(cause, purpose);
  return fail(code, message, hint, { cause });
}

function remedy({ status, message }: Refusal, purpose: Purpose): [Parameters<typeof fail>[0], string] {
  if (status === 401) return ['GITHUB_TOKEN_INVALID', 'Give a token that has not expired and belongs to this host.'];
  if (/immutable/i.test(message)) {
    return ['RELEASE_IMMUTABLE', 'An immutable release keeps its tag forever, even if deleted. Release a new version.'];
  }
  if (/pre_receive|rule violation|protected (ref|tag)/i.test(message)) {
    const hint = "Push the tag yourself first, or let the token's account bypass the repository's tag ruleset.";
    return ['GITHUB_TAG_RULE', hint];
  }
  if (/discussion/i.test(message) && status !== 403) {
    return ['GITHUB_CATEGORY_UNKNOWN', 'Turn on Discussions, and give the name of a category that exists.'];
  }
  if (/target_commitish|object does not exist/i.test(message)) {
    return ['GITHUB_COMMIT_UNKNOWN', 'Push the commit first, or name a pushed one with commit.'];
  }
  if (status !== 403 && status !== 404) return ['GITHUB_REFUSED', 'Fix what GitHub names, and run again.'];
  const grant = `The token needs ${purpose.needs}; in a workflow, put that under permissions. Another repository needs a token of its own.`;
  if (status === 403) return ['GITHUB_PERMISSION', grant + workflowsHint(purpose)];
  return ['GITHUB_NOT_FOUND', `Check the repository's name. ${grant}${workflowsHint(purpose)}`];
}

function workflowsHint({ tagsCommit, targetsCommit }: Purpose): string {
  const cause = " If the commit's .github/workflows differs from the default branch's, GITHUB_TOKEN cannot";
  if (tagsCommit) return `${cause} tag it: push the tag first.`;
  return targetsCommit ? `${cause} change its release: use a token that may write workflows.` : '';
}
