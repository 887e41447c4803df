import { printLiteral } from '../time/literal.js';
import { printGuard } from '../time/print-guard.js';
import { absolute, equals, isNegative, ONE, ZERO } from '../time/rational.js';
import {
  NOTHING,
  type Branch,
  type Letter,
  type Linear,
  type Lists,
  type Process,
  type Timeout,
} from './process.js';
import { textOf } from './substitution.js';

/** One line. It parses back to the same tree, unless the process has begun to run and has buffers. */
export function printProcess(P: Process, depth = Infinity): string {
  const pieces = piecesOf(P);
  if (depth <= 0 && pieces.length > 1) return '…';
  return pieces
    .map((piece) => (typeof piece === 'string' ? piece : printProcess(piece, depth - 1)))
    .join('');
}

/** The text of P, with the processes below it still to be printed. */
export function piecesOf(P: Process): (string | Process)[] {
  switch (P.kind) {
    case 'stop':
      return ['0'];
    case 'error':
      return ['error'];
    case 'set':
      return [`set(${P.timer}) . `, ...tight(P.next)];
    case 'send':
      return [`${P.endpoint}!${printLetter(P)} . `, ...tight(P.next)];
    case 'receive': {
      const heads = P.branches.map(printPattern);
      if (heads.length === 1 && !P.timeout) {
        return [`${P.endpoint}?${heads[0]} . `, ...tight(P.branches[0].next)];
      }
      const branches = P.branches.flatMap(({ next }, i) => [`${i ? ',' : ''} ${heads[i]}: `, next]);
      const timeout = P.timeout ? [` ${printAfter(P.timeout)}: `, ...tight(P.timeout.next)] : [];
      return [`${P.endpoint}?{`, ...branches, ' }', ...timeout];
    }
    case 'if':
      return [`if ${printGuard(P.guard)} then `, ...tight(P.yes), ' else ', ...tight(P.no)];
    case 'vague-delay':
      return [`delay(${printGuard(P.guard)}) . `, ...tight(P.next)];
    case 'delay':
      return [`delay(${printLiteral(P.duration)}) . `, ...tight(P.next)];
    case 'def': {
      const { name, parameters, body } = P.definition;
      return [`def ${name}${printLists(parameters)} = `, body, ' in ', ...tight(P.next)];
    }
    case 'call':
      return [P.name + printLists({ ...P.actual, values: P.actual.values.map(textOf) })];
    case 'name': {
      const { parameters } = P.meaning();
      const actual = [...P.actual.values.map(textOf), ...P.actual.timers];
      const changes = [...parameters.values, ...parameters.timers].flatMap((name, i) =>
        actual[i] === name ? [] : [`${actual[i]}/${name}`],
      );
      return [changes.length > 0 ? `${P.name}[${changes.join(', ')}]` : P.name];
    }
    case 'new':
      return [`new ${P.ends.join(' ')} . `, ...tight(P.next)];
    case 'scope':
      return [`(ν ${P.ends.join(' ')}) `, ...tight(P.next)];
    case 'par':
      return [P.left, ' | ', P.right];
    case 'buffer':
      return [`${P.writer}→${P.reader}: ${P.letters.map(printLetter).join('; ') || '∅'}`];
  }
}

function tight(P: Process): (string | Process)[] {
  return P.kind === 'par' ? ['(', P, ')'] : [P];
}

export function printPattern({ label, binder }: Branch): string {
  return binder ? `${label}<${binder}>` : label;
}

export function printLetter({ label, value }: Letter): string {
  return textOf(value) === textOf(NOTHING) ? label : `${label}<${textOf(value)}>`;
}

export function printAfter({ after, inclusive }: Timeout): string {
  return `after ${inclusive ? '<= ' : ''}${after ? printLinear(after) : 'inf'}`;
}

export function printLinear({ constant, terms }: Linear): string {
  const parts = terms.map(({ factor, timer }) => {
    const times = equals(absolute(factor), ONE) ? '' : `${printLiteral(absolute(factor))} * `;
    return ` ${isNegative(factor) ? '-' : '+'} ${times}${timer}`;
  });
  const text = printLiteral(constant) + parts.join('');
  // At the front, a timer named `inf` would read as the keyword.
  return equals(constant, ZERO) ? text.replace(/^0 \+ (?!inf)/, '') : text;
}

export function printLists({ values, timers, endpoints }: Lists<string>): string {
  const lists = [values, timers, endpoints];
  if (lists.every((list) => list.length === 0)) return '';
  return `(${lists.map((list) => list.join(', ')).join('; ')})`;
}

/** Whether the two are written alike, with the same bound names. */
export function spelledAlike(P: Process | string, Q: Process | string): boolean {
  if (P === Q || typeof P === 'string' || typeof Q === 'string') return P === Q;
  const these = piecesOf(P);
  const those = piecesOf(Q);
  return these.length === those.length && these.every((piece, i) => spelledAlike(piece, those[i]));
}
