import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { route } from '../peak/address.js';
import { AnyMap } from '../peak/replies.js';
import { loadModel } from './model/model.js';
import { onlySource, withModelZip } from './model-zip.js';
import type {
  collectionCreateCommand,
  collectionDeleteCommand,
  metricsDeleteCommand,
  metricsListCommand,
} from './options.js';
import type { CollectionResult, MetricsDeleteResult, MetricsListResult } from './results.js';
import { API, connect, DEFAULT_NAMESPACE, uploadCollection } from './service.js';

export async function metricsList(
  options: Options<typeof metricsListCommand.options>,
  context: Context,
): Promise<MetricsListResult> {
  const { namespace = DEFAULT_NAMESPACE, type, publicationId, searchTerm } = options;
  const query = { namespace, type, publicationId, searchTerm };
  return { namespace, data: await connect(options, context).list(`${API}/metrics`, ['data'], AnyMap, query) };
}

export async function metricsDelete(
  options: Options<typeof metricsDeleteCommand.options>,
  context: Context,
): Promise<MetricsDeleteResult> {
  const id = options.publicationId;
  return { id, deleted: await connect(options, context).delete(API + route`/metrics/publications/${id}`) };
}

export async function metricsCollectionCreate(
  options: Options<typeof collectionCreateCommand.options>,
  context: Context,
): Promise<CollectionResult> {
  const { name, scope, description, allowSecret, dryRun } = options;
  const path = onlySource({ 'a folder': options.path, 'artifact-path': options.artifactPath });
  const model = await loadModel({ path, allowSecret }, context);
  const peak = connect(options, context);
  return withModelZip(model, context, async (zip) => {
    const fields = { name, scope: scope === 'public' ? 'PUBLIC' : 'PRIVATE', description } as const;
    const collectionId = dryRun ? undefined : await uploadCollection(peak, zip, fields);
    return { name, scope, contentHash: zip.contentHash, collectionId };
  });
}

export async function metricsCollectionDelete(
  options: Options<typeof collectionDeleteCommand.options>,
  context: Context,
): Promise<MetricsDeleteResult> {
  const id = options.collectionId;
  return { id, deleted: await connect(options, context).delete(API + route`/metrics/collections/${id}`) };
}
