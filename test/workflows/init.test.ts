import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROJECTS } from '../publisher/init/projects.js';
import { judge } from '../support/judges.js';
import { scratch } from '../support/scratch.js';
import { cli } from '../support/waybill.js';
import { needsAct, startRepository } from './act.js';

const underAct = needsAct('npm', 'go');

for (const [kind, greeting] of [
  ['node', 'hello WORLD\n'],
  ['go', 'hello 1.2.3\n'],
]) {
  test(`${kind}: from init and keygen, through a pushed tag, to a signed program that runs`, underAct, async (t) => {
    const [cwd, home] = [scratch(PROJECTS[kind]), scratch()];
    assert.equal((await cli(['init'], { cwd })).code, 0);
    const { json: key } = await cli(['keygen', 'key', '--user-id', 'Greet', '--json'], { cwd: home });
    // Go compiles its runtime anew for each target, so two stand for the five.
    const workflow = join(cwd, '.github/workflows/release.yml');
    const targets = `linux_${process.arch === 'x64' ? 'amd64' : 'arm64'} windows_amd64`;
    writeFileSync(workflow, readFileSync(workflow, 'utf8').replace(/\{linux.*;/, `${targets};`));

    const repository = await startRepository(t, cwd);
    repository.tag('v1.2.3');
    const secrets = { WAYBILL_SIGNING_KEY: readFileSync(key.privateKeyFile, 'utf8') };
    const GOCACHE = kind === 'go' ? judge('go', ['env', 'GOCACHE']).trim() : '';
    await repository.succeed({ secrets, env: { GOCACHE, GOPROXY: 'off', GOTOOLCHAIN: 'local' } });

    const env = { ...repository.github.env, HOME: home };
    const installed = await cli(['install', `github:${env.GITHUB_REPOSITORY}`, '--key', key.publicKeyFile], {
      cwd: home,
      env,
    });
    assert.equal(installed.code, 0, installed.stderr);
    assert.equal(judge('sh', ['-c', '"$0" 2>&1', join(home, '.local/bin/greet')]), greeting);
  });
}
