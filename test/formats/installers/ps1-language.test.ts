// install.ps1 as a piece of PowerShell: how it is started, what it leaves behind, and what it asks of the machine.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { compareVersions } from '../../../src/formats/release/version.js';
import { releaseSite, tarOf } from '../../consumer/install/releases.js';
import { certificate } from '../../fakes/certificate.js';
import { serveFolder } from '../../fakes/file-server.js';
import { judge, needs } from '../../support/judges.js';
import { scratch, writeTree } from '../../support/scratch.js';
import { asBlock, POWERSHELL, powerShellSession, quoted, runPowerShell, withFunctions } from './powershell.js';
import { readyMade, recordIn, scriptsOf, serveReadyMade, VERSIONS } from './scripts.js';

const site = await releaseSite();
const files = { 'windows-amd64': ['demo.tar', await tarOf(['demo.cmd', '@echo runs %1\r\n'])] };
const script = serveReadyMade(site, '1.0', files)['install.ps1'];
serveReadyMade(site, '1.10', files);
writeTree(site.root, { 'install.ps1': script });
const run = powerShellSession();
const fetched = `(Invoke-RestMethod ${site.url}/install.ps1)`;

describe('install.ps1', needs(POWERSHELL), () => {
  test('as a file, ends with its exit code', async () => {
    const home = scratch({ 'install.ps1': script });
    const good = await runPowerShell(['-File', 'install.ps1', '-Dir', 'a [b]', '-Version', '1.10'], home);
    assert.equal(good.code, 0, good.said);
    assert.equal(recordIn(join(home, 'a [b]')).version, '1.10');
    const bad = await runPowerShell(['-File', 'install.ps1', '-Dri', 'a'], home);
    assert.deepEqual([bad.code, bad.said.split(/\r?\n/)[0]], [2, 'error: There is no option "-Dri".']);
  });

  test('through iex, takes variables, leaves nothing behind, and throws instead of closing the window', async () => {
    const home = scratch();
    const state = `(Get-Variable).Count, (Get-ChildItem Function:).Count, $ErrorActionPreference, [Net.ServicePointManager]::SecurityProtocol -join ' '`;
    const { code, said } = await run(
      `Set-StrictMode -Version Latest; $env:DEMO_INSTALL_DIR = 'demo'; $before = ''; $before = ${state}
      ${fetched} | Invoke-Expression
      "same: $($before -eq (${state}))"
      $env:DEMO_INSTALL_VERSION = '9.9'
      try { ${fetched} | Invoke-Expression } finally { Remove-Item Env:DEMO_INSTALL_* }`,
      home,
    );
    assert.match(said, /Installed demo 1.0 .*same: True\nthrew: .* has no checksum for demo 9.9/s);
    assert.deepEqual([code, recordIn(join(home, 'demo')).version], [1, '1.0']);
  });

  test('as a block, takes options, and reads 1.10 as text', async () => {
    const home = scratch();
    const { said } = await run(`& ([scriptblock]::Create(${fetched})) -Dir:demo -Version 1.10 -AllowHttp`, home);
    assert.match(said, /Installed demo 1.10 /);
    assert.match((await run(asBlock(script, '-Help'))).said, /Installs demo 1.0.*DEMO_INSTALL_DIR/s);
  });

  test('refuses wrong options before it writes', async () => {
    for (const [args, pattern] of [
      ['-Dir', /-Dir needs a value/],
      ['-Dir -AllowHttp', /-Dir needs a value/],
      ['demo', /no option "demo"/],
      ['-Version "1;x"', /not a version/],
      ['-Dir "a`nb"', /control character/],
      ['-Dir .', /working directory/],
      ['-From ftp://127.0.0.1:1/', /not an https address/],
      ['-Target linux-amd64', /no archive for linux-amd64.*It has: windows-amd64/],
    ]) {
      const home = scratch();
      const { code, said } = await run(asBlock(script, args), home);
      assert.match(said, pattern);
      assert.deepEqual([code, readdirSync(home)], [2, []]);
    }
    const urls = ['http://127.0.0.1.releases.test/', 'http://localhost@releases.test/', 'https://releases.test/'];
    const checks = withFunctions(script, urls.map((url) => `Test-Url '${url}'`).join(';'));
    assert.equal((await run(checks)).said, 'False\nFalse\nTrue');
  });

  test('keeps to https once it has started with it', needs('linux', 'openssl'), async () => {
    const tls = certificate();
    const secure = await serveFolder(site.root, tls);
    const redirect = (to) => (request, response) => response.writeHead(302, { location: to + request.url }).end();
    secure.fail('/v1.0/demo.tar', redirect(site.url), redirect(secure.url));
    const install = `./install.ps1 -Dir demo -From ${secure.url}/v1.0; $LASTEXITCODE`;
    const home = scratch({ 'install.ps1': script });
    const { said } = await runPowerShell(['-Command', `${install}; ${install}`], home, { SSL_CERT_FILE: tls.file });
    assert.match(said, /^3$.*Installed demo.*^0$.*redirects to plain http/ms);
  });

  test('does nothing when it is cut short', async () => {
    const { said } = await run(`$text = ${quoted(script)}
      $ends = @(2..30 | ForEach-Object { $text.Length - $_ }) + @(1..19 | ForEach-Object { [int]($text.Length / 20 * $_) })
      @($ends | Where-Object { try { $null = [scriptblock]::Create($text.Substring(0, $_)); $true } catch { $false } }).Count`);
    assert.equal(said, '0');
  });

  test('uses nothing that PowerShell 5.1 lacks, or may fail to load', async () => {
    const { said } = await run(`$tokens = $null
      $null = [Management.Automation.Language.Parser]::ParseInput(${quoted(script)}, [ref]$tokens, [ref]$null)
      $tokens | Where-Object { $_.Kind -ne 'Comment' } | ForEach-Object { $_.Text }`);
    const tokens = new Set(said.split('\n'));
    assert.ok(tokens.has('Install-Release'));
    const newer =
      '?? ??= ?. ?[ ? && || clean $IsWindows Join-Path Expand-Archive Get-FileHash Invoke-WebRequest Move-Item';
    assert.deepEqual(
      newer.split(' ').filter((token) => tokens.has(token)),
      [],
    );
  });

  test('is ASCII, and any name or tag stays text', async () => {
    const odd = `é’‘“ $(New-Item pwned) \`n'"; #{}\n}\\ 😀`;
    const text = serveReadyMade(site, '2.0', files, { name: odd })['install.ps1'];
    assert.match(text, /^[\n -~]+$/);
    const home = scratch();
    const tagged = scriptsOf({ ...readyMade(files), tag: odd })['install.ps1'];
    assert.equal((await run(asBlock(tagged, `-Dir demo -From ${site.url}/v1.0`), home)).code, 0);
    assert.equal(recordIn(join(home, 'demo')).tag, odd);
    assert.equal((await run(withFunctions(text, '$Release.Product'), home)).said, odd);
    assert.deepEqual(readdirSync(home), ['demo']);
  });

  test("in constrained language mode, gives the archive's address and hash", async () => {
    const commands = `$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'
      try { Get-Content -Raw install.ps1 | Invoke-Expression } catch { "$_"; exit $LASTEXITCODE }`;
    const { code, said } = await runPowerShell(
      ['-Command', commands.replaceAll('"', '')],
      scratch({ 'install.ps1': script }),
    );
    assert.match(said, /constrained/);
    assert.equal(code, 2);
    assert.match(said, /v1.0\/demo.tar {2}[\da-f]{64}/);
  });

  test('sees the real CPU from an emulated shell', async () => {
    const { said } = await run(
      withFunctions(
        script,
        `$saved = \${env:ProgramFiles(Arm)}, $env:PROCESSOR_ARCHITEW6432, $env:PROCESSOR_ARCHITECTURE
        foreach ($values in @('', '', 'x86'), @('', 'AMD64', 'x86'), @('C:\\P', '', 'AMD64'), $saved) {
          \${env:ProgramFiles(Arm)}, $env:PROCESSOR_ARCHITEW6432, $env:PROCESSOR_ARCHITECTURE = $values
          Get-MachineTarget
        }`,
      ),
    );
    assert.deepEqual(said.split('\n').slice(0, 3), ['windows-x86', 'windows-amd64', 'windows-arm64']);
  });

  test('picks its own CPU, then one that it can emulate, then any', async () => {
    const choices = [
      ['i686-pc-windows-msvc win32-x64 any', 'windows-amd64', 'win32-x64'],
      ['x86_64-pc-windows-gnu x86_64-pc-windows-msvc', 'windows-amd64', 'x86_64-pc-windows-msvc'],
      ['x86_64-pc-windows-gnu x86_64-pc-windows-msvc', 'x86_64-pc-windows-gnu', 'x86_64-pc-windows-gnu'],
      ['windows-386 any', 'windows-arm64', 'windows-386'],
      ['windows-arm64 windows-e2k any', 'windows-amd64', 'any'],
      ['windows-amd64 windows', 'windows-x86', 'windows'],
    ];
    const commands = choices.map(
      ([all, target]) => `(Select-Best (-split '${all}' | ForEach-Object { @{ Target = $_ } }) ${target}).Target`,
    );
    assert.equal(
      (await run(withFunctions(script, commands.join('\n')))).said,
      choices.map(([, , best]) => best).join('\n'),
    );
  });

  test('orders versions as Waybill does', async () => {
    const sorted = VERSIONS.toSorted(compareVersions);
    const pairs = sorted.slice(1).map((next, at) => [sorted[at], next]);
    const commands = pairs.map(([a, b]) => `'${a} ${b} ' + [Math]::Sign((Compare-Version '${a}' '${b}'))`);
    const expected = pairs.map(([a, b]) => `${a} ${b} ${compareVersions(a, b)}`);
    assert.deepEqual((await run(withFunctions(script, commands.join('\n')))).said.split('\n'), expected);
  });

  test("adds to the registry's Path once, and keeps its variables and its type", async () => {
    const commands = `$key = [pscustomobject]@{ Kind = ''; Path = '%TOOLS%\\a;C:\\b\\;' }
      $key | Add-Member ScriptMethod GetValue { if ($args[2] -eq 'DoNotExpandEnvironmentNames') { $this.Path } }
      $key | Add-Member ScriptMethod SetValue { $this.Path = $args[1]; $this.Kind = $args[2] }
      'C:\\b', 'C:\\new', 'C:\\new' | ForEach-Object { Add-PathEntry $key $_ }; $key.Kind; $key.Path`;
    const { said } = await run(withFunctions(script, commands));
    assert.equal(said, 'False\nTrue\nFalse\nExpandString\nC:\\new;%TOOLS%\\a;C:\\b\\');
  });

  const windows = process.platform === 'win32';
  const changesPath = windows && !process.env.CI ? { skip: "changes the user's Path, so it runs only in CI" } : {};

  test('by default installs for the user, and puts the program on the Path', changesPath, async () => {
    const home = scratch();
    const dir = join(home, '.local/opt/demo');
    const commands = `$env:GITHUB_PATH = ${quoted(join(home, 'path'))}; ${asBlock(script)}; $env:GITHUB_PATH = ''; $env:PATH`;
    assert.ok((await run(commands, home)).said.split('\n').at(-1).startsWith(dir));
    assert.equal(readFileSync(join(home, 'path'), 'utf8'), `${dir}\n`);
    if (windows)
      assert.ok(judge('reg', ['query', 'HKCU\\Environment', '/v', 'Path']).includes(`REG_EXPAND_SZ    ${dir}`));
    assert.match((await run(asBlock(script, '-NoModifyPath'))).said, /To run demo.cmd by name, add /);
  });

  test('writes a launcher that names the program by a relative path', async () => {
    const home = scratch({ 'é/': '' });
    await run(asBlock(script, `-Dir 'é/100%' -BinDir é/bin`), home);
    const launcher = join(home, 'é/bin/demo.cmd');
    assert.equal(
      readFileSync(launcher, 'utf8'),
      '@rem Installed by Waybill for demo\r\n@"%~dp0..\\100%%\\demo.cmd" %*\r\n',
    );
    if (windows) assert.equal((await run(`& ${quoted(launcher)} well`)).said, 'runs well');
  });
});
