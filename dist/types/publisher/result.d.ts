import type { Deployed } from './deploy.js';
import type { PackResult } from './pack/result.js';
import type { PublishResult } from './publish/result.js';
export interface ReleaseResult extends PackResult, PublishResult, Deployed {
}
