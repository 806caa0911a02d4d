import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { after } from 'node:test';
import { scratch } from '../../support/scratch.js';
import { cleanEnv } from '../../support/waybill.js';

/** On Windows, `WAYBILL_POWERSHELL=powershell` runs the tests under PowerShell 5.1. */
export const POWERSHELL = process.env.WAYBILL_POWERSHELL ?? 'pwsh';

export const quoted = (value) => `'${value.replaceAll("'", "''")}'`;

function start(args, cwd, variables = {}) {
  const quiet = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off', NO_COLOR: '1' };
  const env = cleanEnv({ HOME: scratch(), PROCESSOR_ARCHITECTURE: 'AMD64', ...quiet, ...variables });
  return spawn(POWERSHELL, ['-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', ...args], { cwd, env });
}

/** Runs PowerShell once, and gives its exit code and all that it printed. */
export async function runPowerShell(args, cwd, variables = {}) {
  const child = start(args, cwd, variables);
  child.stdin.end();
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, said: stdout + stderr };
}

// Requests and replies are lines of base64. Waiting takes no time.
const SESSION = `
function Start-Sleep { }
while ($line = [Console]::In.ReadLine()) {
  $global:LASTEXITCODE = 0
  $commands = [scriptblock]::Create([Text.Encoding]::UTF8.GetString([Convert]::FromBase64String($line)))
  $said = & { try { & $commands } catch { "threw: $($_.Exception.Message)" } } *>&1 | ForEach-Object { "$_" }
  [Console]::Out.WriteLine([Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes("$LASTEXITCODE $($said -join "\`n")")))
}`;

/** One PowerShell for a whole test file, since starting it is dear. The function runs commands in a folder. */
export function powerShellSession() {
  let child: ChildProcess | undefined;
  let replies: AsyncIterator<string> | undefined;
  after(() => child?.stdin.end());
  return async (commands, folder = scratch()) => {
    child ??= start(['-File', join(scratch({ 'session.ps1': SESSION }), 'session.ps1')], scratch());
    replies ??= createInterface(child.stdout)[Symbol.asyncIterator]();
    const enter = `Set-Location -LiteralPath ${quoted(folder)}; $env:USERPROFILE = ${quoted(folder)}`;
    child.stdin.write(`${Buffer.from(`${enter}\n${commands}`).toString('base64')}\n`);
    const reply = Buffer.from((await replies.next()).value, 'base64').toString();
    return { code: Number.parseInt(reply, 10), said: reply.slice(reply.indexOf(' ') + 1) };
  };
}

/** The command that runs a script's text as a block. */
export const asBlock = (script, args = '') => `& ([scriptblock]::Create(${quoted(script)})) ${args}`;

/** The command that runs `commands` after the functions of install.ps1. */
export const withFunctions = (script, commands) => asBlock(script.replace('Invoke-Installer $args', () => commands));
