import type { Context } from '../../support/context.js';
import { quote } from '../../support/wording.js';
import type { Platform } from '../platform.js';
import type { PeakOptions } from './address.js';
import { PeakClient } from './client.js';
import { deploy } from './deploy.js';
import { describe, findDeployment } from './deployments.js';
import { checkArtifactSize, checkVersion } from './limits.js';
import { patch } from './patch.js';
import { createRelease } from './releases.js';
import { rollback } from './rollback.js';
import { findSpec, getAppRelease, getBlockRelease, listVersions } from './specs.js';

/** `timeout` is how many seconds to wait for a revision. Nothing is sent before the first call. */
export function openPeakPlatform(options: PeakOptions & { readonly timeout: number }, context: Context): Platform {
  const peak = new PeakClient('press', options, context);
  const session = { peak, timeoutSeconds: options.timeout, context };
  const platform: Platform = {
    label: 'peak',
    findSpec: (kind, idOrName, own) => findSpec(peak, kind, idOrName, own),
    listVersions: (spec) => listVersions(peak, spec),
    getBlockRelease: (spec, version) => getBlockRelease(peak, spec.id, version),
    getAppRelease: (spec, version) => getAppRelease(peak, spec.id, version),
    checkRelease: ({ name, version, versions, artifact }) => {
      if (artifact !== undefined) checkArtifactSize(`the block ${quote(name)}`, artifact.size, artifact.entries);
      checkVersion(name, version, versions);
    },
    createRelease: (release) => createRelease(peak, release),
    findDeployment: (idOrName) => findDeployment(peak, idOrName),
    describe: (deployment) => describe(peak, deployment),
    deploy: (request, writing) => deploy(session, request, writing),
    patch: (deployment, values, writing) => patch(peak, platform, deployment, values, writing),
    rollback: (deployment, writing) => rollback(session, deployment, writing),
  };
  return platform;
}
