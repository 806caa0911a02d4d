import { spawnSync } from 'node:child_process';
import { scratch } from '../support/scratch.js';
import { REUSABLE, textOf } from './files.js';

/**
 * A repository that holds the Action, the reusable workflow and these callers, by name. Neither linter knows `$/`, and
 * actionlint checks inputs only for what is local, so every reference to Waybill is made a local one.
 */
function repositoryWith(callers) {
  const local = (text) =>
    text.replaceAll('uses: $/', 'uses: ./').replace(/uses: OWNER\/waybill\/?(\S*)@\S+/g, 'uses: ./$1');
  return scratch({
    '.git/': '',
    'dist/action.js': '',
    '.github/zizmor.yml': textOf('.github/zizmor.yml'),
    'action.yml': textOf('action.yml'),
    'action/action.yml': textOf('action/action.yml'),
    [REUSABLE]: local(textOf(REUSABLE)),
    ...Object.fromEntries(Object.entries(callers).map(([name, text]) => [pathOf(name), local(text)])),
  });
}

const pathOf = (name) => `.github/workflows/caller-${name.replace(/\W+/g, '-')}.yml`;

function findings(program, args, callers) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: repositoryWith(callers), encoding: 'utf8' });
  return status === 0 ? '' : `exit ${status}\n${stdout}${stderr}`;
}

/** What actionlint objects to in the reusable workflow and these callers; empty if nothing. */
export const actionlint = (callers) => findings('actionlint', ['-no-color'], callers);

/** The same for zizmor. */
export const zizmor = (callers) => findings('zizmor', ['--offline', '--quiet', '.github/workflows'], callers);
