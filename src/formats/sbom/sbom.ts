import { compareUtf8 } from '../../support/text.js';
import { count, printable, quote } from '../../support/wording.js';
import { type Bytes, withBytes } from './bytes.js';
import { cycloneDxText, type SbomSubject } from './cyclonedx.js';
import { readGoPackages } from './go.js';
import { Inventory, type Package } from './inventory.js';
import { isJar, scanJar } from './java.js';
import { isNpmManifest, readNpmPackage } from './npm.js';
import { programSections } from './program-sections.js';
import { isPythonMetadata, isWheel, readPythonPackage, scanWheel } from './python.js';
import { readRustPackages } from './rust.js';

const MAX_WARNINGS = 20;

export interface SbomEntry {
  /** Its path in the tree, with forward slashes. */
  readonly path: string;
  /** A file's path on disk, or its contents. Folders and links have none, and are skipped. */
  readonly source?: string | Uint8Array;
}

export interface Sbom {
  readonly text: string;
  readonly warnings: readonly string[];
}

/**
 * Lists the packages in a tree as a CycloneDX document. A file with damaged contents is a warning.
 * It rejects only when the operating system cannot read a file.
 */
export async function createSbom(entries: readonly SbomEntry[], subject: SbomSubject): Promise<Sbom> {
  const inventory = new Inventory();
  for (const { path, source } of entries.toSorted((a, b) => compareUtf8(a.path, b.path))) {
    if (source !== undefined) await withBytes(source, (bytes) => scanFile(path, bytes, inventory));
  }
  return { text: cycloneDxText(subject, inventory), warnings: warningsOf(inventory) };
}

function scanFile(path: string, bytes: Bytes, inventory: Inventory): Promise<void> {
  if (isJar(path)) return scanJar(path, bytes, inventory);
  if (isWheel(path)) return scanWheel(path, bytes, inventory);
  return inventory.collect(path, () => {
    if (isNpmManifest(path)) return [readNpmPackage(path, bytes)];
    if (isPythonMetadata(path)) return [readPythonPackage(bytes)];
    return readProgramPackages(bytes);
  });
}

/** Programs are known by their first bytes, since they have any name and may have lost their executable bit. */
function readProgramPackages(bytes: Bytes): Package[] {
  const programs = programSections(bytes);
  if (programs.length === 0) return [];
  const packages = programs.flatMap((sections) => [...readGoPackages(bytes, sections), ...readRustPackages(sections)]);
  if (packages.length === 0) {
    if (bytes.peek(0, 1024).includes('UPX!')) throw new Error('it is compressed with UPX');
    return [];
  }
  const sha256 = bytes.sha256();
  return packages.map((one) => (one.application ? { ...one, sha256 } : one));
}

function warningsOf({ unreadable }: Inventory): string[] {
  const warnings = [...unreadable].slice(0, MAX_WARNINGS).map(([location, reason]) => {
    return `The SBOM may lack packages from ${quote(location)}: ${printable(reason).replace(/\.$/, '')}.`;
  });
  const more = unreadable.size - warnings.length;
  if (more > 0) warnings.push(`The SBOM names ${count(more, 'more file')} that could not be read.`);
  return warnings;
}
