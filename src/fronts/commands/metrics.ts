import {
  collectionCreateCommand,
  collectionDeleteCommand,
  metricsCheckCommand,
  metricsDeleteCommand,
  metricsListCommand,
  metricsPublishCommand,
  metricsQueryCommand,
} from '../../apps/metrics/options.js';
import { type Command, defineCommand } from './command.js';
import {
  presentCollection,
  presentDeletion,
  presentListing,
  presentModel,
  presentPublication,
  presentRows,
} from './present-metrics.js';

const manage = (): Promise<typeof import('../../apps/metrics/manage.js')> => import('../../apps/metrics/manage.js');

export const metricsCommands: readonly Command[] = [
  defineCommand(
    metricsCheckCommand,
    async () => (await import('../../apps/metrics/check.js')).metricsCheck,
    presentModel,
  ),
  defineCommand(
    metricsPublishCommand,
    async () => (await import('../../apps/metrics/publish.js')).metricsPublish,
    presentPublication,
  ),
  defineCommand(metricsListCommand, async () => (await manage()).metricsList, presentListing),
  defineCommand(
    metricsQueryCommand,
    async () => (await import('../../apps/metrics/query/query.js')).metricsQuery,
    presentRows,
  ),
  defineCommand(metricsDeleteCommand, async () => (await manage()).metricsDelete, presentDeletion('publication')),
  defineCommand(collectionCreateCommand, async () => (await manage()).metricsCollectionCreate, presentCollection),
  defineCommand(
    collectionDeleteCommand,
    async () => (await manage()).metricsCollectionDelete,
    presentDeletion('collection'),
  ),
];
