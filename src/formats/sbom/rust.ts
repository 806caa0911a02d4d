import { inflateSync } from 'node:zlib';
import * as z from 'zod/mini';
import { LIMITS } from '../../support/limits.js';
import { readShape } from '../../support/shape.js';
import { tooLarge } from './bytes.js';
import type { Package } from './inventory.js';
import type { Section } from './program-sections.js';
import { purl } from './purl.js';

const AuditData = z.object({
  packages: z.array(
    z.object({
      name: z.string(),
      version: z.string(),
      kind: z.optional(z.string()),
      root: z.optional(z.boolean()),
      /** Indexes into `packages`. */
      dependencies: z.optional(z.array(z.number())),
    }),
  ),
});

/** The crates that cargo-auditable recorded, without those that only ran during the build. */
export function readRustPackages(sections: readonly Section[]): Package[] {
  const section = sections.find(({ name }) => name === '.dep-v0');
  if (section === undefined) return [];
  const shaped = readShape(AuditData, decode(section.contents().all()));
  if (!('value' in shaped)) throw damaged();
  const crates = shaped.value.packages;
  const purls = crates.map(({ name, version, kind }) => (kind === 'build' ? undefined : purl('cargo', name, version)));
  return crates.flatMap(({ name, version, root, dependencies = [] }, index) => {
    if (purls[index] === undefined) return [];
    const dependsOn = dependencies.flatMap((dependency) => purls[dependency] ?? []);
    return { name, version, purl: purls[index], application: root, dependsOn };
  });
}

function decode(compressed: Buffer): unknown {
  try {
    return JSON.parse(inflateSync(compressed, { maxOutputLength: LIMITS.sbomMetadata.max }).toString());
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(LIMITS.sbomMetadata.max) : damaged();
  }
}

function damaged(): Error {
  return new Error("cargo-auditable's list of crates in it is damaged");
}
