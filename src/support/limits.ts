const MiB = 1024 * 1024;

/** Bounds on what Waybill reads, far above real use. docs/limits.md is generated from this table. */
export const LIMITS = {
  manifest: { max: 16 * MiB, unit: 'bytes', of: 'A release manifest, or the marker of a folder' },
  checksums: { max: 64 * MiB, unit: 'bytes', of: 'A checksum file' },
  catalog: { max: 256 * MiB, unit: 'bytes', of: 'A catalog' },
  installRecord: { max: 256 * MiB, unit: 'bytes', of: 'The record of an installed folder' },
  download: { max: 2048 * MiB, unit: 'bytes', of: 'A download whose size neither the release nor the server states' },
  projectFile: { max: 4 * MiB, unit: 'bytes', of: 'A version file, waybill.yml or other project file' },
  key: { max: 16 * MiB, unit: 'bytes', of: 'A key file' },
  signature: { max: 4 * MiB, unit: 'bytes', of: 'A signature file' },
  signatures: { max: 1000, unit: 'signatures', of: 'Signatures in one file' },
  ignoreFile: { max: MiB, unit: 'bytes', of: 'An ignore file' },
  notes: { max: 16 * MiB, unit: 'bytes', of: 'A notes file or changelog' },
  spec: { max: 4 * MiB, unit: 'bytes', of: 'A spec, values, query or Cube file, before and after templating' },
  gitOutput: { max: 256 * MiB, unit: 'bytes', of: 'What git prints, such as the commits for the notes' },
  commits: { max: 10_000, unit: 'commits', of: 'Commits listed in the notes' },
  reply: { max: 64 * MiB, unit: 'bytes', of: 'A reply from an API' },
  s3Reply: { max: 8 * MiB, unit: 'bytes', of: 'An XML reply from an S3 store' },
  s3Pages: { max: 1000, unit: 'pages', of: 'One listing of an S3 folder' },
  peakArtifact: { max: 10 * MiB, unit: 'bytes', of: 'The zip of a block or of metrics that goes to Peak' },
  pattern: { max: 1024, unit: 'characters', of: 'One ignore pattern' },
  yamlAliases: { max: 1000, unit: 'aliases', of: 'Aliases expanded in one YAML file' },
  nesting: { max: 100, unit: 'levels', of: 'Nesting in a spec, values, query or Cube file' },
  templateSteps: {
    max: 5_000_000,
    unit: 'steps',
    of: 'Work in one template: each expression, item of a loop or list, and 16 characters of text',
  },
  templateDigits: { max: 4300, unit: 'digits', of: 'A whole number in a template' },
  defaults: { max: 1_000_000, unit: 'values', of: 'What the nested defaults of one parameter multiply to' },
  redirects: { max: 10, unit: 'redirects', of: 'Redirects of one request' },
  archiveEntries: { max: 1_000_000, unit: 'entries', of: 'Entries of an archive' },
  unpackedBytes: { max: 64 * 1024 * MiB, unit: 'bytes', of: 'Unpacked contents of an archive' },
  sbomMetadata: {
    max: 8 * MiB,
    unit: 'bytes',
    of: "For an SBOM, a package's metadata or a program's list of packages",
  },
  // CycloneDX allows no longer version.
  sbomField: { max: 1024, unit: 'characters', of: "For an SBOM, a package's name or version" },
  sbomJarLevels: { max: 3, unit: 'levels', of: 'For an SBOM, jars inside a jar' },
  sbomZipEntries: {
    max: 1_000_000,
    unit: 'entries',
    of: 'For an SBOM, entries of a jar or wheel, with the jars inside it',
  },
  sbomZipBytes: {
    max: 4096 * MiB,
    unit: 'bytes',
    of: 'For an SBOM, what is read of a jar or wheel, with the jars inside it',
  },
} as const;

export type LimitName = keyof typeof LIMITS;
