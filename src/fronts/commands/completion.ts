import type { CommandSpec } from '../../support/options/spec.js';
import { type Command, defineCommand } from './command.js';

const spec = {
  name: 'completion',
  summary: 'Print a script that completes commands and flags in your shell.',
  positionals: ['shell'],
  options: { shell: { kind: 'text', required: true, choices: ['bash', 'zsh', 'fish'], help: 'The shell.' } },
} as const satisfies CommandSpec;

export function completionCommand(commands: () => readonly CommandSpec[]): Command {
  return defineCommand(
    spec,
    async () => {
      const { completionScript } = await import('./completion-scripts.js');
      return async ({ shell }) => ({ script: completionScript(shell, commands()) });
    },
    ({ script }) => ({ view: [{ kind: 'data', lines: script.split('\n') }] }),
  );
}
