// test/released imports this path, and never changes. Nothing else may.
export { kebabCase } from '../support/options/spec.js';
