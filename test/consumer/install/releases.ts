import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import tarStream from 'tar-stream';
import { install } from '../../../src/consumer/install/install.js';
import { installCommand } from '../../../src/consumer/install/options.js';
import { packCommand } from '../../../src/publisher/pack/options.js';
import { pack } from '../../../src/publisher/pack/pack.js';
import { sha256 } from '../../../src/support/files.js';
import { invoke } from '../../../src/support/options/invoke.js';
import { QUICK_RETRIES, serveFolder } from '../../fakes/file-server.js';
import { findProgram } from '../../support/judges.js';
import { readTree, scratch, writeTree } from '../../support/scratch.js';
import { cleanEnv } from '../../support/waybill.js';

export const RECORD = '.waybill-install.json';

export const program = (says) => ({ content: `#!/bin/sh\necho ${says}\n`, mode: 0o755 });

export const demoTree = (version) => ({ 'bin/demo': program(version), 'share/notes.txt': `Notes of ${version}\n` });

/** An installed tree, without its record. */
export function installedTree(dir) {
  const { [RECORD]: _, ...tree } = readTree(dir);
  return tree;
}

/** A web server on loopback. `add` packs a release of "demo" into it, and gives its `{ folder, url, script }`. */
export async function releaseSite(tls = undefined) {
  const root = scratch();
  const server = await serveFolder(root, tls);
  const add = async (version, { tree = demoTree(version), key, ...options } = {}) => {
    const cwd = scratch();
    const given = { path: scratch(tree), name: 'demo', version, formats: 'tar.gz', out: 'out', ...options };
    const env = cleanEnv({ WAYBILL_SIGNING_KEY: key?.privateKey });
    const { tag, out } = await invoke(
      packCommand,
      { installer: true, downloadUrl: server.url, ...given },
      { cwd, env },
      pack,
    );
    const folder = join(root, tag);
    cpSync(out, folder, { recursive: true });
    return { folder, url: `${server.url}/${tag}`, script: readFileSync(join(folder, 'install.sh'), 'utf8') };
  };
  return { ...server, root, add };
}

/** A release as other projects make them: ready-made files and a SHA256SUMS. */
export function foreignRelease(folder, files) {
  const lines = Object.entries(files).map(([name, bytes]) => `${sha256(bytes)}  ${name}\n`);
  return writeTree(folder, { ...files, SHA256SUMS: lines.join('') });
}

/** A tar file of `[header, content]` pairs, whatever their names. */
export function tarOf(...members) {
  const tar = tarStream.pack();
  for (const [header, content = ''] of members)
    tar.entry(typeof header === 'string' ? { name: header } : header, content);
  tar.finalize();
  return buffer(tar);
}

/** Runs `install` with `home` as its HOME and working directory. */
export function runInstall(source, options, home, env = {}, reporter = undefined) {
  const surroundings = { cwd: home, reporter, env: cleanEnv({ HOME: home, ...QUICK_RETRIES, ...env }) };
  return invoke(installCommand, { source, ...options }, surroundings, install);
}

const BASIC_TOOLS =
  'awk cat chmod cp find grep gzip head ln ls mkdir mktemp mv readlink rm rmdir sed sort stat tail tar touch tr uname';
export const USUAL_TOOLS = ['curl', 'sha256sum', 'shasum', 'gpgv', 'base64', 'unzip', 'zstd'];

/** A folder to use as the whole PATH: the basic tools, those named, and stand-ins given as shell text. */
export function toolbox(tools = USUAL_TOOLS, standIns = {}, provider = findProgram) {
  const scripts = Object.entries({ sleep: ':', ...standIns });
  const folder = scratch(
    Object.fromEntries(scripts.map(([name, body]) => [name, { content: `#!/bin/sh\n${body}\n`, mode: 0o755 }])),
  );
  for (const name of [...BASIC_TOOLS.split(' '), ...tools]) {
    if (!(name in standIns) && provider(name)) symlinkSync(provider(name), join(folder, name));
  }
  return folder;
}

let usualPath: string | undefined;

/** Pipes a script into a shell, as `curl | sh` does, with `home` as its HOME and working directory. */
export async function runScript(script, args, { home, shell = ['sh'], path = undefined, env = {} }) {
  usualPath ??= toolbox();
  const child = spawn(findProgram(shell[0]), [...shell.slice(1), '-s', '--', ...args], {
    cwd: home,
    env: { HOME: home, PATH: path ?? usualPath, ...env },
  });
  child.stdin.on('error', () => undefined).end(script);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}
