// The relations, expressions and clocks that a file writes, whether or not its expansion meets them.
import {
  relationsOf,
  type Expression,
  type Word,
  type WrittenDeclaration,
  type WrittenFile,
  type WrittenGuard,
  type WrittenProcess,
} from '../parse/tree.js';
import { boundsOf } from './expand-clauses.js';
import { leavesOf } from './expression.js';
import { expressionsOfStep, partsIn, stepsIn } from './written-parts.js';

/** The two sides of a relation, or an expression that stands alone. */
export interface Formula {
  readonly sides: readonly Expression[];
  readonly declared: WrittenDeclaration;
  /** Where it is, unless a name in it can only be a number. */
  readonly within?: 'type' | 'process' | 'duration';
}

export interface Inventory {
  readonly formulas: readonly Formula[];
  /** The clocks that some type resets. */
  readonly reset: ReadonlySet<string>;
  /** The timers, values and endpoints that some process sets or binds. */
  readonly bound: ReadonlySet<string>;
}

/** Protocols repeat a few timings many times, and most questions need only the first of each. */
export function inventoryOf(file: WrittenFile, timings: 'distinct' | 'all'): Inventory {
  const formulas: Formula[] = [];
  const reset = new Set<string>();
  const bound = new Set<string>();
  const spellings = new Set<string>();

  function addGuard(
    δ: WrittenGuard,
    declared: WrittenDeclaration,
    within?: Formula['within'],
  ): void {
    for (const { left, right } of relationsOf(δ))
      formulas.push({ sides: [left, right], declared, within });
  }

  function addTypes(declared: WrittenDeclaration): void {
    const skipsRepeats = timings === 'distinct' && declared.kind !== 'template';
    for (const S of partsIn(declared)) {
      if (S.kind === 'call') for (const e of S.values) formulas.push({ sides: [e], declared });
      if (S.kind === 'if') addGuard(S.test, declared);
      if (S.kind !== 'choice') continue;
      for (const { payload, timing } of S.options) {
        if (payload?.kind === 'session') addGuard(payload.guard, declared, 'type');
        if (!timing || (skipsRepeats && spellings.has(timing.spelling))) continue;
        if (skipsRepeats) spellings.add(timing.spelling);
        if (timing.guard) addGuard(timing.guard, declared, 'type');
        for (const { name } of timing.resets?.clocks ?? []) reset.add(name);
      }
    }
  }

  for (const declared of file.declarations) {
    addTypes(declared);
    if (declared.kind === 'const') formulas.push({ sides: [declared.value], declared });
    if (declared.kind === 'system')
      for (const e of declared.clauses.flatMap(boundsOf)) formulas.push({ sides: [e], declared });
    if (declared.kind !== 'process') continue;
    if (declared.claim) bound.add(declared.claim.endpoint.name);
    for (const P of stepsIn(declared)) {
      if ('guard' in P) addGuard(P.guard, declared, P.kind === 'if' ? 'process' : 'duration');
      for (const e of expressionsOfStep(P))
        formulas.push({ sides: [e], declared, within: 'process' });
      for (const { name } of boundBy(P)) bound.add(name);
    }
  }
  return { formulas, reset, bound };
}

function boundBy(P: WrittenProcess): readonly Word[] {
  if (P.kind === 'set') return [P.timer];
  if (P.kind === 'new') return P.ends;
  if (P.kind === 'receive') return P.branches.flatMap(({ binder }) => binder ?? []);
  if (P.kind !== 'def') return [];
  return [...P.parameters.values, ...P.parameters.timers, ...P.parameters.endpoints];
}

/** How the user writes numbers, so that we can answer in kind. */
export interface Habits {
  /** Some number is a decimal, or has the unit `ms`. */
  readonly writesDecimals: boolean;
  readonly writesUnits: boolean;
}

export function habitsIn(expressions: readonly Expression[]): Habits {
  let writesDecimals = false;
  let writesUnits = false;
  for (const e of expressions) {
    for (const leaf of leavesOf(e)) {
      if (leaf.kind !== 'number') continue;
      writesDecimals ||= /\.|[eE][-−]|ms$/.test(leaf.text);
      writesUnits ||= /[a-z]$/.test(leaf.text);
    }
  }
  return { writesDecimals, writesUnits };
}
