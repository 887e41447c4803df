// Capture-avoiding substitution. Whatever it does not change stays shared.
import { renameClocks } from '../time/guard.js';
import { bindersOf, freeIn, fresh, SPACES, type Mentions, type Space } from './free-names.js';
import {
  emptyBuffers,
  mapParts,
  named,
  parallel,
  type Definition,
  type Lists,
  type Process,
  type Value,
} from './process.js';

/** Only a name can be replaced by a datum. */
export type Substitution = Partial<Record<Space, ReadonlyMap<string, Value>>>;

export function renaming(from: readonly string[], to: readonly string[]): Map<string, Value> {
  return new Map(from.map((name, i) => [name, named(to[i])]));
}

export function substitute(P: Process, substitution: Substitution): Process {
  const free = freeIn(P);
  const σ = restricted(substitution, (space, name) => free[space].has(name));
  if (SPACES.every((space) => σ[space].size === 0)) return P;

  const binders = bindersOf(P);
  const α = freshBinders(P, binders, σ);
  let part = 0;
  const below = mapParts(P, (Q) => {
    const bound = binders.at(part++) ?? {};
    const inner = restricted(σ, (space, name) => !bound[space]?.includes(name));
    for (const space of SPACES) {
      for (const name of bound[space] ?? []) inner[space].set(name, valueFor(α, space, name));
    }
    return substitute(Q, inner);
  });
  return withHead(below, σ, α);
}

/** The body of a definition, with the arguments in place of its parameters. */
export function instantiate({ parameters, body }: Definition, actual: Lists<Value>): Process {
  const names = renaming(parameters.endpoints, actual.endpoints);
  parameters.values.forEach((name, i) => names.set(name, actual.values[i]));
  return substitute(body, { names, timers: renaming(parameters.timers, actual.timers) });
}

/** What P abbreviates, if it is a declared name or a `new`, and otherwise P. */
export function expand(P: Process): Process {
  while (P.kind === 'name') P = instantiate(P.meaning(), P.actual);
  if (P.kind !== 'new') return P;
  return { ...P, kind: 'scope', next: parallel([P.next, ...emptyBuffers(P.ends)]) };
}

function restricted(
  σ: Substitution,
  keep: (space: Space, name: string) => boolean,
): Record<Space, Map<string, Value>> {
  const of = (space: Space): Map<string, Value> => {
    const changes = [...(σ[space] ?? [])].filter(([name, value]) => textOf(value) !== name);
    return new Map(changes.filter(([name]) => keep(space, name)));
  };
  return { names: of('names'), timers: of('timers'), variables: of('variables') };
}

/** New names for the binders of P that would capture something that σ brings in. */
function freshBinders(P: Process, binders: readonly Mentions[], σ: Substitution): Substitution {
  const α: Substitution = {};
  for (const space of SPACES) {
    const incoming = new Set([...(σ[space]?.values() ?? [])].map(textOf));
    const bound = new Set(binders.flatMap((mentions) => mentions[space] ?? []));
    const taken = new Set([...incoming, ...bound, ...freeIn(P)[space]]);
    const capturing = [...bound].filter((name) => incoming.has(name));
    const others = capturing.map((name) => {
      const other = fresh(name, (candidate) => taken.has(candidate));
      taken.add(other);
      return other;
    });
    α[space] = renaming(capturing, others);
  }
  return α;
}

function valueFor(σ: Substitution, space: Space, name: string): Value {
  return σ[space]?.get(name) ?? named(name);
}

/** A datum that stands where an endpoint should has no buffer, so nothing can be done on it. */
export function textOf(value: Value): string {
  return value.kind === 'name' ? value.name : value.text;
}

/** Applies σ to what the head of P mentions, and α to what it binds. */
function withHead(P: Process, σ: Substitution, α: Substitution): Process {
  const by = (map: Substitution, space: Space) => (text: string) =>
    textOf(valueFor(map, space, text));
  const name = by(σ, 'names');
  const timer = by(σ, 'timers');
  const boundName = by(α, 'names');
  const value = (v: Value): Value => (v.kind === 'name' ? valueFor(σ, 'names', v.name) : v);
  switch (P.kind) {
    case 'set':
      return { ...P, timer: timer(P.timer) };
    case 'send':
      return { ...P, endpoint: name(P.endpoint), value: value(P.value) };
    case 'receive': {
      const e = P.timeout?.after;
      const after = e
        ? { ...e, terms: e.terms.map((t) => ({ ...t, timer: timer(t.timer) })) }
        : null;
      const branches = P.branches.map((b) => ({ ...b, binder: b.binder && boundName(b.binder) }));
      return {
        ...P,
        endpoint: name(P.endpoint),
        branches,
        timeout: P.timeout && { ...P.timeout, after },
      };
    }
    case 'if':
      return { ...P, guard: renameClocks(P.guard, timer) };
    case 'def': {
      const { values, timers, endpoints } = P.definition.parameters;
      const parameters = {
        values: values.map(boundName),
        timers: timers.map(by(α, 'timers')),
        endpoints: endpoints.map(boundName),
      };
      const own = by(α, 'variables')(P.definition.name);
      return { ...P, definition: { ...P.definition, name: own, parameters } };
    }
    case 'call':
    case 'name': {
      const { values, timers, endpoints } = P.actual;
      const actual = {
        values: values.map(value),
        timers: timers.map(timer),
        endpoints: endpoints.map(name),
      };
      return { ...P, actual, name: P.kind === 'call' ? by(σ, 'variables')(P.name) : P.name };
    }
    case 'scope':
    case 'new':
      return { ...P, ends: [boundName(P.ends[0]), boundName(P.ends[1])] };
    case 'buffer': {
      const letters = P.letters.map((letter) => ({ ...letter, value: value(letter.value) }));
      return { ...P, writer: name(P.writer), reader: name(P.reader), letters };
    }
    default:
      return P;
  }
}
