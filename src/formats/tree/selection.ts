import type { Entry } from './entry.js';

/** Why a path is packed or left out. A folder that is not entered stands for all that it holds. */
export interface Decision {
  readonly path: string;
  readonly kind: Entry['kind'] | 'special';
  readonly packed: boolean;
  readonly reason: string;
}

export const RULE_SYNTAXES = ['artifactignore', 'gitignore', 'dockerignore'] as const;

/** An ignore file as plain data, so that a catalog can keep it. */
export interface RuleFile {
  /** What to call it in explanations. */
  readonly name: string;
  readonly syntax: (typeof RULE_SYNTAXES)[number] | 'peak';
  /** For a file inside the tree: the folder that it applies to. */
  readonly folder?: string;
  /** For a file above the tree: the way from its folder down to the tree. */
  readonly above?: string;
  readonly lines: readonly string[];
}

/** All that decided which files of a folder count. */
export interface TreeRules {
  readonly ignoreFiles: readonly RuleFile[];
  readonly exclude: readonly string[];
  readonly include: readonly string[];
  readonly followSymlinks: boolean;
  /** Waybill's own folders and markers that were skipped. Absent where there were none. */
  readonly ownPaths?: readonly string[];
}

export interface Selection {
  /** The absolute path of the folder, or of the single file. */
  readonly root: string;
  readonly entries: Entry[];
  /** Empty unless explanations were asked for. */
  readonly decisions: Decision[];
  readonly rules: TreeRules;
}
