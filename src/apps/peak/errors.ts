import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  PEAK_TOKEN_MISSING: ['input', 'A command needs Peak, and there is no token.'],
  PEAK_DENIED: ['input', 'Peak does not accept the token, or the token may not do this.'],
  PEAK_NOT_FOUND: ['input', 'Peak does not know an id or a route.'],
  PEAK_REFUSED: ['input', 'Peak refused a request as invalid.'],
  PEAK_CONFLICT: ['conflict', 'Peak refused a request because of what exists, or is under way, on the tenant.'],
  PEAK_REPLY_UNEXPECTED: ['environment', 'A reply from Peak lacks something that Waybill needs.'],
  PEAK_RECORD_TOO_NEW: ['input', 'What Waybill keeps in notes or namespace metadata was written by a later Waybill.'],
  PEAK_NAME_AMBIGUOUS: ['input', 'Several specs or deployments on Peak have that name.'],
  PEAK_VERSION_REFUSED: ['input', 'A version is not semver, or is not above the latest release of its spec.'],
  PEAK_ARTIFACT_TOO_LARGE: ['input', 'The zip of a block or of metrics is larger than Peak takes.'],
  PEAK_TIMEOUT: ['environment', 'A revision was still under way when the time to wait for it ran out.'],
});
