import type { MetricsPublishResult } from '../apps/metrics/results.js';
import type { ShipmentResult } from '../apps/results.js';
import type { PackResult } from './pack/result.js';
import type { PublishResult } from './publish/result.js';

/** Each is there if it was asked for and has happened or, in a dry run, would happen. */
export interface Delivery {
  readonly app?: ShipmentResult;
  readonly metrics?: MetricsPublishResult;
}

export interface ReleaseResult extends PackResult, PublishResult, Delivery {}
