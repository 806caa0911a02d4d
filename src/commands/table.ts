// test/released imports this path, and never changes. Nothing else may.
export { COMMANDS } from '../fronts/commands/table.js';
