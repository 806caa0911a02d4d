import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packOptions } from '../../../publisher/pack/options.js';
import type { Context } from '../../../support/context.js';
import type { Outcome } from '../../commands/command.js';
import { packWith } from '../../commands/pack.js';
import { withoutSigning } from '../snapshot.js';
import { withUpload } from '../upload.js';
import { type Call, optionsIn, releaseOptions } from './call.js';
import type { Plan } from './plan.js';

// Long enough to re-run a failed job, or to wait for a reviewer. The release's own artifact has the same files.
const PACK_RETENTION_DAYS = 7;

/** Packs one job's build. Signatures and installers are left to the job that has all targets, and the key. */
export async function pack({ workflow, inputs }: Call, plan: Plan, runner: Context): Promise<Outcome> {
  const { env } = runner;
  const job = plan.jobs.find(({ artifact }) => artifact === env.WAYBILL_JOB);
  if (job === undefined) throw new Error(`The plan has no job ${env.WAYBILL_JOB}.`);
  const { given, context } = withoutSigning(
    {
      ...optionsIn(packOptions, await releaseOptions({ ...inputs, ...job.options }, runner)),
      version: plan.version,
      tag: plan.tag,
      versionFile: undefined,
      snapshot: false,
      out: join(env.RUNNER_TEMP || tmpdir(), 'waybill-pack'),
      installer: false,
      downloadUrl: undefined,
      dryRun: false,
    },
    runner,
  );
  const retentionDays =
    workflow.retentionDays ?? Math.min(PACK_RETENTION_DAYS, Number(env.GITHUB_RETENTION_DAYS) || Infinity);
  const upload = { madeBy: 'pack', isCopy: false, artifactName: job.artifact, retentionDays };
  return withUpload(upload, context, (hooks) => packWith(hooks).run(given, context));
}
