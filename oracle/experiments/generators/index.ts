// fast-check generators. Whatever is exported here is kept in every later release.

export { blindTypes } from './blind-types.js';
export type { Scope } from './generator-scope.js';
export { wellFormedTypes } from './well-formed-types.js';
