// The parts of a written declaration, as flat lists. They take no stack, however deep it is.
import type {
  Expression,
  WrittenDeclaration,
  WrittenGuard,
  WrittenOption,
  WrittenProcess,
  WrittenType,
  WrittenValue,
} from '../parse/tree.js';

export function writtenTypesIn(declared: WrittenDeclaration): WrittenType[] {
  if (declared.kind === 'const') return [];
  if (declared.kind === 'process') return declared.claim ? [declared.claim.type] : [];
  return declared.kind === 'system' ? [declared.left, declared.right] : [declared.type];
}

/** Each part of its types, in the order of the text, and in both branches of an `if`. */
export function partsIn(declared: WrittenDeclaration): WrittenType[] {
  const parts: WrittenType[] = [];
  const pending = writtenTypesIn(declared).reverse();
  for (let S = pending.pop(); S; S = pending.pop()) {
    parts.push(S);
    if (S.kind === 'choice') {
      for (let i = S.options.length - 1; i >= 0; i--) {
        const { payload, continuation } = S.options[i];
        if (continuation) pending.push(continuation);
        if (payload?.kind === 'session') pending.push(payload.type);
      }
    } else if (S.kind === 'dual') pending.push(S.operand);
    else if (S.kind === 'rec') pending.push(S.body);
    else if (S.kind === 'if') pending.push(S.no, S.yes);
  }
  return parts;
}

function guardsOfOption({ payload, timing }: WrittenOption): WrittenGuard[] {
  const own = timing?.guard ? [timing.guard] : [];
  return payload?.kind === 'session' ? [payload.guard, ...own] : own;
}

export function guardsOfWritten(S: WrittenType): WrittenGuard[] {
  return S.kind === 'choice' ? S.options.flatMap(guardsOfOption) : [];
}

export function stepsIn(declared: WrittenDeclaration): WrittenProcess[] {
  const steps = declared.kind === 'process' ? [declared.process] : [];
  for (const P of steps) for (const next of below(P)) if (next) steps.push(next);
  return steps;
}

function below(P: WrittenProcess): (WrittenProcess | null | undefined)[] {
  if (P.kind === 'receive') return [...P.branches.map(({ next }) => next), P.timeout?.next];
  if (P.kind === 'if') return [P.yes, P.no];
  if (P.kind === 'par') return [P.left, P.right];
  if (P.kind === 'def') return [P.body, P.next];
  return 'next' in P ? [P.next] : [];
}

/** The delay, the timeout or the values of one step. */
export function expressionsOfStep(P: WrittenProcess): Expression[] {
  const computed = (value: WrittenValue | null): Expression[] =>
    value?.kind === 'computed' ? [value.expression] : [];
  if (P.kind === 'delay') return [P.duration];
  if (P.kind === 'receive') return P.timeout?.after ? [P.timeout.after] : [];
  if (P.kind === 'call') return P.actual.values.flatMap(computed);
  return P.kind === 'send' ? computed(P.value) : [];
}
