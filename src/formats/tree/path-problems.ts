import type { WaybillError } from '../../support/errors.js';
import { quote } from '../../support/wording.js';
import { fail } from './errors.js';

/** Something that the rules let in, but that cannot become an entry. */
export interface PathProblem {
  readonly path: string;
  /** `special` is a pipe, a socket or a device. */
  readonly kind: 'special' | 'not-utf8' | 'broken-link' | 'link-loop' | 'vanished' | 'unreadable';
  /** The operating system's code. */
  readonly code?: string;
}

const OR_EXCLUDE = 'or leave it out with exclude or an ignore file.';

/** Undefined for a special file, which is only skipped. */
export function pathProblemError({ path, kind, code }: PathProblem): WaybillError | undefined {
  const shown = quote(path || '.');
  switch (kind) {
    case 'special':
      return undefined;
    case 'not-utf8':
      return fail('NAME_NOT_UTF8', `The name or target of ${shown} is not valid UTF-8.`, `Rename it, ${OR_EXCLUDE}`);
    case 'broken-link':
      return fail('LINK_BROKEN', `The link ${shown} points to nothing.`, `Fix the link, ${OR_EXCLUDE}`);
    case 'link-loop':
      return fail('LINK_LOOP', `The link ${shown} leads back to itself.`, `Remove the link, ${OR_EXCLUDE}`);
    case 'vanished':
      return fail('TREE_CHANGED', `${shown} vanished while it was listed.`, 'Let the build end, then run again.');
    case 'unreadable':
      return fail('TREE_UNREADABLE', `${shown} cannot be read (${code}).`, `Let this user read it, ${OR_EXCLUDE}`);
  }
}
