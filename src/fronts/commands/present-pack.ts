import { basename } from 'node:path';
import { verifyCommands } from '../../formats/release/verify-commands.js';
import type { PackResult } from '../../publisher/pack/result.js';
import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import { formatBytes } from '../../support/wording.js';
import type { Block, Presentation } from './command.js';
import { describeIdentity, identityOutput } from './present-identity.js';

/** Each asset with its size and hash, who signed, and how to verify. */
export function presentPack(result: PackResult, { cwd }: Context): Presentation {
  const { name, version, tag, dryRun, fingerprint, keyless, contentHash } = result;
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
    identity: identityOutput([keyless?.signature?.signer, keyless?.provenance?.signer]),
  };
  const text = `${dryRun ? 'Dry run: would pack' : 'Packed'} ${name} ${version} into ${outputs.out}, ${whoSigns(result)}.`;
  return { view: [{ kind: 'text', text }, ...(dryRun ? planned(result) : written(result))], outputs };
}

function whoSigns({ fingerprint, keyless, files }: PackResult): string {
  const { signer } = keyless?.signature ?? keyless?.provenance ?? {};
  const deed = keyless?.provenance === undefined ? 'signed' : keyless.signature ? 'signed and attested' : 'attested';
  const ways = [
    fingerprint !== null && `signed by ${fingerprint}`,
    signer ? `${deed} by ${describeIdentity(signer)}` : files.some(({ role }) => role === 'bundle') && 'with Sigstore',
  ];
  return ways.filter(Boolean).join(' and ') || 'unsigned';
}

function planned({ files }: PackResult): Block[] {
  return [{ kind: 'table', head: ['File', 'Role'], rows: files.map(({ name, role }) => [name, role]) }];
}

function written({ files, archives, checksums, fingerprint, keyless }: PackResult): Block[] {
  const rows = files
    .filter(({ role }) => role === 'asset' || role === 'manifest')
    .map(({ name, size = 0, sha256 = '' }) => [name, formatBytes(size), sha256]);
  const example = archives[0] === undefined ? files[0]?.name : basename(archives[0]);
  const lines = verifyCommands({
    manifest: { checksums: [basename(checksums)], assets: example ? [{ name: example, kind: 'archive' }] : [] },
    keyless,
    signers: fingerprint ? [fingerprint] : [],
  });
  return [
    { kind: 'table', head: ['Asset', 'Size', 'SHA-256'], rows },
    { kind: 'code', title: 'To verify, in the folder of the files', lines },
  ];
}
