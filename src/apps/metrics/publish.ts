import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import { loadModel } from './model/model.js';
import { onlySource, withModelZip } from './model-zip.js';
import type { metricsPublishCommand } from './options.js';
import { ownerName, wantedPublication } from './plan.js';
import { previewPublication, publishModel } from './publication.js';
import { readPublishFile } from './publish-file.js';
import type { MetricsPublishResult } from './results.js';
import { connect, DEFAULT_NAMESPACE, requireCollection } from './service.js';

export async function metricsPublish(
  options: Options<typeof metricsPublishCommand.options>,
  context: Context,
): Promise<MetricsPublishResult> {
  const { allowSecret, dryRun } = options;
  const file = options.path === undefined ? undefined : await readPublishFile(options.path, options, context);
  const path = file === undefined ? options.path : undefined;
  // An option that says where the metrics are replaces what the file says about it.
  const { artifactPath, collectionId } = (options.artifactPath ?? options.collectionId) ? options : (file ?? options);
  const source = onlySource({ 'a folder': path, 'artifact-path': artifactPath, 'collection-id': collectionId });
  const model = collectionId === undefined ? await loadModel({ path: source, allowSecret }, context) : undefined;
  const target = {
    peak: connect(options, context),
    namespace: options.namespace ?? file?.namespace ?? DEFAULT_NAMESPACE,
    description: options.namespaceDescription ?? file?.namespaceDescription,
    metadata: file?.namespaceMetadata,
  };
  if (model === undefined) {
    // A mistyped id must not cost the publication that it was to replace.
    await requireCollection(target.peak, source);
    const request = { ...target, wanted: { name: options.name ?? source, cubes: [], collectionId } };
    return dryRun ? previewPublication(request) : publishModel(request, undefined, context);
  }
  const name = options.name ?? ownerName(model, context);
  return withModelZip(model, context, (zip) => {
    const request = { ...target, ...wantedPublication(model, name, zip.contentHash) };
    return dryRun ? previewPublication(request) : publishModel(request, zip, context);
  });
}
