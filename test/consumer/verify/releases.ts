import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyCommand } from '../../../src/consumer/verify/options.js';
import { verify } from '../../../src/consumer/verify/verify.js';
import { packCommand } from '../../../src/publisher/pack/options.js';
import { pack } from '../../../src/publisher/pack/pack.js';
import { sha256 } from '../../../src/support/files.js';
import { invoke } from '../../../src/support/options/invoke.js';
import { QUICK_RETRIES } from '../../fakes/file-server.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

export const MANIFEST = 'release-manifest.json';

/** The files of a real release of `demo`, by name. */
export async function packed(options = {}) {
  const cwd = scratch({ 'app/tool': `tool ${options.version}\n` });
  await invoke(packCommand, { path: 'app', name: 'demo', version: '1.2.3', ...options }, testContext(cwd), pack);
  return filesIn(join(cwd, 'release-assets'));
}

export function filesIn(folder) {
  const names = readdirSync(folder).filter((name) => !name.startsWith('.'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
}

/** Another project's release: the files, and a list of their hashes. */
export function summed(files, name = 'SHA256SUMS') {
  const lines = Object.entries(files).map(([file, content]) => `${sha256(content)}  ${file}\n`);
  return { ...files, [name]: lines.join('') };
}

export function without(files, ...names) {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));
}

export function below(folder, files) {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
}

/** Verifies a source, or a new folder of the files given. The result also has `said`, what was reported. */
export async function run(source, options = {}, { cwd = scratch(), env = {} } = {}) {
  const context = testContext(cwd, { ...QUICK_RETRIES, ...env });
  const given = { source: typeof source === 'string' ? source : scratch(source), ...options };
  return { ...(await invoke(verifyCommand, given, context, verify)), said: context.said };
}

export function keyFile(...keys) {
  return join(scratch({ 'keys.asc': keys.map(({ publicKey }) => publicKey).join('') }), 'keys.asc');
}

export function statuses({ files }) {
  return Object.fromEntries(files.map(({ name, status }) => [name, status]));
}
