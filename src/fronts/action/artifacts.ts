import { mkdir, mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import client, { type Artifact } from '@actions/artifact';
import picomatch from 'picomatch';
import { unpackArchive } from '../../formats/archive/unpack.js';
import type { Manifest } from '../../formats/release/manifest.js';
import { parseManifest } from '../../formats/release/read-manifest.js';
import type { PackedRelease } from '../../formats/release/release-files.js';
import type { Context } from '../../support/context.js';
import { messageOf, WaybillError } from '../../support/errors.js';
import { digestFile, readBytesIfPresent, unlessMissing } from '../../support/files.js';
import { mapInPool } from '../../support/pool.js';
import { Problems } from '../../support/problems.js';
import { compareUtf8 } from '../../support/text.js';
import { printable, quote, suggest } from '../../support/wording.js';
import { fail } from './artifact-errors.js';
import { checkArtifactName, requireArtifactService } from './artifact-service.js';

const DOWNLOADS_AT_ONCE = 4;

export interface ArtifactRequest {
  readonly name: string;
  /** Unset: the repository's setting. */
  readonly retentionDays?: number | undefined;
}

export interface UploadedArtifact {
  readonly id: number;
  readonly url: string;
}

/** Stores the release's files, and nothing else from its folder, as one workflow artifact of this run. */
export async function uploadReleaseArtifact(
  release: PackedRelease,
  request: ArtifactRequest,
  context: Context,
): Promise<UploadedArtifact> {
  checkArtifactName(request.name);
  const id = (await uploadIfFree(release, request)) ?? (await settleTakenName(release, request, context));
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_RUN_ID: run } = context.env;
  return { id, url: `${server}/${repository}/actions/runs/${run}/artifacts/${id}` };
}

/**
 * Unpacks this run's artifacts whose names match into new folders below `parent`, and gives each folder's artifact, in
 * the order of the names. Every pattern must match, so a list of exact names proves that no target is missing.
 */
export async function downloadArtifacts(
  patterns: readonly string[],
  parent: string,
  context: Context,
): Promise<Map<string, string>> {
  requireArtifactService(context.env, 'Bring the packed folders to this job some other way, and list them in "path".');
  const wanted = matchArtifacts(await listNewest(), patterns);
  await mkdir(parent, { recursive: true });
  const root = await mkdtemp(join(parent, 'artifacts-'));
  const fetched = await mapInPool(wanted, DOWNLOADS_AT_ONCE, async (artifact, index) => {
    const folder = join(root, `${index + 1}-${artifact.name.replace(/[^\w.+-]/g, '_').slice(0, 100)}`);
    return [await download(artifact, folder, context), artifact.name] as const;
  });
  return new Map(fetched);
}

function matchArtifacts(artifacts: readonly Artifact[], patterns: readonly string[]): Artifact[] {
  const names = artifacts.map(({ name }) => name).sort(compareUtf8);
  const matched = new Set<string>();
  const problems = new Problems();
  for (const pattern of patterns) {
    const matches = names.includes(pattern) ? [pattern] : names.filter(globTest(pattern));
    for (const name of matches) matched.add(name);
    if (matches.length > 0) continue;
    const present = names.length === 0 ? 'none' : names.slice(0, 20).map(quote).join(', ');
    const message = `No artifact of this run matches ${quote(pattern)}; it has ${present}.`;
    const hint = 'Make this job wait for the pack jobs with "needs". If their artifacts have expired, re-run all jobs.';
    problems.add(fail('ARTIFACT_NOT_FOUND', message, `${suggest(pattern, names, '')} ${hint}`.trim()));
  }
  problems.throwIfAny();
  return artifacts.filter(({ name }) => matched.has(name)).sort((a, b) => compareUtf8(a.name, b.name));
}

function globTest(pattern: string): (name: string) => boolean {
  const test = picomatch(pattern, { dot: true, noextglob: true, nonegate: true });
  return (name) => test(name);
}

/** The new artifact's id, or undefined if its name is taken. */
function uploadIfFree(release: PackedRelease, { name, retentionDays }: ArtifactRequest): Promise<number | undefined> {
  const paths = release.files.map(({ path }) => path);
  return askService(`upload the artifact ${quote(name)}`, async () => {
    try {
      // The archives are compressed already.
      return (await client.uploadArtifact(name, paths, release.folder, { retentionDays, compressionLevel: 0 })).id;
    } catch (error) {
      if (/CreateArtifact.*\(409\)/.test(messageOf(error))) return undefined;
      throw error;
    }
  });
}

/** The same files are kept, and a re-run replaces its earlier attempt's. Anything else is another job's, and stays. */
async function settleTakenName(release: PackedRelease, request: ArtifactRequest, context: Context): Promise<number> {
  const { name } = request;
  const earlier = (await listNewest()).find((artifact) => artifact.name === name);
  if (earlier === undefined) {
    const message = `The artifact name ${quote(name)} is held by an upload that has not finished.`;
    const hint = 'Give each job its own "target" or "artifact-name". After an interrupted upload, start a new run.';
    throw fail('ARTIFACT_NAME_TAKEN', message, hint);
  }
  const likeness = await compare(earlier, release, context);
  if (likeness === 'same') {
    context.reporter.info(`The artifact ${quote(name)} holds these files already.`);
    return earlier.id;
  }
  if (likeness === 'rebuilt' && Number(context.env.GITHUB_RUN_ATTEMPT) > 1) {
    context.reporter.notice(`Replacing the artifact ${quote(name)} from an earlier attempt of this run.`);
    await askService(`replace the artifact ${quote(name)}`, () => client.deleteArtifact(name));
    const id = await uploadIfFree(release, request);
    if (id !== undefined) return id;
  }
  const message = `This run already has an artifact named ${quote(name)}, with other contents.`;
  throw fail('ARTIFACT_NAME_TAKEN', message, 'Give each job, and each step, its own "target" or "artifact-name".');
}

/** `rebuilt` is the same release and targets with different contents. */
async function compare(
  artifact: Artifact,
  release: PackedRelease,
  context: Context,
): Promise<'same' | 'rebuilt' | 'unrelated'> {
  const scratch = await mkdtemp(join(context.env.RUNNER_TEMP || tmpdir(), 'waybill-'));
  try {
    const folder = await download(artifact, join(scratch, 'earlier'), context);
    const bytes = await readBytesIfPresent(join(folder, release.manifestName), 'manifest');
    if (bytes === undefined) return 'unrelated';
    if (identityOf(parseManifest(bytes, release.manifestName)) !== identityOf(release.manifest)) return 'unrelated';
    if ((await readdir(folder)).length !== release.files.length) return 'rebuilt';
    for (const { name, sha256 } of release.files) {
      if ((await unlessMissing(digestFile(join(folder, name))))?.sha256 !== sha256) return 'rebuilt';
    }
    return 'same';
  } catch (error) {
    // What does not unpack, or has another kind of manifest, was not made by Waybill.
    if (error instanceof WaybillError && /^(ARCHIVE|MANIFEST)_/.test(error.code)) return 'unrelated';
    throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

function identityOf({ name, tag, version, targets }: Manifest): string {
  return JSON.stringify([name, tag, version, Object.keys(targets).sort()]);
}

/** Later attempts of a run may repeat a name. The client's own `latest` goes by id, and ids are not in order of time. */
async function listNewest(): Promise<Artifact[]> {
  const { artifacts } = await askService("list this run's artifacts", () => client.listArtifacts());
  const oldestFirst = artifacts.sort((a, b) => Number(a.createdAt ?? 0) - Number(b.createdAt ?? 0) || a.id - b.id);
  return [...new Map(oldestFirst.map((artifact) => [artifact.name, artifact])).values()];
}

/** The service need not list a digest. Whoever takes the files checks each against the pack's own checksums. */
async function download({ id, name, digest }: Artifact, folder: string, context: Context): Promise<string> {
  const path = `${folder}.download`;
  try {
    // The client would unpack before it checks, and its streaming unzipper misreads a zip that is stored in a zip.
    const { digestMismatch } = await askService(`download the artifact ${quote(name)}`, () =>
      client.downloadArtifact(id, { path, expectedHash: digest, skipDecompress: true }),
    );
    const [zip] = await readdir(path);
    if (digestMismatch || zip === undefined) {
      const hint = 'Re-run the job that uploaded it.';
      throw fail('ARTIFACT_UNVERIFIED', `The artifact ${quote(name)} does not match its digest.`, hint);
    }
    await unpackArchive(join(path, zip), folder, { format: 'zip' }, context);
    return folder;
  } finally {
    await rm(path, { recursive: true, force: true });
  }
}

async function askService<T>(purpose: string, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (cause) {
    // The blob store's errors have a status, and may have no message.
    const status = cause instanceof Error && 'statusCode' in cause && cause.statusCode;
    const reason = [status && `HTTP ${status}`, messageOf(cause).split('\n')[0]].filter(Boolean).join(', ');
    const hint = /storage quota/.test(reason)
      ? 'Delete old artifacts, and lower "retention-days" so that fewer are kept.'
      : 'Re-run the job.';
    throw fail('ARTIFACT_SERVICE_FAILED', `Could not ${purpose}: ${printable(reason).replace(/\.?$/, '.')}`, hint, {
      cause,
    });
  }
}
