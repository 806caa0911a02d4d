import * as z from 'zod/mini';
import { deploymentReply, statusReply } from '../../../services/github/replies.js';
import { quote } from '../../../support/wording.js';
import type { Job } from './job.js';

const ours = z.object({ waybill: z.literal(1), build: z.string() });

const purposeOf = (environment: string): { to: string; needs: string } => ({
  to: `record a deployment to ${quote(environment)}`,
  needs: 'deployments: write',
});

/** The id of the deployment of these very bytes, if an earlier attempt or run made one. */
export async function findDeployment({ api, tag, build }: Job, environment: string): Promise<number | undefined> {
  const deployments = await api.repeat(purposeOf(environment), z.array(deploymentReply), (rest, repo) =>
    rest.repos.listDeployments({ ...repo, environment, ref: tag, per_page: 100 }),
  );
  return deployments.find(({ payload }) => ours.safeParse(payload).data?.build === build)?.id;
}

/** Records one deployment for each build, and a status whenever the outcome is not the one on record. */
export async function recordDeployment(job: Job, environment: string, succeeded: boolean, url: string): Promise<void> {
  const { api, tag, build } = job;
  const purpose = purposeOf(environment);
  const { id, isNew } = await api.http.retry(async () => {
    const found = await findDeployment(job, environment);
    if (found !== undefined) return { id: found, isNew: false };
    // Unless told otherwise, GitHub merges the default branch in and waits for all checks, this job among them.
    const request = { ref: tag, environment, auto_merge: false, required_contexts: [], payload: { waybill: 1, build } };
    const made = await api.call(purpose, deploymentReply, (rest, repo) =>
      rest.repos.createDeployment({ ...repo, ...request }),
    );
    return { id: made.id, isNew: true };
  });

  const state = succeeded ? 'success' : 'failure';
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository, GITHUB_RUN_ID: run } = api.context.env;
  const log_url = server && repository && run ? `${server}/${repository}/actions/runs/${run}` : url;
  await api.http.retry(async (attempt) => {
    if (!isNew || attempt > 1) {
      const [last] = await api.call(purpose, z.array(statusReply), (rest, repo) =>
        rest.repos.listDeploymentStatuses({ ...repo, deployment_id: id, per_page: 1 }),
      );
      if (last?.state === state) return;
    }
    await api.call(purpose, statusReply, (rest, repo) =>
      rest.repos.createDeploymentStatus({ ...repo, deployment_id: id, state, log_url, environment_url: url }),
    );
  });
}
