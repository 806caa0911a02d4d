import { sha256 } from '../../support/files.js';
import { compareUtf8 } from '../../support/text.js';
import type { Inventory, Package } from './inventory.js';
import { cycloneDxLicenses } from './licenses.js';

/** The release that an SBOM describes. */
export interface SbomSubject {
  readonly name: string;
  readonly version: string;
  readonly target?: string;
  /** The date of the source, as in RFC 3339. Without one the document has no timestamp: the clock is never read. */
  readonly date?: string;
}

/** One package, with every place where it was found. */
interface Component {
  readonly copies: [Package, ...Package[]];
  readonly locations: string[];
}

const SUBJECT_REF = 'release';
const INCOMPLETE =
  'This list may be incomplete. It has the npm packages, Python distributions, Go modules, Rust crates and jars that ' +
  'left a record in the packed files. Bundled JavaScript and C libraries leave none.';

/** The text of a CycloneDX 1.6 document. It depends only on the arguments. */
export function cycloneDxText(subject: SbomSubject, inventory: Inventory): string {
  const { name, version, target, date } = subject;
  const components = mergeCopies(inventory);
  const body = {
    version: 1,
    metadata: {
      timestamp: date,
      lifecycles: [{ phase: 'post-build' }],
      // With its version here, an upgrade of Waybill would change the checksums of the same release.
      tools: { components: [{ type: 'application', name: 'waybill' }] },
      component: {
        'bom-ref': SUBJECT_REF,
        type: 'application',
        name,
        version,
        properties: target === undefined ? undefined : [{ name: 'waybill:target', value: target }],
      },
      properties: [
        { name: 'waybill:notice', value: INCOMPLETE },
        ...sorted(inventory.unreadable.keys()).map((value) => ({ name: 'waybill:unreadable', value })),
      ],
    },
    components: components.map(([ref, component]) => describe(ref, component)),
    dependencies: dependencyGraph(components),
    compositions: [{ aggregate: 'incomplete', assemblies: [SUBJECT_REF], dependencies: [SUBJECT_REF] }],
  };
  const document = {
    $schema: 'http://cyclonedx.org/schema/bom-1.6.schema.json',
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    serialNumber: `urn:uuid:${uuidOf(JSON.stringify(body))}`,
    ...body,
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}

function mergeCopies({ found }: Inventory): [ref: string, Component][] {
  const components = new Map<string, Component>();
  for (const { location, package: copy } of found) {
    const ref = copy.purl ?? `file:${location}`;
    const known = components.get(ref);
    if (known === undefined) {
      components.set(ref, { copies: [copy], locations: [location] });
    } else {
      known.copies.push(copy);
      known.locations.push(location);
    }
  }
  return [...components].sort(([a], [b]) => compareUtf8(a, b));
}

function describe(ref: string, { copies, locations }: Component): object {
  const [{ group, name, version, purl, license }] = copies;
  // Several programs can be built from one module, and then no hash is the module's.
  const hashes = sorted(copies.flatMap((copy) => copy.sha256 ?? []));
  return {
    'bom-ref': ref,
    type: copies.some((copy) => copy.application) ? 'application' : 'library',
    group,
    name,
    version,
    purl,
    hashes: hashes.length === 1 ? [{ alg: 'SHA-256', content: hashes[0] }] : undefined,
    licenses: cycloneDxLicenses(license),
    evidence: { occurrences: sorted(locations).map((location) => ({ location })) },
  };
}

/** A package whose dependencies are unknown has no row, since an empty one would say that it has none. */
function dependencyGraph(components: readonly [ref: string, Component][]): object[] {
  const rows = components
    .filter(([, { copies }]) => copies.some((copy) => copy.dependsOn !== undefined))
    .map(([ref, { copies }]) => {
      const refs = sorted(copies.flatMap((copy) => copy.dependsOn ?? []));
      return { ref, dependsOn: refs.filter((other) => other !== ref) };
    });
  const indirect = new Set(rows.flatMap((row) => row.dependsOn));
  const direct = components.filter(
    ([ref, { copies }]) => !indirect.has(ref) || copies.some((copy) => copy.application),
  );
  return [{ ref: SUBJECT_REF, dependsOn: direct.map(([ref]) => ref) }, ...rows];
}

/** A UUID of version 8, the one that RFC 9562 leaves for a hash of one's own choice. */
function uuidOf(text: string): string {
  return sha256(text).replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

function sorted(values: Iterable<string>): string[] {
  return [...new Set(values)].sort(compareUtf8);
}
