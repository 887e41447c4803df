// From a text to its tree, by recursive descent.
import { latency } from './clauses.js';
import { Code } from './code.js';
import { file } from './declarations.js';
import { expression } from './expressions.js';
import { guard } from './guards.js';
import { Reader, Slip } from './reader.js';
import { syntaxError } from './syntax-error.js';
import type {
  Expression,
  Word,
  WrittenFile,
  WrittenGuard,
  WrittenLatency,
  WrittenPart,
  WrittenType,
} from './tree.js';
import { type } from './types.js';

export { fileTooLarge } from './code.js';

/** A bare type or system takes `bareName`. */
export function parse(text: string, bareName = 'main'): WrittenFile {
  const code = new Code(text);
  const r = new Reader(code);
  const tree = file(r, bareName);
  const isMisread = r.hasPresumed && (!r.isPlain || tree.errors.length > 0);
  return code.finish(isMisread ? file(new Reader(code, false), bareName) : tree);
}

export function parseTypeText(text: string): WrittenPart<WrittenType> {
  return parsePart(text, type);
}

export function parseGuardText(text: string): WrittenPart<WrittenGuard> {
  return parsePart(text, guard);
}

export function parseExpressionText(text: string): WrittenPart<Expression> {
  return parsePart(text, expression);
}

export function parseLatencyText(text: string): WrittenPart<WrittenLatency> {
  return parsePart(text, latency);
}

/** `FROM..TO:STEP` */
export function parseRangeText(text: string): WrittenPart<Expression[]> {
  return parsePart(text, (r) => {
    const from = expression(r);
    r.expect('..');
    const to = expression(r);
    r.expect(':');
    return [from, to, expression(r)];
  });
}

export function parseLabelText(text: string): WrittenPart<Word> {
  return parsePart(text, (r) => r.label());
}

function parsePart<Tree>(
  text: string,
  read: (r: Reader) => Tree,
  mayBePlain = true,
): WrittenPart<Tree> {
  const code = new Code(text);
  const r = new Reader(code, mayBePlain);
  try {
    const tree = read(r);
    if (r.peek() !== '') r.fail('end');
    if (!mayBePlain || !r.hasPresumed || r.isPlain)
      return code.finish({ tree, isPlain: r.isPlain });
  } catch (thrown) {
    const range = { start: 0, end: code.text.trimEnd().length };
    throw thrown instanceof Slip ? syntaxError(r, thrown, range) : thrown;
  }
  return parsePart(text, read, false);
}
