import { sha256 } from '../../../support/files.js';
import { closeBlocks } from './markdown-blocks.js';

// Comments in the notes, which GitHub does not show, tell a later run what an earlier one wrote. "v1" is their format.
const END = '<!-- waybill:v1 end -->';

export const NOTES_LIMIT = 125_000;
const CUT_NOTICE = '**The notes were cut here: GitHub allows 125,000 characters.**';
const ROOM_FOR_COMMENTS = 300;

export type NotesMode = 'keep' | 'append' | 'prepend' | 'replace';

export interface Notes {
  /** What the options give. Either may be empty. */
  readonly text: string;
  /** Downloads, install commands and checksums. */
  readonly footer: string;
  /** Names the release's bytes. */
  readonly build: string;
}

interface Block {
  /** The whole of it, comments included. */
  readonly source: string;
  readonly label: string;
  readonly content: string;
}

export interface Merged {
  readonly body: string;
  /** Why some of the new notes are not in it. */
  readonly loss: keyof typeof NOTES_WARNINGS | undefined;
}

export const NOTES_WARNINGS = {
  cut: 'The notes are cut to fit the limit of 125,000 characters.',
  kept: 'The release has notes that a person wrote, so the new ones are left out. See notes-mode.',
  published: 'The release is already published, and keeps its old notes. To change them, set notes-mode: replace.',
};

/** For a finished release, whose notes stay as they are. */
export function keepNotes(current: string, notes: Notes): Merged {
  const text = cleanText(notes.text);
  const isThere =
    `\n${current}\n`.includes(`\n${text}\n`) || (current.includes(CUT_NOTICE) && current.includes(text.slice(0, 1000)));
  return { body: current, loss: text === '' || isThere ? undefined : 'published' };
}

/** The notes that a release should have, given those that it has. Applying it twice changes nothing more. */
export function mergeNotes(current: string, notes: Notes, mode: NotesMode): Merged {
  const body = mode === 'replace' ? '' : current;
  const oldFooter = findBlock(body, 'checksums');
  const rest = oldFooter ? splice(body, oldFooter.source, '').trimEnd() : body;
  const oldText = findBlock(rest, 'notes');
  const text = cleanText(notes.text);

  // A person's edit inside our block makes it theirs.
  const writes = text !== '' && (oldText ? oldText.label === digest(oldText.content) : mode !== 'keep' || rest === '');
  const wantsFooter = notes.footer !== '' && (oldFooter || oldText || mode !== 'keep' || rest === '');
  const newFooter = wantsFooter ? block('checksums', notes.build, notes.footer) : '';
  const footer = oldFooter?.label === notes.build ? oldFooter.source : newFooter;
  const unwritten = text !== '' && !writes ? 'kept' : undefined;
  if (!writes && footer === '') return { body: rest, loss: unwritten };

  const closed = closeBlocks(rest);
  const theirs = writes && oldText ? splice(closed, oldText.source, '') : closed;
  const room = NOTES_LIMIT - ROOM_FOR_COMMENTS - theirs.trim().length - footer.length;
  // A person's words are never cut to make room.
  if (room < CUT_NOTICE.length + 2) return { body: oldFooter?.label === notes.build ? body : rest, loss: 'cut' };
  const fitted = writes ? fit(text, room) : '';
  const ours = writes ? block('notes', digest(fitted), fitted) : '';
  const placed =
    writes && oldText ? [splice(closed, oldText.source, ours)] : mode === 'prepend' ? [ours, closed] : [closed, ours];
  return {
    body: [...placed, footer].filter(Boolean).join('\n\n'),
    loss: fitted.endsWith(CUT_NOTICE) ? 'cut' : unwritten,
  };
}

// A pull request's title can hold anything, and must not pass for one of our comments.
function cleanText(text: string): string {
  return text.replace(/\r\n?/g, '\n').replaceAll('<!-- waybill:', '<!--  waybill:').trimEnd();
}

function fit(text: string, room: number): string {
  const closed = closeBlocks(text);
  if (closed.length <= room) return closed;
  for (let keep = room - CUT_NOTICE.length - 2; ; keep = Math.floor(keep * 0.99)) {
    const head = text.slice(0, Math.max(keep, 0));
    const lineEnd = head.lastIndexOf('\n');
    const kept = lineEnd > keep / 2 ? head.slice(0, lineEnd) : head.replace(/[\uD800-\uDBFF]$/, '');
    const cut = `${closeBlocks(kept)}\n\n${CUT_NOTICE}`;
    if (cut.length <= room || keep <= 0) return cut;
  }
}

function block(kind: string, label: string, content: string): string {
  return `<!-- waybill:v1 ${kind} ${label} -->\n\n${content}\n\n${END}`;
}

function findBlock(body: string, kind: string): Block | undefined {
  const start = new RegExp(`<!-- waybill:v1 ${kind} (\\w+) -->`).exec(body);
  const end = start ? body.indexOf(END, start.index) : -1;
  if (!start || end < 0) return undefined;
  const content = body.slice(start.index + start[0].length, end);
  return { source: body.slice(start.index, end + END.length), label: start[1] ?? '', content };
}

// A function, so that "$&" in the notes stays text.
function splice(body: string, old: string, replacement: string): string {
  return body.replace(old, () => replacement);
}

function digest(content: string): string {
  return sha256(content.trim()).slice(0, 12);
}
