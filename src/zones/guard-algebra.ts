export {
  and,
  contains,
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
export { toGuard } from './to-guard.js';
