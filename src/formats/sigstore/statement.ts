import * as z from 'zod/mini';
import { parseJsonFile } from '../../support/json-text.js';
import { readShape } from '../../support/shape.js';

export const STATEMENT_PAYLOAD_TYPE = 'application/vnd.in-toto+json';
/** The most that gh, cosign and GitHub take in one statement. */
export const MAX_SUBJECTS = 1024;

const STATEMENT_V1 = 'https://in-toto.io/Statement/v1';
const SLSA_V1 = 'https://slsa.dev/provenance/v1';

/** Statements that say "I made these files". An SBOM or a scan report can be about anyone's. */
const VOUCHING_TYPES = new Set([
  SLSA_V1,
  'https://slsa.dev/provenance/v0.2',
  'https://slsa.dev/provenance/v0.1',
  'https://sigstore.dev/cosign/sign/v1',
]);

const statementShape = z.object({
  _type: z.enum([STATEMENT_V1, 'https://in-toto.io/Statement/v0.1']),
  subject: z.array(z.object({ name: z.optional(z.string()), digest: z.record(z.string(), z.string()) })),
  predicateType: z.string(),
});

export type Statement = z.infer<typeof statementShape>;
export type Subject = Statement['subject'][number];

/** A file's hashes in lower-case hex, by algorithm. */
export type Digests = Readonly<Record<string, string | undefined>>;

/** Undefined for a payload that is not an in-toto statement. */
export function readStatement(payloadType: string, payload: Uint8Array): Statement | undefined {
  if (payloadType !== STATEMENT_PAYLOAD_TYPE) return undefined;
  const shaped = readShape(statementShape, parseJsonFile(payload).value);
  return 'value' in shaped ? shaped.value : undefined;
}

export function isProvenance({ predicateType }: Statement): boolean {
  return VOUCHING_TYPES.has(predicateType);
}

/** The subjects that have a file's contents. Weaker hashes than SHA-256 do not count. */
export function subjectsWith({ subject }: Statement, digests: Digests): Subject[] {
  return subject.filter(({ digest }) => {
    const shared = ['sha256', 'sha384', 'sha512'].filter((algorithm) => digest[algorithm] && digests[algorithm]);
    return shared.length > 0 && shared.every((algorithm) => digest[algorithm]?.toLowerCase() === digests[algorithm]);
  });
}

/** The claims of a GitHub Actions identity token that provenance is made from. */
export const runClaimsShape = z.object({
  repository: z.string(),
  repository_id: z.string(),
  repository_owner_id: z.string(),
  ref: z.string(),
  sha: z.string(),
  event_name: z.string(),
  runner_environment: z.string(),
  workflow_ref: z.string(),
  job_workflow_ref: z.string(),
  run_id: z.string(),
  run_attempt: z.string(),
});

export type RunClaims = z.infer<typeof runClaimsShape>;

/** SLSA provenance of a workflow run. GitHub checks the predicate when it stores it, so nothing may be added. */
export function provenanceStatement(
  files: readonly { readonly name: string; readonly sha256: string }[],
  run: RunClaims,
  server: string,
): Buffer {
  const repository = `${server}/${run.repository}`;
  const path = run.workflow_ref.slice(run.repository.length + 1).replace(/@.*/s, '');
  const { event_name, repository_id, repository_owner_id, runner_environment } = run;
  const statement = {
    _type: STATEMENT_V1,
    subject: files.map(({ name, sha256 }) => ({ name, digest: { sha256 } })),
    predicateType: SLSA_V1,
    predicate: {
      buildDefinition: {
        buildType: 'https://actions.github.io/buildtypes/workflow/v1',
        externalParameters: { workflow: { ref: run.ref, repository, path } },
        internalParameters: { github: { event_name, repository_id, repository_owner_id, runner_environment } },
        resolvedDependencies: [{ uri: `git+${repository}@${run.ref}`, digest: { gitCommit: run.sha } }],
      },
      runDetails: {
        builder: { id: `${server}/${run.job_workflow_ref}` },
        metadata: { invocationId: `${repository}/actions/runs/${run.run_id}/attempts/${run.run_attempt}` },
      },
    },
  };
  return Buffer.from(JSON.stringify(statement));
}
