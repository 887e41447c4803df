// The library. Whatever is exported here is kept in every later release.

export { InputError, LimitError, type InputErrorCode, type Position } from './errors.js';
export { LIMITS } from './limits.js';

export { until as delaysUntil, type Delays, type Endpoint, type Interval } from './time/delays.js';
export { delaysSatisfying } from './time/guard-delays.js';
export { satisfies, type Guard } from './time/guard.js';
export { rational, type Exact } from './time/literal.js';
export { printRational, type Rational } from './time/rational.js';
export { valuation, type Valuation } from './time/valuation.js';

export { linkType } from './syntax/link.js';
export { parseFile, parseGuard } from './syntax/parse.js';
export { printGuard } from './syntax/print-guard.js';
export { printFile, printType } from './syntax/print.js';
export { parseProtocol, parseType, type Declaration } from './syntax/protocol.js';
export type { FileSyntax, TypeSyntax } from './syntax/tree.js';
export { clocksOf, optionsOf, type Option, type Payload, type Type } from './syntax/type.js';

export { allowedDelays } from './rules/allowed-delays.js';
export { isCompatible } from './rules/compatibility.js';
export { act, tick, unfold, type Configuration } from './rules/configurations.js';
export {
  action,
  type Derivation,
  type Label,
  type Message,
  type Outcome,
  type Refusal,
} from './rules/derivation.js';
export { dual } from './rules/duality.js';
export { equalTypes } from './rules/equality.js';
export { choice, end, extend, rec, variable } from './rules/formation.js';
export { delaysToAct, isFutureEnabled } from './rules/future-enabled.js';
export type { Environment, Formation, Judgement, Violation } from './rules/judgement.js';
export { canProgress, isFinal } from './rules/progress.js';
export { que, rcv, snd, time, type QueuedConfiguration } from './rules/queues.js';
export { comL, comR, initialSystem, parL, parR, wait, type System } from './rules/systems.js';
export { isWellFormed, wellFormedness, type WellFormedness } from './rules/well-formedness.js';

export { congruent } from './processes/congruence.js';
export type { ProcessState, Reduction } from './processes/derivation.js';
export { printProcess } from './processes/print.js';
export { READINGS } from './processes/readings.js';
export { takeDelay, takeInstant } from './processes/steps.js';
export type { Process } from './processes/term.js';
export { isWellFormedProcess } from './processes/well-formed.js';

export { failuresOf, type Failure, type Instance } from './render/failures.js';

export type { Federation } from './zones/federation.js';
export * as guards from './zones/guards.js';
