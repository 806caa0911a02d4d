import { spawnSync } from 'node:child_process';
import { judge } from '../../support/judges.js';
import { scratch } from '../../support/scratch.js';

/** A GnuPG with a home of its own, whose agent is stopped after the test. */
export function startGpg(t) {
  const home = scratch({ 'gpg-agent.conf': 's2k-count 65536\n' });
  t.after(() => spawnSync('gpgconf', ['--homedir', home, '--kill', 'gpg-agent']));
  const run = (args, { passphrase = '', ...options } = {}) =>
    judge(
      'gpg',
      ['--homedir', home, '--batch', '--pinentry-mode', 'loopback', '--passphrase', passphrase, ...args],
      options,
    );
  const generate = (name, algorithm, usage, options = {}) => {
    const made = run(['--status-fd', '1', '--quick-generate-key', name, algorithm, usage, 'never'], options);
    return /KEY_CREATED \w (\w{40})/.exec(made)[1];
  };
  return { home, run, generate };
}
