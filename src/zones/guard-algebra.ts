export {
  and,
  counterexample,
  entails,
  isEmpty,
  not,
  or,
  past,
  reset,
  witness,
} from './federation.js';
export { fromGuard } from './from-guard.js';
export { contains } from './membership.js';
export { toGuard } from './to-guard.js';
