// Finds a timer that is read before it is set, or used on both sides of a |. Each definition is
// summed up in terms of its parameters, and the summaries grow until none changes.
import { say } from '../support/diagnostic.js';
import { InputError, type Position } from '../support/errors.js';
import { reachable } from '../support/graph.js';
import { bindersOf, mentionsOf } from './free-names.js';
import { partsOf, type Definition, type Process } from './process.js';

/** A timer: a global one by its name, or a parameter. */
type Timer = string | { readonly name: string };

interface Summary {
  readonly used: Set<Timer>;
  readonly unset: Map<Timer, Position | undefined>;
  /** Pairs that must not be one timer, with the | that parts them. */
  readonly apart: { pair: readonly Timer[]; at?: Position }[];
}

interface Scope {
  readonly timers: ReadonlyMap<string, Timer>;
  readonly units: ReadonlyMap<string, Unit>;
}

interface Unit extends Scope {
  readonly body: Process;
  readonly parameters: readonly Timer[];
  readonly callers: Set<Unit>;
  summary: Summary;
}

const blank = (): Summary => ({ used: new Set(), unset: new Map(), apart: [] });
const sizeOf = ({ used, unset, apart }: Summary): number => used.size + unset.size + apart.length;
const nameOf = (timer: Timer): string => (typeof timer === 'string' ? timer : timer.name);

export function timerFault(P: Process, kind: 'unset' | 'shared'): InputError | null {
  const { unset, apart } = summaryOf(P);
  if (kind === 'shared') {
    const shared = apart.find(({ pair: [a, b] }) => a === b);
    if (!shared) return null;
    const name = nameOf(shared.pair[0]);
    return new InputError('shared-timer', say('timer-shared', { name }), shared.at);
  }
  for (const [timer, at] of unset) {
    const name = nameOf(timer);
    const binders = [...reachable([P], partsOf)].flatMap(bindersOf);
    const isValue = binders.some(({ names }) => names?.includes(name));
    return new InputError('unset-timer', say('timer-unset', { name, isValue }), at);
  }
  return null;
}

function summaryOf(root: Process): Summary {
  const known = new Map<Definition, Unit>();
  const stale = new Set<Unit>();
  const top: Scope = { timers: new Map(), units: new Map() };

  function unitOf(definition: Definition, outer: Scope): Unit {
    const earlier = known.get(definition);
    if (earlier) return earlier;
    const parameters = definition.parameters.timers.map((name) => ({ name }));
    const timers = new Map([...outer.timers, ...parameters.map((t) => [t.name, t] as const)]);
    const units = new Map(outer.units);
    const unit = {
      timers,
      units,
      body: definition.body,
      parameters,
      callers: new Set<Unit>(),
      summary: blank(),
    };
    units.set(definition.name, unit);
    known.set(definition, unit);
    stale.add(unit);
    return unit;
  }

  function walk(P: Process, scope: Scope, current: Unit): Summary {
    const timers = (mentionsOf(P).timers ?? []).map((name) => scope.timers.get(name) ?? name);
    const summary = blank();
    if (P.kind === 'def') {
      const units = new Map(scope.units).set(P.definition.name, unitOf(P.definition, scope));
      return walk(P.next, { ...scope, units }, current);
    }
    if (P.kind === 'call' || P.kind === 'name') {
      const callee = P.kind === 'call' ? scope.units.get(P.name) : unitOf(P.meaning(), top);
      callee?.callers.add(current);
      if (callee)
        include(summary, callee.summary, (t) => timers[callee.parameters.indexOf(t)] ?? t);
      return summary;
    }
    const parts = partsOf(P).map((part) => walk(part, scope, current));
    for (const part of parts) include(summary, part, (t) => t);
    for (const timer of timers) {
      summary.used.add(timer);
      if (P.kind === 'set') summary.unset.delete(timer);
      else summary.unset.set(timer, P.at);
    }
    if (P.kind === 'par') {
      for (const a of parts[0].used) for (const b of parts[1].used) separate(summary, [a, b], P.at);
    }
    return summary;
  }

  const parameters = { values: [], timers: [], endpoints: [] };
  const main = unitOf({ name: '', parameters, body: root }, top);
  for (const unit of stale) {
    stale.delete(unit);
    const before = sizeOf(unit.summary);
    unit.summary = walk(unit.body, unit, unit);
    if (sizeOf(unit.summary) > before) for (const caller of unit.callers) stale.add(caller);
  }
  return main.summary;
}

function include(into: Summary, { used, unset, apart }: Summary, as: (t: Timer) => Timer): void {
  for (const timer of used) into.used.add(as(timer));
  for (const [timer, at] of unset) if (!into.unset.has(as(timer))) into.unset.set(as(timer), at);
  for (const { pair, at } of apart) separate(into, pair.map(as), at);
}

function separate({ apart }: Summary, [a, b]: readonly Timer[], at?: Position): void {
  // Two global timers stay distinct, whatever is passed to whom.
  if (a !== b && typeof a === 'string' && typeof b === 'string') return;
  if (!apart.some(({ pair }) => pair[0] === a && pair[1] === b)) apart.push({ pair: [a, b], at });
}
