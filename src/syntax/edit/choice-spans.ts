// Where each choice of a text begins and ends.
import type { Position } from '../../support/errors.js';
import { withoutComments } from '../parse/comment-styles.js';
import { listenTo } from '../parse/parse.js';
import { offsetFinder } from '../parse/positions.js';

/** `from` and `to` are offsets in the text. It takes in the continuations, but no blank after them. */
export interface ChoiceSpan {
  readonly at: Position;
  readonly from: number;
  readonly to: number;
}

/** For a text that has no error. Of two spans that overlap, one holds the other. */
export function choiceSpans(text: string, isSymbolic: boolean): ChoiceSpan[] {
  const offsetOf = offsetFinder(text);
  const code = withoutComments(text);
  const spans: ChoiceSpan[] = [];
  function choice(at: Position, end: Position): void {
    spans.push({ at, from: offsetOf(at), to: code.slice(0, offsetOf(end)).trimEnd().length });
  }
  const pass = (): void => undefined;
  listenTo(
    text,
    { choice, action: pass, guard: pass, brackets: pass, comparison: pass },
    isSymbolic,
  );
  return spans;
}
