import type { Context } from './context.js';
import type { Commit } from './git.js';

/** The facts that `stamp` records. */
export function stampOf(commit: Commit | undefined, { env }: Context): Record<string, string> {
  const os = process.getBuiltinModule('node:os');
  const branch = env.GITHUB_HEAD_REF || /^refs\/heads\/(.+)/.exec(env.GITHUB_REF ?? '')?.[1] || commit?.branch;
  const author = commit?.author ?? env.GITHUB_ACTOR;
  return {
    ...(branch && { branch }),
    ...(author && { author }),
    host: os.hostname(),
    os: `${os.type()} ${os.release()} ${os.machine()}`,
    time: isoSeconds(new Date()),
  };
}

export function isoSeconds(time: Date): string {
  return time.toISOString().replace(/\.\d+Z$/, 'Z');
}
