import type { Context } from '../../support/context.js';
import { displayPath } from '../../support/paths.js';
import type { Definitions } from '../model/types.js';
import type { Platform } from '../platform.js';
import { changeDeployment, currentDeployment, describe, makeLive, readDeployment, rollBack } from './deployments.js';
import { type Activation, checkFolderName, checkRoot } from './layout.js';
import { patched } from './patch.js';
import type { RevisionRecord } from './records.js';
import { driftOf } from './revisions.js';
import { createRelease, listVersions, readRelease } from './specs.js';

/** A platform in a folder of this machine. The folder is created by the first release. */
export async function openFolderPlatform(path: string, activation: Activation, context: Context): Promise<Platform> {
  const root = { ...activation, path, context };
  await checkRoot(root);
  const platform: Platform = {
    label: displayPath(context.cwd, path),
    findSpec: async (kind, name) =>
      (await listVersions(root, kind, name)).length > 0 ? { kind, id: name, name } : undefined,
    listVersions: ({ kind, name }) => listVersions(root, kind, name),
    getBlockRelease: async ({ name }, version) => {
      const record = await readRelease(root, 'block', name, version);
      const { specHash, parameters, config = {}, artifact } = record ?? {};
      return (
        record && {
          version,
          specHash,
          parameters: parameters as Definitions,
          config,
          contentHash: artifact?.contentHash,
        }
      );
    },
    getAppRelease: async ({ name }, version) => {
      const record = await readRelease(root, 'app', name, version);
      return (
        record && {
          version,
          specHash: record.specHash,
          parameters: record.parameters as Definitions,
          blocks: record.blocks,
        }
      );
    },
    checkRelease: ({ name, version }) => {
      checkFolderName(name);
      checkFolderName(version);
    },
    createRelease: (release) => createRelease(root, release),

    checkDeploymentName: checkFolderName,
    findDeployment: async (name) => {
      const record = await readDeployment(root, name);
      return record && { id: record.name, name: record.name, spec: record.spec };
    },
    describe: async ({ name, spec }) => describe(await currentDeployment(root, name, spec)),
    findDrift: async ({ name, spec }) => {
      const { folder, current } = await currentDeployment(root, name, spec);
      return current === undefined ? undefined : driftOf(root, folder, current);
    },
    deploy: (request, writing) => {
      const { version, notes, includes, excludes, given, blocks, secrets } = request;
      // The values of excluded blocks are not kept: they are unchecked, and may be hidden ones.
      const names = new Set(blocks.map(({ name }) => name));
      const parameters = Object.fromEntries(Object.entries(given.parameters).filter(([name]) => names.has(name)));
      const wanted = {
        version,
        notes,
        includes,
        excludes,
        given: { ...given, parameters },
        blocks,
        secrets,
      } as RevisionRecord;
      return changeDeployment(root, request, writing, (state) => makeLive(root, state, wanted, writing));
    },
    patch: (deployment, patch, writing) =>
      changeDeployment(root, deployment, writing, async (state) =>
        makeLive(root, state, await patched(root, platform, state, patch), writing),
      ),
    rollback: (deployment, writing) =>
      changeDeployment(root, deployment, writing, (state) => rollBack(root, state, writing)),
  };
  return platform;
}
