import { defineErrors } from '../support/errors.js';

export const fail = defineErrors({
  SPEC_INVALID: ['input', 'A spec, deployment or patch lacks a key, has an unknown one, or one of the wrong kind.'],
  SPEC_NOT_FOUND: ['input', 'An id or name stands for no spec, or the spec has no such release.'],
  SPEC_CONFLICT: ['conflict', 'That version of a block or app exists already with other contents.'],
  PARAMETER_DEFINITION: ['input', 'A parameter is defined twice, or its fields do not fit its type.'],
  PARAMETER_MISMATCH: ['input', 'An app parameter is in no block, or differs from a block’s definition of it.'],
  PARAMETER_UNKNOWN: ['input', 'A value or an `@param:` names a parameter or property that is not defined.'],
  PARAMETER_MISSING: ['input', 'A required parameter or property has no value.'],
  PARAMETER_VALUE: ['input', 'A value is of the wrong type, or is not among the options.'],
  CONDITION_INVALID: ['input', 'A condition has an unknown target or a wrong type, is too deep, or can never hold.'],
  CONDITION_CYCLE: ['input', 'Conditions depend on each other in a circle.'],
  BLOCK_CHOICE_INVALID: ['input', 'A block is named twice, is not part of the app, or no block is left to deploy.'],
  DEPLOYMENT_NOT_FOUND: ['input', 'There is no such deployment, or none of its revisions is live.'],
  DEPLOYMENT_CONFLICT: ['conflict', 'A deployment of that name exists already, of another spec.'],
  DEPLOYMENT_FAILED: ['environment', 'The new revision did not go live.'],
  DEPLOYMENT_DRIFTED: ['integrity', 'The files of a revision differ from what was deployed.'],
  ROLLBACK_IMPOSSIBLE: ['input', 'There is no good revision before the live one.'],
  PLATFORM_FOREIGN: ['input', 'The platform folder holds files that Waybill did not put there.'],
  PLATFORM_DAMAGED: ['integrity', 'A record or an artifact in a platform folder is not as Waybill wrote it.'],
});
