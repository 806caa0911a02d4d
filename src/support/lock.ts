import { randomBytes } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from './context.js';
import { sha256 } from './files.js';
import { fail } from './folder-errors.js';
import { displayPath } from './paths.js';
import { isRunning, type ProcessIdentity, thisProcess } from './process-identity.js';
import { quote } from './wording.js';

// Each contender leaves an empty file that names it, and then looks for others: of any two, one sees the other and
// steps back. No name is used twice, so removing a dead run's claim can never remove a living one's.
const CLAIM = /^\.waybill-lock\.([0-9a-f]{8})\.([0-9a-f]{12})\.([1-9]\d{0,9})\.(\d+)\.[0-9a-f]{8}$/;

// A holder on another machine, or in another container, counts as alive while it keeps touching its claim.
const HEARTBEAT_MS = 5_000;
const SILENCE_MS = 60_000;

export interface LockOptions {
  /** Locks only this name in the folder. A folder that gets replaced is locked this way, in its parent. */
  readonly child?: string;
  /** How long to wait for another holder; ten minutes by default. */
  readonly patienceMs?: number;
}

export interface Lock {
  /** Never throws, and may be called twice. */
  release(): void;
}

interface Claim extends ProcessIdentity {
  readonly path: string;
}

export function isLockFile(name: string): boolean {
  return CLAIM.test(name);
}

/** Runs `work` while no other run holds `folder`, which is created if need be. Not reentrant. */
export async function withLock<T>(
  folder: string,
  context: Context,
  work: () => Promise<T>,
  options: LockOptions = {},
): Promise<T> {
  const lock = await lockFolder(folder, context, options);
  try {
    return await work();
  } finally {
    lock.release();
  }
}

/** Waits for `folder`, which is created if need be. The lock of a run that was killed is taken over. */
export async function lockFolder(folder: string, context: Context, options: LockOptions = {}): Promise<Lock> {
  const { child = '', patienceMs = 600_000 } = options;
  const self = thisProcess();
  const scope = sha256(child.normalize().toLowerCase()).slice(0, 8);
  const shown = quote(displayPath(context.cwd, join(folder, child)));
  const deadline = process.uptime() + patienceMs / 1000;
  for (let round = 0; ; round++) {
    const name = ['.waybill-lock', scope, self.machine, self.pid, self.started, randomBytes(4).toString('hex')];
    const path = join(folder, name.join('.'));
    mkdirSync(folder, { recursive: true });
    closeSync(openSync(path, 'wx'));
    let rival: Claim | undefined;
    try {
      rival = claimsIn(folder, scope).find((claim) => claim.path !== path && survives(claim, self));
    } catch (error) {
      withdraw(path);
      throw error;
    }
    if (rival === undefined) return hold(path);
    withdraw(path);
    const holder = `process ${rival.pid}${rival.machine === self.machine ? '' : ' on another machine'}`;
    if (process.uptime() >= deadline) {
      const hint = 'Wait for that run to end, or stop it, and run again.';
      throw fail('FOLDER_BUSY', `Another run of Waybill (${holder}) is still using ${shown}.`, hint);
    }
    if (round === 4) context.reporter.info(`Waiting for another run (${holder}) to finish with ${shown}.`);
    await sleep(Math.min(5 * 2 ** round, 400) * (0.5 + Math.random()));
  }
}

function claimsIn(folder: string, scope: string): Claim[] {
  return readdirSync(folder).flatMap((name) => {
    const [, claimed, machine = '', pid, started = ''] = CLAIM.exec(name) ?? [];
    return claimed === scope ? [{ path: join(folder, name), machine, pid: Number(pid), started }] : [];
  });
}

/** Whether the claim's owner lives. If not, the claim is cleared away. */
function survives(claim: Claim, self: ProcessIdentity): boolean {
  const touched = statSync(claim.path, { throwIfNoEntry: false })?.mtimeMs;
  if (touched === undefined) return false;
  const alive = isRunning(claim, self) ?? Date.now() - touched < SILENCE_MS;
  if (!alive) withdraw(claim.path);
  return alive;
}

function hold(path: string): Lock {
  const touch = (): void => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // The work itself meets, and reports, whatever is wrong with the disk.
    }
  };
  const heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  return {
    release: () => {
      clearInterval(heartbeat);
      withdraw(path);
    },
  };
}

function withdraw(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // A claim that stays behind stops counting when its process ends.
  }
}
