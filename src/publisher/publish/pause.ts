import { setTimeout as sleep } from 'node:timers/promises';
import type { Environment } from '../../support/context.js';
import { readSettings } from '../../support/http/settings.js';

const SHORTEST_MS = 20;

/** Waits for another run to get on. The random part keeps two runs that wait for each other out of step. */
export function pauseForOtherRun(attempt: number, env: Environment): Promise<void> {
  return sleep(Math.max(readSettings(env).firstDelayMs, SHORTEST_MS) * attempt * (0.5 + Math.random()));
}
