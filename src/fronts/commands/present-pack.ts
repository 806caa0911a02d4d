import { basename } from 'node:path';
import { verifyCommands } from '../../formats/release/verify-commands.js';
import type { PackResult } from '../../publisher/pack/result.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { formatBytes } from '../../support/wording.js';
import type { Block, Presentation } from './command.js';

/** Each asset with its size and hash, who signed, and how to verify. */
export function presentPack(result: PackResult, { cwd }: Context): Presentation {
  const { name, version, tag, dryRun, fingerprint, contentHash } = result;
  const shown = (path: string): string => displayPath(cwd, path);
  const outputs = {
    version,
    tag,
    out: shown(result.out),
    archives: result.archives.map(shown).join('\n'),
    manifest: shown(result.manifest),
    checksums: shown(result.checksums),
    'content-hash': contentHash,
    fingerprint: fingerprint ?? undefined,
  };
  const signed = fingerprint === null ? 'unsigned' : `signed by ${fingerprint}`;
  const text = `${dryRun ? 'Dry run: would pack' : 'Packed'} ${name} ${version} into ${outputs.out}, ${signed}.`;
  return { view: [{ kind: 'text', text }, ...(dryRun ? planned(result) : written(result))], outputs };
}

function planned({ files }: PackResult): Block[] {
  return [{ kind: 'table', head: ['File', 'Role'], rows: files.map(({ name, role }) => [name, role]) }];
}

function written({ files, checksums, fingerprint }: PackResult): Block[] {
  const rows = files
    .filter(({ role }) => role === 'asset' || role === 'manifest')
    .map(({ name, size = 0, sha256 = '' }) => [name, formatBytes(size), sha256]);
  const lines = verifyCommands({
    manifest: { checksums: [basename(checksums)] },
    signers: fingerprint ? [fingerprint] : [],
  });
  return [
    { kind: 'table', head: ['Asset', 'Size', 'SHA-256'], rows },
    { kind: 'code', title: 'To verify, in the folder of the files', lines },
  ];
}
