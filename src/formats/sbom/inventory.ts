import { messageOf } from '../../support/errors.js';
import { LIMITS } from '../../support/limits.js';

/** A package, as one file describes it. */
export interface Package {
  readonly name: string;
  readonly version?: string;
  /** Missing where the file does not say enough to name the package without guessing. */
  readonly purl?: string;
  readonly group?: string;
  readonly license?: string;
  /** Set for the package that a program was built from. */
  readonly application?: boolean;
  /** Set where the package is one whole file: a program or a jar. */
  readonly sha256?: string;
  /** The purls of the packages that it was built with. */
  readonly dependsOn?: readonly string[];
}

/** What has been found in a tree, and what could not be read. A location inside a jar is `outer.jar!/inner.jar`. */
export class Inventory {
  readonly found: { readonly location: string; readonly package: Package }[] = [];
  /** The first reason for each location. */
  readonly unreadable = new Map<string, string>();

  /** Adds the packages that `read` returns. If it throws, the location is noted as unreadable. */
  async collect(location: string, read: () => readonly Package[] | Promise<readonly Package[]>): Promise<void> {
    try {
      const packages = await read();
      packages.forEach(checkFields);
      for (const one of packages) this.found.push({ location, package: one });
    } catch (error) {
      // A failing disk is not a property of the tree: the next run would write another document.
      if (error instanceof Error && 'syscall' in error) throw error;
      if (!this.unreadable.has(location)) this.unreadable.set(location, messageOf(error));
    }
  }
}

function checkFields({ name, version = '', group = '' }: Package): void {
  if (name === '') throw new Error('a package in it has no name');
  if ([name, version, group].some((field) => field.length > LIMITS.sbomField.max)) {
    throw new Error(`a name or version in it is longer than ${LIMITS.sbomField.max} characters`);
  }
}
