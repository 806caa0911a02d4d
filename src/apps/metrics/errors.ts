import { defineErrors } from '../../support/errors.js';

export const fail = defineErrors({
  METRICS_EMPTY: ['input', 'A folder holds no cube or view that can be checked.'],
  METRICS_INVALID: ['input', 'A cube, view or member lacks a key, or has a name or a type that Cube does not take.'],
  METRICS_DUPLICATE: ['input', 'Two cubes or views, or two members of one, have the same name.'],
  METRICS_UNRESOLVED: ['input', 'A join, join path, include, parent or drill member names nothing in the model.'],
  METRICS_CONFLICT: ['conflict', "The name of a cube or view is taken in the namespace by someone else's publication."],
  QUERY_INVALID: ['input', 'A query asks for nothing, has an unknown key, or has a value of the wrong kind.'],
  DRILL_INVALID: ['input', 'The values of `drill` name no cell of the query, or its measure has no drill members.'],
});
