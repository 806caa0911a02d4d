import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSigner } from '../../../src/formats/pgp/signer.js';
import { buildManifest, writeManifestAndChecksums } from '../../../src/formats/release/write-manifest.js';
import { publishCommand } from '../../../src/publisher/publish/options.js';
import { publish } from '../../../src/publisher/publish/publish.js';
import { sha256 } from '../../../src/support/files.js';
import { parseOptions } from '../../../src/support/options/parse.js';
import { HEAD_COMMIT, startGitHub } from '../../fakes/github.js';
import { scratch } from '../../support/scratch.js';
import { testContext } from '../../support/waybill.js';

export const TAG = 'v1.2.3';
export const OTHER_COMMIT = 'b'.repeat(40);

/** The folder of a packed release of ready-made files, signed if given a `testKey`. */
export async function packed({
  files = { 'demo.zip': 'the demo' },
  version = '1.2.3',
  tag = `v${version}`,
  key,
  sidecars,
  ...source
} = {}) {
  const folder = scratch(files);
  const assets = Object.entries(files).map(([name, text]) => ({
    name,
    kind: 'file',
    size: Buffer.byteLength(text),
    sha256: sha256(text),
  }));
  const head = { name: 'demo', version, tag, meta: {}, checksums: ['SHA256SUMS'] };
  const manifest = buildManifest(
    { ...head, source: { repository: 'octo/demo', commit: HEAD_COMMIT, ...source } },
    assets,
  );
  const signer = key && (await loadSigner({ signingKey: key.privateKey }, testContext(folder)));
  await writeManifestAndChecksums(folder, manifest, 'release-manifest.json', { signer, sidecars });
  return folder;
}

export function filesIn(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

/** A fake GitHub for one test, and `run(folder, options?, env?)`, which publishes to it without waiting long. */
export async function withGitHub(t, settings = {}) {
  const github = await startGitHub(settings);
  t.after(github.close);
  const cwd = scratch();
  const prepare = (folder, given = {}, env = {}) => {
    const context = testContext(cwd, { ...github.env, WAYBILL_HTTP_DELAY_MS: '0', ...env });
    run.said = context.said;
    return [parseOptions(publishCommand, { folder, to: 'github', ...given }, context.env), context];
  };
  const run = (...given) => publish(...prepare(...given));
  /** The requests that `work` makes. */
  const during = async (work) => {
    github.requests.length = 0;
    await work();
    return github.requests;
  };
  const writesNothing = async (work) => {
    await during(work);
    assert.deepEqual(
      github.writes().map(({ route }) => route),
      [],
    );
  };
  return { github, repo: github.repo, cwd, prepare, run, during, writesNothing };
}

/** Asserts that the tag has one release, which is public and holds just the files of `folder`. */
export function assertLive(repo, folder, tag = TAG) {
  assert.deepEqual(
    repo.releases.filter((release) => release.tag === tag).map(({ draft }) => draft),
    [false],
  );
  assert.deepEqual(repo.files(tag), filesIn(folder));
}

export function uploadedNames(requests) {
  return requests.filter(({ route }) => route === 'upload').map(({ url }) => url.searchParams.get('name'));
}
