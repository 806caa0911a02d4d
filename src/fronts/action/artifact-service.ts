import { runnerServer } from '../../services/gitea/address.js';
import type { Environment } from '../../support/context.js';
import { serverOf } from '../../support/git.js';
import { quote } from '../../support/wording.js';
import { fail } from './artifact-errors.js';

/** Why this runner cannot store workflow artifacts, as a clause; undefined if it can. */
export function whyNoArtifactService(env: Environment): string | undefined {
  if (!env.ACTIONS_RESULTS_URL || !env.ACTIONS_RUNTIME_TOKEN) return 'this runner has no artifact service';
  if (runnerServer(env) !== undefined) return "Gitea and Forgejo lack GitHub's artifact service";
  const server = serverOf(env);
  // The same test as in @actions/artifact, which refuses to work anywhere else.
  const supported = URL.canParse(server) && /^github\.com$|\.ghe\.com$|\.localhost$/.test(new URL(server).hostname);
  return supported ? undefined : 'GitHub Enterprise Server lacks this kind of artifact service';
}

export function requireArtifactService(env: Environment, hint: string): void {
  const reason = whyNoArtifactService(env);
  if (reason !== undefined) throw fail('ARTIFACT_SERVICE_MISSING', `Packs cannot pass between jobs: ${reason}.`, hint);
}

export function checkArtifactName(name: string): void {
  const [refused] = /["<>:|*?\\/\p{Cc}]/u.exec(name) ?? [];
  if (refused === undefined) return;
  const message = `The artifact name ${quote(name)} holds ${quote(refused)}.`;
  throw fail('ARTIFACT_NAME_INVALID', message, 'Give an "artifact-name" without any of " < > : | * ? \\ and /.');
}
