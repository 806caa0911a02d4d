import { catalog } from '../../../src/consumer/check/catalog.js';
import { check } from '../../../src/consumer/check/check.js';
import { catalogCommand, checkCommand } from '../../../src/consumer/check/options.js';
import { invoke } from '../../../src/support/options/invoke.js';
import { testContext } from '../../support/waybill.js';

export const SAME = { changed: [], missing: [], extra: [] };

export function runCatalog(cwd, options = {}) {
  return invoke(catalogCommand, { path: '.', ...options }, testContext(cwd), catalog);
}

export async function runCheck(cwd, options = {}) {
  const context = testContext(cwd);
  return { ...(await invoke(checkCommand, { path: '.', ...options }, context, check)), said: context.said };
}

/** The three lists, whether or not the check fails. */
export async function differences(cwd, options = {}) {
  const { changed, missing, extra } = await runCheck(cwd, { failOn: 'none', ...options });
  return { changed, missing, extra };
}
