// Short ways to write the states of a test.
import { systemOf } from '../../oracle/service/load/declarations.js';
import { optionsOf, parseProtocol, parseType, valuation } from '../../src/index.js';

/** `message('a<Nat>')` */
export function message(text) {
  const [{ label, payload }] = optionsOf(parseType(`!${text}`));
  return { label, payload };
}

export function configuration(type, clocks = {}) {
  return { valuation: valuation(clocks), type: parseType(type) };
}

export function side(type, clocks = {}, ...queue) {
  return { ...configuration(type, clocks), queue: queue.map(message) };
}

/** The start of `A | B`, or of a type against its dual. */
export function system(text) {
  return systemOf(parseProtocol(text)[0]);
}

/** The type of the first declaration. */
export function firstType(text) {
  return parseProtocol(text)[0].type;
}
