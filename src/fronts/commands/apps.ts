import {
  appDeployCommand,
  appPlanCommand,
  appReleaseCommand,
  appRollbackCommand,
  appSetCommand,
  appStatusCommand,
} from '../../apps/options.js';
import { type Command, defineCommand } from './command.js';
import { presentChange, presentDeployment, presentPlan, presentReleases, presentStatus } from './present-apps.js';

export const appsCommands: readonly Command[] = [
  defineCommand(appPlanCommand, async () => (await import('../../apps/plan.js')).appPlan, presentPlan),
  defineCommand(appReleaseCommand, async () => (await import('../../apps/release.js')).appRelease, presentReleases),
  defineCommand(appDeployCommand, async () => (await import('../../apps/deploy.js')).appDeploy, presentDeployment),
  defineCommand(appSetCommand, async () => (await import('../../apps/operate.js')).appSet, presentChange),
  defineCommand(appStatusCommand, async () => (await import('../../apps/operate.js')).appStatus, presentStatus),
  defineCommand(appRollbackCommand, async () => (await import('../../apps/operate.js')).appRollback, presentChange),
];
