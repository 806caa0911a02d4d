const MiB = 1024 * 1024;

/** Bounds on what is read for an SBOM. A file past one is a warning. docs/sbom.md lists them. */
export const SBOM_LIMITS = {
  /** One package.json, manifest or section table, or one program's list of packages. */
  metadataBytes: 8 * MiB,
  /** One name or version. CycloneDX allows no longer version. */
  fieldLength: 1024,
  /** A compressed jar inside another, which is held in memory. */
  nestedJarBytes: 128 * MiB,
  nestedJarLevels: 3,
  /** All that is read out of one jar, counting the jars inside it. */
  unpackedBytes: 4096 * MiB,
  zipEntries: 1_000_000,
} as const;
