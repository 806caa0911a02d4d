import type { Options, OptionTable } from '../../../support/options/spec.js';

export const notesOptions = {
  notes: { kind: 'text', value: 'markdown', help: 'The notes of the release on GitHub or Gitea.', verbatim: true },
  notesFile: { kind: 'text', value: 'file', help: 'A file that holds notes.' },
  changelog: { kind: 'text', value: 'file', help: 'A changelog. Its section for this version is added to the notes.' },
  commitNotes: { kind: 'flag', help: 'Add the commits since the previous tag, grouped by Conventional Commits.' },
  generateNotes: { kind: 'flag', help: 'Add the notes that GitHub generates from pull requests.' },
  previousTag: {
    kind: 'text',
    value: 'tag',
    help: 'The tag at which commit notes and generated notes start.',
    otherwise: 'the highest lower version among the tags with the same prefix',
  },
  notesMode: {
    kind: 'text',
    choices: ['keep', 'append', 'prepend', 'replace'],
    default: 'keep',
    help: 'What to do when the release already has notes.',
  },
  notesChecksums: {
    kind: 'flag',
    default: true,
    help: 'End the notes with the downloads, the install commands, the checksums and how to verify them.',
  },
} as const satisfies OptionTable;

export type NotesOptions = Options<typeof notesOptions>;
