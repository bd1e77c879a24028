/** Every operator, by subject. Use it as `import * as op`. */
export * from './actions.js';
export * from './collections.js';
export * from './files.js';
export * from './foreign.js';
export * from './grouping.js';
export * from './joins.js';
export * from './loops.js';
export * from './order.js';
export * from './parsing.js';
export * from './rows.js';
export * from './selection.js';
export * from './workflow.js';
