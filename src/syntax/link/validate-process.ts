// Checks what needs no names resolved.
import { say, type Statement } from '../../support/diagnostic.js';
import { InputError, type InputErrorCode, type Position } from '../../support/errors.js';
import { durationsOf, partsOf, type Process } from '../../terms/process.js';
import { clocksRead } from '../../time/guard.js';
import { isNegative } from '../../time/rational.js';
import { checkDepth, checkGuardDepth } from '../parse/nesting.js';

export function validateProcess(root: Process): void {
  const pending = [{ P: root, depth: 1 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { P, depth } = next;
    checkDepth(depth, 'steps', P.at);
    checkHead(P);
    for (const part of partsOf(P).reverse()) pending.push({ P: part, depth: depth + 1 });
  }
}

function checkHead(P: Process): void {
  const refuse = (
    code: InputErrorCode,
    message: Statement,
    at: Position | undefined = P.at,
  ): never => {
    throw new InputError(code, message, at);
  };
  const distinct = (names: readonly string[], as: 'parameters' | 'endpoints'): void => {
    const twice = names.find((name, i) => names.indexOf(name) < i);
    if (twice !== undefined)
      refuse('duplicate-declaration', say('bound-twice', { name: twice, as }));
  };
  if ('guard' in P) checkGuardDepth(P.guard, P.at);

  if (P.kind === 'receive') {
    if (P.branches.length === 0) refuse('empty-choice', say('receive-without-branches'));
    const labels = new Set<string>();
    for (const { label, at } of P.branches) {
      if (labels.has(label))
        refuse('duplicate-label', say('label-twice', { label, within: 'receive' }), at);
      labels.add(label);
    }
  } else if (P.kind === 'vague-delay') {
    const clocks = clocksRead(P.guard);
    if (clocks.length > 1) refuse('delay', say('delay-with-clocks', { clocks }));
    if (durationsOf(P.guard).length === 0) refuse('delay', say('delay-without-duration'));
  } else if (P.kind === 'delay' && isNegative(P.duration)) {
    refuse('delay', say('delay-below-zero'));
  } else if (P.kind === 'new') {
    distinct(P.ends, 'endpoints');
  } else if (P.kind === 'def') {
    const { values, timers, endpoints } = P.definition.parameters;
    distinct([...values, ...endpoints], 'parameters');
    distinct(timers, 'parameters');
  }
}
