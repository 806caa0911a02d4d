import type { Entry } from '../../formats/tree/entry.js';
import type { Context } from '../../support/context.js';
import type { Options } from '../../support/options/spec.js';
import type { peakOptions } from '../peak/options.js';
import type { Artifact } from '../platform.js';
import { loadModel } from './model/model.js';
import { withModelZip } from './model-zip.js';
import type { metricsReleaseOptions } from './options.js';
import { ownerName, wantedPublication } from './plan.js';
import { type PublicationRequest, previewPublication, publishModel } from './publication.js';
import type { MetricsPublishResult } from './results.js';
import { connect, DEFAULT_NAMESPACE } from './service.js';

type StepOptions = Options<typeof metricsReleaseOptions & typeof peakOptions> & {
  readonly metrics: string;
  readonly name: string | undefined;
  readonly allowSecret: readonly string[];
  /** Absolute folders that the zip may not hold, such as `out`. */
  readonly skip: string[];
};

/** A model that has passed every check, and waits for the rest of the release. */
export interface PreparedMetrics {
  readonly entries: readonly Entry[];
  /** The result of a dry run. */
  readonly preview: MetricsPublishResult;
  publish(zip: Artifact): Promise<MetricsPublishResult>;
}

/** Checks the metrics' part of `release`, taken names included, with no write outside the temporary folder. */
export async function prepareMetrics(options: StepOptions, context: Context): Promise<PreparedMetrics> {
  const { metrics, allowSecret, skip } = options;
  const model = await loadModel({ path: metrics, allowSecret, skip }, context);
  const target = {
    peak: connect(options, context),
    namespace: options.namespace ?? DEFAULT_NAMESPACE,
    description: options.namespaceDescription,
  };
  const name = options.name ?? ownerName(model, context);
  const requestFor = (zip: Artifact): PublicationRequest => ({
    ...target,
    ...wantedPublication(model, name, zip.contentHash),
  });
  return {
    entries: model.entries,
    preview: await withModelZip(model, context, (zip) => previewPublication(requestFor(zip))),
    publish: (zip) => publishModel(requestFor(zip), zip, context),
  };
}
