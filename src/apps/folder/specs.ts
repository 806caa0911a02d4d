import { copyFile, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { digestFile, unlessMissing } from '../../support/files.js';
import { recoverFolder, replaceFolder, stageFolder } from '../../support/replace-folder.js';
import { quote } from '../../support/wording.js';
import type { JsonMap } from '../../support/yaml/json.js';
import { fail } from '../errors.js';
import type { SpecKind } from '../model/types.js';
import type { NewRelease, SpecRef } from '../platform.js';
import { ARTIFACT_ZIP, isFolderName, RELEASE_RECORD, type Root, specFolder, withFolderLock } from './layout.js';
import { damaged, type ReleaseRecord, readRecord, releaseRecord, writeJson } from './records.js';

export async function listVersions(root: Root, kind: SpecKind, name: string): Promise<string[]> {
  const names = isFolderName(name) ? await unlessMissing(readdir(specFolder(root.path, kind, name))) : [];
  return (names ?? []).filter(isFolderName);
}

export async function readRelease(
  root: Root,
  kind: SpecKind,
  name: string,
  version: string,
): Promise<ReleaseRecord | undefined> {
  if (!isFolderName(name) || !isFolderName(version)) return undefined;
  return readRecord(join(specFolder(root.path, kind, name), version, RELEASE_RECORD), releaseRecord);
}

/** A release appears whole, in one rename, and never changes afterwards. */
export function createRelease(root: Root, release: NewRelease): Promise<SpecRef> {
  const { kind, name, version, specHash, notes, body, parameters } = release;
  const artifact = release.kind === 'block' ? release.artifact : undefined;
  const folder = specFolder(root.path, kind, name);
  const target = join(folder, version);
  const ref = { kind, id: name, name };
  return withFolderLock(root, folder, async () => {
    const known = await readRelease(root, kind, name, version);
    if (known?.specHash === specHash && known.artifact?.contentHash === artifact?.contentHash) return ref;
    if (known !== undefined) {
      const message = `Another run has just released the ${kind} ${quote(name)} ${version}, with other contents.`;
      throw fail('SPEC_CONFLICT', message, 'A release never changes: raise release.version.');
    }
    const record: ReleaseRecord = {
      name,
      version,
      specHash,
      notes,
      metadata: (body.metadata ?? { name }) as JsonMap,
      parameters: parameters as JsonMap | undefined,
      config: release.kind === 'block' ? release.config : {},
      blocks: release.kind === 'app' ? [...release.blocks] : [],
      artifact: artifact && { size: artifact.size, sha256: artifact.sha256, contentHash: artifact.contentHash },
    };
    const staged = await stageFolder(target);
    try {
      if (artifact !== undefined) {
        await copyFile(artifact.path, join(staged, ARTIFACT_ZIP));
        await checkZip(join(staged, ARTIFACT_ZIP), artifact.sha256);
      }
      // The default and the options of a hidden parameter are hidden too, and any block may hide an app's default.
      const telling = kind === 'app' ? /"hideValue":true|"defaultValue":/ : /"hideValue":true/;
      await writeJson(join(staged, RELEASE_RECORD), record, telling.test(JSON.stringify(record)));
      await replaceFolder(target);
    } finally {
      await recoverFolder(target);
    }
    return ref;
  });
}

/** The path of a block's zip, once it has proved to be the one released. Undefined if the block has none. */
export async function verifiedZip(root: Root, name: string, version: string): Promise<string | undefined> {
  const folder = join(specFolder(root.path, 'block', name), version);
  const release = await readRelease(root, 'block', name, version);
  if (release === undefined) throw damaged(join(folder, RELEASE_RECORD), 'is missing');
  if (release.artifact === undefined) return undefined;
  await checkZip(join(folder, ARTIFACT_ZIP), release.artifact.sha256);
  return join(folder, ARTIFACT_ZIP);
}

async function checkZip(path: string, sha256: string): Promise<void> {
  const digest = await unlessMissing(digestFile(path));
  if (digest?.sha256 !== sha256) throw damaged(path, digest ? 'does not match its checksum' : 'is missing');
}
