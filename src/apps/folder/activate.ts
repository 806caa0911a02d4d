import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import type { Environment } from '../../support/context.js';
import { messageOf } from '../../support/errors.js';
import { count } from '../../support/wording.js';
import { MASK } from '../model/hidden.js';
import { currentLink } from './current.js';
import type { Root } from './layout.js';

const RELAY_MS = 200;
const LONGEST_LINE = 1024 * 1024;
// What Waybill was given to sign, publish and deploy with. A service that the command starts would keep them.
const WITHHELD = /^(?:INPUT_.*|WAYBILL_SIGNING_KEY|WAYBILL_PASSPHRASE|(?:PEAK_AUTH|GITHUB|GH|ACTIONS_\w+)_TOKEN)$/i;

export interface Switched {
  readonly deployment: string;
  readonly revision: number;
  readonly secrets: readonly string[];
}

/** Runs the user's command, if there is one. Gives what went wrong with it, or undefined. */
export async function activate(
  { activate: command, timeout, context }: Root,
  switched: Switched,
): Promise<string | undefined> {
  if (command === undefined) return undefined;
  const { deployment, revision, secrets } = switched;
  context.reporter.stage(`Activating revision ${revision}`);
  // A file, not a pipe: a service that the command leaves running must neither hold us up nor die of our exit.
  const log = join(deployment, '.activate.log');
  rmSync(log, { force: true });
  const output = openSync(log, 'ax+', 0o600);
  const relay = relayer(output, secrets, context.reporter.info);
  const timers = [setInterval(relay, RELAY_MS)];
  let dismiss: (() => void) | undefined;
  try {
    const child = spawn(command, {
      shell: true,
      cwd: context.cwd,
      env: environment(context.env, switched),
      stdio: ['ignore', output, output],
      // A group of its own, so that a timeout ends all that it started.
      detached: process.platform !== 'win32',
    });
    dismiss = guard(child);
    let late = false;
    const giveUp = (): void => {
      late = true;
      stop(child);
    };
    timers.push(setTimeout(giveUp, timeout * 1000));
    const [code, signal] = await once(child, 'exit');
    if (code === 0) return undefined;
    if (late) return `did not end within ${count(timeout, 'second')}`;
    return signal === null ? `exited with ${code}` : `was ended by ${signal}`;
  } catch (error) {
    return `could not be started (${messageOf(error)})`;
  } finally {
    dismiss?.();
    for (const timer of timers) clearTimeout(timer);
    relay(true);
    closeSync(output);
  }
}

function environment(env: Environment, { deployment, revision }: Switched): Environment {
  return {
    ...Object.fromEntries(Object.entries(env).filter(([name]) => !WITHHELD.test(name))),
    WAYBILL_DEPLOYMENT: basename(deployment),
    WAYBILL_REVISION: String(revision),
    WAYBILL_CURRENT: currentLink(deployment),
  };
}

/**
 * Ends the command's group if Waybill dies first, since neither Ctrl-C nor a kill reaches it, and it would run on into
 * the next deployer's turn. The guard notices that its input closes. Gives the way to call it off.
 */
function guard({ pid }: ChildProcess): (() => void) | undefined {
  if (pid === undefined || process.platform === 'win32') return undefined;
  const script = `read -r _ || kill -s KILL -- -${pid}`;
  const watcher = spawn(script, { shell: true, env: {}, stdio: ['pipe', 'ignore', 'ignore'], detached: true });
  // The command does not depend on its guard.
  for (const part of [watcher, watcher.stdin]) part?.on('error', () => undefined);
  return () => watcher.stdin?.end('\n');
}

function stop(child: ChildProcess): void {
  try {
    process.kill(-(child.pid as number), 'SIGKILL');
  } catch {
    // Windows has no groups, and killing the shell alone would leave the command running.
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
    child.kill('SIGKILL');
  }
}

/** Passes on the whole lines that a file has gained, without the hidden values. */
function relayer(file: number, secrets: readonly string[], say: (line: string) => void): (last?: boolean) => void {
  const forms = secrets
    .flatMap((secret) => [JSON.stringify(secret).slice(1, -1), ...secret.split(/\r?\n/).map((line) => line.trim())])
    .filter((form) => form !== '')
    .sort((a, b) => b.length - a.length);
  const decoder = new StringDecoder();
  const buffer = Buffer.alloc(LONGEST_LINE);
  let position = 0;
  let rest = '';
  return (last = false) => {
    // Bounded, as a service may go on writing for ever.
    for (let round = 0, size = buffer.length; round < 16 && size === buffer.length; round++) {
      size = readSync(file, buffer, 0, buffer.length, position);
      position += size;
      const lines = (rest + decoder.write(buffer.subarray(0, size))).split(/\r?\n/);
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_LINE || (last && size < buffer.length && rest !== '')) {
        lines.push(rest);
        rest = '';
      }
      for (const line of lines) say(forms.reduce((text, form) => text.replaceAll(form, MASK), line));
    }
  };
}
