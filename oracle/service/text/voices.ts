// The voice in which a reader is told about a text: numbers are written as the text writes its own.
import { voiceFor, type Surface, type Voice } from '../../../src/support/diagnostic.js';
import { printLiteral } from '../../../src/time/literal.js';
import { printRational } from '../../../src/time/rational.js';
import type { Source } from '../load/sources.js';

export function voiceOf({ text }: Source, surface: Surface): Voice {
  return voiceFor(surface, /\d\.\d|\dms\b/.test(text) ? printLiteral : printRational);
}
