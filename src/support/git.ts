import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Context, Environment } from './context.js';
import { defineErrors } from './errors.js';
import { LIMITS } from './limits.js';
import { quote } from './wording.js';

export const fail = defineErrors({
  COMMIT_UNKNOWN: ['input', '`commit` is neither a full hash nor a commit that the checkout knows.'],
});

export interface Commit {
  readonly hash: string;
  /** These are known only where git has the commit. */
  readonly time?: Date;
  readonly author?: string;
  readonly branch?: string;
  readonly tags: readonly string[];
}

export interface Repository {
  /** `owner/name` */
  readonly path: string;
  /** The web address of its host. */
  readonly server: string;
}

/** The commit being built: the one asked for, else the workspace's HEAD, else the runner's. */
export function describeCommit(asked: string | undefined, context: Context): Commit | undefined {
  const format = ['--no-show-signature', '--decorate=full', '--format=%H%n%ct%n%an%n%D'];
  const log = git(['log', '-1', ...format, '--end-of-options', `${asked ?? 'HEAD'}^{commit}`, '--'], context);
  if (log !== undefined) {
    const [hash = '', seconds, author, names = ''] = log.split('\n');
    const tags = [...names.matchAll(/tag: refs\/tags\/(\S+?)(?:, |$)/g)].map(([, tag = '']) => tag);
    const branch = /HEAD -> refs\/heads\/(\S+?)(?:, |$)/.exec(names)?.[1];
    return { hash, time: new Date(Number(seconds) * 1000), author, branch, tags };
  }
  if (asked !== undefined && !/^([0-9a-f]{40}|[0-9a-f]{64})$/i.test(asked)) {
    const hint = 'Give the full hash, or run in a checkout that has this commit.';
    throw fail('COMMIT_UNKNOWN', `The commit ${quote(asked)} was not found.`, hint);
  }
  const hash = asked ?? context.env.GITHUB_SHA;
  return hash ? { hash: hash.toLowerCase(), tags: [] } : undefined;
}

export function buildCommit(asked: string | undefined, context: Context): string | undefined {
  return describeCommit(asked, context)?.hash;
}

/** The repository being built: the runner's, else the checkout's `origin` where that is on a host. */
export function buildRepository(context: Context): Repository | undefined {
  const { GITHUB_REPOSITORY } = context.env;
  if (GITHUB_REPOSITORY) return { path: GITHUB_REPOSITORY, server: serverOf(context.env) };
  const origin = git(['config', '--get', 'remote.origin.url'], context) ?? '';
  const hosted = /^(?:(?:https?|ssh|git):\/\/(?:[^/]*@)?([\w.-]+)(?::\d+)?\/|[\w.-]+@([\w.-]+):)([\w./-]+)$/.exec(
    origin,
  );
  const path = hosted?.[3]?.replace(/(\.git)?\/?$/, '');
  return path ? { path, server: `https://${hosted?.[1] ?? hosted?.[2]}` } : undefined;
}

/** `owner/name` of the repository being built, if that is on the GitHub in use. */
export function buildRepositoryOnGitHub(context: Context): string | undefined {
  const built = buildRepository(context);
  const hostOf = (url: string): string => (URL.canParse(url) ? new URL(url).hostname : url);
  return built !== undefined && hostOf(built.server) === hostOf(serverOf(context.env)) ? built.path : undefined;
}

/** What git prints, or undefined if it fails or this is no checkout. */
export function git(args: readonly string[], { cwd, env }: Context): string | undefined {
  if (!env.GIT_DIR && checkoutOf(cwd) === undefined) return undefined;
  // Loaded here because a pack outside a checkout should not pay for it.
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  // In a container job the checkout belongs to another user, and git would refuse to read it.
  const trusted = env.GITHUB_WORKSPACE ? ['-c', `safe.directory=${env.GITHUB_WORKSPACE}`] : [];
  const run = spawnSync('git', [...trusted, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    windowsHide: true,
    maxBuffer: LIMITS.gitOutput.max,
  });
  return run.status === 0 ? run.stdout.trimEnd() : undefined;
}

/** The nearest folder, this one or above, that holds `.git`. */
export function checkoutOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : checkoutOf(dirname(folder));
}

/** The web address of the GitHub in use, without a last slash. */
export function serverOf(env: Environment): string {
  return (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, '');
}
