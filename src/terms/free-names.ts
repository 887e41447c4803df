// What is free in a process, in each of its three name spaces.
import { memoise } from '../support/collections.js';
import { clocksRead } from '../time/guard.js';
import { partsOf, type Definition, type Process, type Value } from './process.js';

/** Endpoints and data variables; timers; process variables. */
export const SPACES = ['names', 'timers', 'variables'] as const;
export type Space = (typeof SPACES)[number];
export type Mentions = Partial<Record<Space, readonly string[]>>;
export type Free = Readonly<Record<Space, ReadonlySet<string>>>;

function namesIn(values: readonly Value[]): string[] {
  return values.flatMap((value) => (value.kind === 'name' ? [value.name] : []));
}

/** What the head of P mentions, apart from the processes below it. */
export function mentionsOf(P: Process): Mentions {
  switch (P.kind) {
    case 'set':
      return { timers: [P.timer] };
    case 'send':
      return { names: [P.endpoint, ...namesIn([P.value])] };
    case 'receive':
      return { names: [P.endpoint], timers: P.timeout?.after?.terms.map(({ timer }) => timer) };
    case 'if':
      return { timers: clocksRead(P.guard) };
    case 'call':
    case 'name': {
      const { values, timers, endpoints } = P.actual;
      const variables = P.kind === 'call' ? [P.name] : [];
      return { names: [...namesIn(values), ...endpoints], timers, variables };
    }
    case 'buffer':
      return { names: [P.writer, P.reader, ...namesIn(P.letters.map(({ value }) => value))] };
    default:
      return {};
  }
}

/** What P binds in each of `partsOf(P)`. `set` binds nothing: a timer is one for the whole run. */
export function bindersOf(P: Process): Mentions[] {
  switch (P.kind) {
    case 'receive':
      return P.branches.map(({ binder }) => ({ names: binder === null ? [] : [binder] }));
    case 'def':
      return [boundIn(P.definition), { variables: [P.definition.name] }];
    case 'scope':
    case 'new':
      return [{ names: P.ends }];
    default:
      return [];
  }
}

function boundIn({ name, parameters: { values, timers, endpoints } }: Definition): Mentions {
  return { names: [...values, ...endpoints], timers, variables: [name] };
}

function gather(own: Mentions, parts: readonly Process[], binders: readonly Mentions[]): Free {
  const free = {
    names: new Set(own.names),
    timers: new Set(own.timers),
    variables: new Set(own.variables),
  };
  parts.forEach((part, i) => {
    const inner = freeIn(part);
    for (const space of SPACES) {
      const bound = binders.at(i)?.[space];
      for (const name of inner[space]) if (!bound?.includes(name)) free[space].add(name);
    }
  });
  return free;
}

export const freeIn: (P: Process) => Free = memoise((P: Process) =>
  gather(mentionsOf(P), partsOf(P), bindersOf(P)),
);

export const freeInDefinition = memoise((definition: Definition) =>
  gather({}, [definition.body], [boundIn(definition)]),
);

/** The first of name, name₁, name₂, … that is not taken. */
export function fresh(name: string, isTaken: (candidate: string) => boolean): string {
  const stem = name.replace(/[₀-₉]+$/, '');
  let candidate = name;
  for (let n = 1; isTaken(candidate); n++) {
    candidate = stem + `${n}`.replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
  }
  return candidate;
}
