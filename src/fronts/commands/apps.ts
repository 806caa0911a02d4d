import {
  appDeployCommand,
  appPlanCommand,
  appReleaseCommand,
  appRollbackCommand,
  appSetCommand,
  appStatusCommand,
} from '../options/apps.js';
import { presentChange, presentDeployment, presentPlan, presentReleases, presentStatus } from './app-views.js';
import { type Command, defineCommand } from './command.js';

export const appsCommands: readonly Command[] = [
  defineCommand(appPlanCommand, async () => (await import('../app/plan.js')).appPlan, presentPlan),
  defineCommand(appReleaseCommand, async () => (await import('../app/release.js')).appRelease, presentReleases),
  defineCommand(appDeployCommand, async () => (await import('../app/deploy.js')).appDeploy, presentDeployment),
  defineCommand(appSetCommand, async () => (await import('../app/operate.js')).appSet, presentChange),
  defineCommand(appStatusCommand, async () => (await import('../app/operate.js')).appStatus, presentStatus),
  defineCommand(appRollbackCommand, async () => (await import('../app/operate.js')).appRollback, presentChange),
];
