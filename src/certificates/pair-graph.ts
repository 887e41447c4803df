// The two graphs of a pair certificate, side by side, with their clocks named apart.
import { memoise } from '../support/collections.js';
import { equalMessages } from '../terms/equality.js';
import { END, type Message, type Option, type Type } from '../terms/type.js';
import { anyOf, clocksRead, FALSE, renameClocks, type Guard } from '../time/guard.js';
import type { Clock } from '../time/valuation.js';
import {
  ownChoices,
  pairName,
  SIDES,
  startOf,
  type Both,
  type FlatChoice,
  type FlatOption,
  type Side,
  type Target,
} from './certificate.js';

/** A send of one side, with the receive that takes it. */
export interface Exchange {
  readonly side: Side;
  readonly label: string;
  readonly sent: Guard;
  /** It is `false`, and there is no `next`, if no receive has that label and an equal payload. */
  readonly taken: Guard;
  readonly resets: readonly Clock[];
  readonly next?: Pair;
}

/** A choice of each side, or its end. A graph has one object for each. */
export interface Pair extends Both<Target> {
  readonly name: string;
}

export interface PairGraph {
  readonly start: Pair;
  readonly clocks: readonly Clock[];
  readonly pairOf: (targets: Both<Target>) => Pair;
  /** ⋁δᵢ over the options of a side that have one of these directions. */
  readonly enabled: (pair: Pair, side: Side, directions: '!' | '?' | '!?') => Guard;
  readonly exchanges: (pair: Pair) => Exchange[];
}

export function pairGraph(types: Both<readonly FlatChoice[]>): PairGraph {
  const graphs = { left: apart(types.left, 'left'), right: apart(types.right, 'right') };
  const optionsOf = (pair: Pair, side: Side): SideOption[] => graphs[side].get(pair[side]) ?? [];
  const pairs = new Map<string, Pair>();
  function pairOf({ left, right }: Both<Target>): Pair {
    const name = pairName({ left, right });
    const pair = pairs.get(name) ?? { name, left, right };
    pairs.set(name, pair);
    return pair;
  }

  function exchangesOf(pair: Pair, side: Side): Exchange[] {
    const other = side === 'left' ? 'right' : 'left';
    const answers = new Map(optionsOf(pair, other).map((j) => [j.label, j]));
    const sends = optionsOf(pair, side).filter(({ direction }) => direction === '!');
    return sends.map((i) => {
      const send = { side, label: i.label, sent: i.guard };
      const j = answers.get(i.label);
      if (j?.direction !== '?' || !equalMessages(i.message, j.message))
        return { ...send, taken: FALSE, resets: [] };
      const next = pairOf({ ...pair, [side]: i.next, [other]: j.next });
      return { ...send, taken: j.guard, resets: [...i.resets, ...j.resets], next };
    });
  }

  const options = SIDES.flatMap((side) => [...graphs[side].values()].flat());
  return {
    start: pairOf({ left: startOf(types.left), right: startOf(types.right) }),
    clocks: [...new Set(options.flatMap((i) => [...clocksRead(i.guard), ...i.resets]))].sort(),
    pairOf,
    enabled: (pair, side, directions) =>
      anyOf(
        optionsOf(pair, side).flatMap((i) => (directions.includes(i.direction) ? i.guard : [])),
      ),
    exchanges: memoise((pair: Pair) => SIDES.flatMap((side) => exchangesOf(pair, side))),
  };
}

type SideOption = FlatOption & { readonly message: Message };

/** The options of the choices that the side itself can come to. A payload keeps its own clocks. */
function apart(choices: readonly FlatChoice[], side: Side): Map<Target, SideOption[]> {
  const types = new Map(
    choices.map(({ name }) => [name, { kind: 'choice' as const, options: new Array<Option>() }]),
  );
  const typeAt = (target: Target): Type => types.get(target) ?? END;
  const messageOf = ({ label, payload }: FlatOption): Message => ({
    label,
    payload: payload.kind === 'sort' ? payload : { ...payload, type: typeAt(payload.type) },
  });
  for (const { name, options } of choices)
    for (const i of options)
      types.get(name)?.options.push({ ...i, ...messageOf(i), continuation: typeAt(i.next) });

  const rename = (clock: Clock): Clock => `${side}_${clock}`;
  const renamed = (i: FlatOption): SideOption => ({
    ...i,
    message: messageOf(i),
    guard: renameClocks(i.guard, rename),
    resets: i.resets.map(rename),
  });
  return new Map(ownChoices(choices).map(({ name, options }) => [name, options.map(renamed)]));
}
