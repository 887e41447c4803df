// The voice in which a reader is told about a text: numbers are written as the text writes its own.
import { voiceFor, type Surface, type Voice } from '../../../src/support/diagnostic.js';
import type { Notation } from '../../../src/support/number-text.js';
import { printLiteral } from '../../../src/time/literal.js';
import { printRational } from '../../../src/time/rational.js';
import type { Source } from '../load/sources.js';

export function notationOf({ expansion }: Source): Notation {
  return expansion?.writesDecimals ? printLiteral : printRational;
}

/** For a latency, which has its unit if the text uses units. */
export function timeNotationOf(source: Source): Notation {
  const notation = notationOf(source);
  const unit = source.expansion?.writesUnits ? ' s' : '';
  return (time) => notation(time) + (time.numerator === 0n ? '' : unit);
}

export function voiceOf(source: Source, surface: Surface): Voice {
  return voiceFor(surface, notationOf(source));
}
