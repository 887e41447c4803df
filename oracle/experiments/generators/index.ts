// fast-check generators. Whatever is exported here is kept in every later release.
import {
  atLeast,
  checked,
  listOf,
  optional,
  optionsAmong,
  STRING,
} from '../../../src/support/checked.js';
import * as blind from './blind-types.js';
import * as wellFormed from './well-formed-types.js';

const SCOPE = optional(
  optionsAmong({
    clocks: listOf(STRING),
    maxConstant: atLeast(1),
    maxDepth: atLeast(1),
    maxOptions: atLeast(1),
  }),
);

export const blindTypes = checked('blindTypes', blind.blindTypes, { limits: SCOPE });
export type { Scope } from './generator-scope.js';
export const wellFormedTypes = checked('wellFormedTypes', wellFormed.wellFormedTypes, {
  limits: SCOPE,
});
