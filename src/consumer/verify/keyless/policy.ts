import { gitHubHostOf, type IdentityPolicy, type SignerWorkflow } from '../../../formats/sigstore/identity.js';
import type { Environment } from '../../../support/context.js';
import { serverOf } from '../../../support/git.js';
import { fail } from '../../../support/options/errors.js';
import { Problems } from '../../../support/problems.js';
import { quote } from '../../../support/wording.js';
import type { IdentityOptions } from './options.js';

const REPOSITORY = String.raw`[\w-]+/(?!\.\.?(?:/|$))[\w.-]+?`;

/** Checks the options, of which at least one is set. No combination of them passes that would accept any signer. */
export function readIdentityPolicy(options: IdentityOptions, env: Environment): IdentityPolicy {
  const { sourceRepo, signerWorkflow, certificateIdentity: identity, certificateOidcIssuer: issuer } = options;
  const host = gitHubHostOf(serverOf(env));
  const problems = new Problems();
  const refuse = (message: string, hint: string): void => problems.add(fail('OPTION_INVALID', message, hint));
  // People paste the address, with or without https.
  const bare = (typed: string): string => {
    const prefix = [`${host.server}/`, `${new URL(host.server).host}/`, 'github:'].find((one) => typed.startsWith(one));
    return typed.slice(prefix?.length);
  };

  const repository = sourceRepo && new RegExp(String.raw`^(${REPOSITORY})(?:\.git)?/?$`).exec(bare(sourceRepo))?.[1];
  if (sourceRepo !== undefined && !repository) {
    refuse(`source-repo ${quote(sourceRepo)} is not a repository on ${host.server}.`, 'Write it as owner/repo.');
  }
  const workflow = signerWorkflow === undefined ? undefined : parseWorkflow(bare(signerWorkflow));
  if (signerWorkflow !== undefined && workflow === undefined) {
    const hint = 'Write it as owner/repo/.github/workflows/release.yml, with or without @ref.';
    refuse(`signer-workflow ${quote(signerWorkflow)} is not a workflow.`, hint);
  }
  if (signerWorkflow !== undefined && sourceRepo === undefined) {
    refuse(
      'signer-workflow needs source-repo.',
      'Anyone can call a shared workflow. Name the repository that must have called it.',
    );
  }
  if ((identity === undefined) !== (issuer === undefined)) {
    const hint = `Give both. The issuer of GitHub Actions is ${host.issuer}.`;
    refuse('certificate-identity and certificate-oidc-issuer need each other.', hint);
  }
  if ([sourceRepo, signerWorkflow, identity, issuer].every((value) => value === undefined)) {
    refuse('sigstore-root does not say whose signature to require.', 'Give source-repo or certificate-identity too.');
  }
  problems.throwIfAny();
  return {
    ...(repository && { run: { host, repository, workflow } }),
    ...(identity !== undefined && issuer !== undefined && { certificate: { identity, issuer } }),
  };
}

function parseWorkflow(typed: string): SignerWorkflow | undefined {
  const [, repository, path, ref] =
    new RegExp(String.raw`^(${REPOSITORY})/([^@]+\.ya?ml)(?:@(.+))?$`).exec(typed) ?? [];
  return repository === undefined || path === undefined ? undefined : { repository, path, ref };
}
