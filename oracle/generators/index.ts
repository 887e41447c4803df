// fast-check generators. Whatever is exported here is kept in every later release.

export { blindTypes } from './blind.js';
export type { Scope } from './scope.js';
export { wellFormedTypes } from './well-formed.js';
