import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

export function findProgram(name) {
  if (isAbsolute(name)) return existsSync(name) ? name : undefined;
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

/**
 * Test options that skip, with the reason, where something is missing: a program, `posix` or `linux`.
 * With WAYBILL_NO_SKIP set, as in CI, a missing program fails instead.
 */
export function needs(...requirements) {
  const systems = { posix: process.platform !== 'win32', linux: process.platform === 'linux' };
  const missing = requirements.filter((name) => !(systems[name] ?? findProgram(name)));
  return missing.length === 0 ? {} : lacking(missing.join(', '));
}

/** The same for something that is known to be missing. */
export function lacking(what) {
  if (process.env.WAYBILL_NO_SKIP) throw new Error(`This test needs ${what}.`);
  return { skip: `needs ${what}` };
}

/** Third-party samples are not part of the repository: WAYBILL_TEST_DATA names the folder that holds them. */
export function testData(...parts) {
  return join(process.env.WAYBILL_TEST_DATA ?? 'no-test-data', ...parts);
}

export const needsTestData = process.env.WAYBILL_TEST_DATA ? {} : { skip: 'WAYBILL_TEST_DATA is not set' };

/** Runs an outside judge, and returns what it printed. Throws unless it exits 0. */
export function judge(program, args, options = {}) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8', ...options.env };
  return execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28, ...options, env });
}
