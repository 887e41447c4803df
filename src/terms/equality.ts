// Equality up to unfolding, the names of variables, the order of options and the spelling of guards.
import { equivalentGuards } from '../time/guard-equivalence.js';
import { head, optionsOf, type Message, type Option, type Payload, type Type } from './type.js';

/** Pairs of types that must be equal for a comparison to hold. */
type Obligations = (readonly [Type, Type])[];

// A search asks about the same types in each state, so what has been proved is kept.
const provedEqualTo = new WeakMap<Type, Type>();

export function equalTypes(S1: Type, S2: Type): boolean {
  return discharge([[S1, S2]]);
}

export function equalMessages(m1: Message, m2: Message): boolean {
  const obligations: Obligations = [];
  return (
    m1.label === m2.label &&
    matchPayloads(m1.payload, m2.payload, obligations) &&
    discharge(obligations)
  );
}

/** Hopcroft and Karp's method: assume each pair equal, and look for a difference in its heads. */
function discharge(obligations: Obligations): boolean {
  const assumedEqualTo = new Map<Type, Type>();
  const representative = (S: Type): Type => {
    let current: Type = head(S);
    for (;;) {
      const next: Type | undefined = assumedEqualTo.get(current) ?? provedEqualTo.get(current);
      if (!next) return current;
      current = next;
    }
  };

  for (const [S1, S2] of obligations) {
    const a = representative(S1);
    const b = representative(S2);
    if (a === b) continue;
    assumedEqualTo.set(a, b);
    if (!matchOptions(optionsOf(a), optionsOf(b), obligations)) return false;
  }
  for (const [a, b] of assumedEqualTo) provedEqualTo.set(a, b);
  return true;
}

function matchOptions(
  these: readonly Option[],
  those: readonly Option[],
  obligations: Obligations,
): boolean {
  const byLabel = new Map(those.map((option) => [option.label, option]));
  return (
    these.length === those.length &&
    these.every((a) => {
      const b = byLabel.get(a.label);
      if (!b) return false;
      obligations.push([a.continuation, b.continuation]);
      return (
        a.direction === b.direction &&
        a.resets.every((clock) => b.resets.includes(clock)) &&
        b.resets.every((clock) => a.resets.includes(clock)) &&
        equivalentGuards(a.guard, b.guard) &&
        matchPayloads(a.payload, b.payload, obligations)
      );
    })
  );
}

function matchPayloads(T1: Payload, T2: Payload, obligations: Obligations): boolean {
  if (T1.kind === 'sort') return T2.kind === 'sort' && T1.name === T2.name;
  if (T2.kind === 'sort') return false;
  obligations.push([T1.type, T2.type]);
  return equivalentGuards(T1.guard, T2.guard);
}
