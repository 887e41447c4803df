// The library. Whatever is exported here is kept in every later release.

export { InputError, LimitError, type InputErrorCode, type Position } from './support/errors.js';
export { LIMITS } from './support/input-limits.js';

export { until as delaysUntil, type Delays, type Endpoint, type Interval } from './time/delays.js';
export { delaysSatisfying } from './time/guard-delays.js';
export { satisfies, type Guard } from './time/guard.js';
export { rational, type Exact } from './time/literal.js';
export { printRational, type Rational } from './time/rational.js';
export { valuation, type Valuation } from './time/valuation.js';

export { linkType } from './syntax/link-types.js';
export { parseFile, parseGuard } from './syntax/parse.js';
export { printGuard } from './time/print-guard.js';
export { printFile, printType } from './syntax/print-types.js';
export { parseProtocol, parseType, type Declaration } from './syntax/read-protocol.js';
export type { FileSyntax, TypeSyntax } from './terms/syntax-tree.js';
export {
  clocksOf,
  optionsOf,
  type Message,
  type Option,
  type Payload,
  type Type,
} from './terms/type.js';

export { allowedDelays } from './rules/types/allowed-delays.js';
export { isCompatible } from './rules/types/compatibility.js';
export { act, tick, unfold, type Configuration } from './rules/types/configurations.js';
export {
  action,
  type Derivation,
  type Label,
  type Outcome,
  type Refusal,
} from './rules/types/derivation.js';
export { dual } from './terms/duality.js';
export { equalTypes } from './terms/equality.js';
export { choice, end, extend, rec, variable, weaken } from './rules/types/formation.js';
export { delaysToAct, isFutureEnabled } from './rules/types/future-enabled.js';
export type { Environment, Formation, Judgement, Violation } from './rules/types/judgement.js';
export { canProgress, isFinal } from './rules/types/progress.js';
export { que, rcv, snd, time, type QueuedConfiguration } from './rules/types/queues.js';
export { comL, comR, initialSystem, parL, parR, wait, type System } from './rules/types/systems.js';
export type { WellFormedness } from './rules/types/well-formedness.js';
export { isWellFormed, wellFormedness } from './checking/derive-formation.js';

export { congruent } from './terms/congruence.js';
export type { ProcessState, Reduction } from './rules/processes/process-derivation.js';
export { printProcess } from './terms/process-spelling.js';
export { READINGS } from './rules/processes/repaired.js';
export { takeDelay, takeInstant } from './checking/derive-reduction.js';
export type { Process } from './terms/process.js';
export { isWellFormedProcess } from './rules/processes/well-formed-process.js';

export { failuresOf, type Failure, type Instance } from './checking/failures.js';

export type { Federation } from './zones/federation.js';
export * as guards from './zones/guard-algebra.js';
