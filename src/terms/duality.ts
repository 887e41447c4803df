// Def. 2.
import { builtDuals, Name, type Option, type Type } from './type.js';

/** Def. 2: swaps ! and ? throughout. Guards, resets and payloads do not change. */
export function dual(S: Type): Type {
  let partner = builtDuals.get(S);
  // Pairing the two keeps shared parts shared, and the graph of a recursive type finite.
  if (!partner) builtDuals.set(S, (partner = swap(S))).set(partner, S);
  return partner;
}

function swap(S: Type): Type {
  switch (S.kind) {
    case 'end':
      return S;
    case 'name': {
      const { name, declared, dualised, at } = S;
      return new Name({ name, declared, dualised: !dualised, at }, () => dual(S.meaning));
    }
    case 'rec':
      return { ...S, body: dual(S.body), dualised: !S.dualised };
    case 'choice': {
      const options: Option[] = [];
      for (const option of S.options) {
        const direction = option.direction === '!' ? '?' : '!';
        options.push({ ...option, direction, continuation: dual(option.continuation) });
      }
      return { ...S, options };
    }
  }
}
