// Where two types stop being each other's dual (Def. 2).
import { say, type Statement } from '../support/diagnostic.js';
import { showAction, showMessage } from '../syntax/print/short-forms.js';
import { equalMessages } from '../terms/equality.js';
import { head, optionsOf, type Option, type Type } from '../terms/type.js';
import { equivalentGuards } from '../time/guard-equivalence.js';
import { comparisonsOf } from '../time/guard.js';
import { printGuard } from '../time/print-guard.js';

export interface Difference extends Statement {
  /** The options that differ, or the one that has no counterpart. */
  readonly options: readonly Option[];
}

type Two<T> = readonly [T, T];

interface Pair {
  readonly states: Two<Type>;
  readonly from?: { readonly pair: Pair; readonly label: string };
}

/** Loops of different lengths can make the pairs of states quadratic. */
const MAX_PAIRS = 100_000;
const LAST_LABELS = 5;

/** The difference that the fewest messages lead to. */
export function firstDifference(types: Two<Type>, names: Two<string>): Difference | undefined {
  const seen = new Map<Type, Set<Type>>();
  const pairs: Pair[] = [{ states: types }];
  for (const pair of pairs) {
    const [a, b] = pair.states.map(head);
    const partners = seen.get(a) ?? new Set();
    if (partners.has(b)) continue;
    seen.set(a, partners.add(b));
    const byLabel = [a, b].map((S) => new Map(optionsOf(S).map((i) => [i.label, i])));
    const found = unmatched(byLabel, names);
    if (found) return after(pair, found);
    for (const [label, i] of byLabel[0]) {
      const j = byLabel[1].get(label) as Option;
      const what = contrast(i, j, names);
      if (what) return after(pair, { ...what, options: [i, j] });
      if (pairs.length < MAX_PAIRS)
        pairs.push({ states: [i.continuation, j.continuation], from: { pair, label } });
    }
  }
  return undefined;
}

function unmatched(
  byLabel: readonly ReadonlyMap<string, Option>[],
  names: Two<string>,
): Difference | undefined {
  const alone = byLabel.map((own, n) =>
    [...own.values()].find(({ label }) => !byLabel[1 - n].has(label)),
  );
  const n = alone.findIndex(Boolean);
  const i = alone[n];
  const j = alone[1 - n];
  if (!i) return undefined;
  const inTurn = [names[n], names[1 - n]];
  if (j) {
    const actions = [i, j].map(showAction);
    return { ...say('options-differ', { names: inTurn, actions }), options: [i, j] };
  }
  const counterpart = `${i.direction === '!' ? '?' : '!'}${i.label}`;
  const lacks = byLabel[1 - n].size > 0 ? counterpart : undefined;
  const action = showAction(i);
  return { ...say('option-unmatched', { names: inTurn, action, lacks }), options: [i] };
}

function contrast(i: Option, j: Option, names: Two<string>): Statement | undefined {
  const { label } = i;
  if (i.direction === j.direction)
    return say('same-direction', { label, isSend: i.direction === '!' });
  if (!equalMessages(i, j))
    return say('messages-differ', { label, names, values: [i, j].map(showMessage) });
  if (!equivalentGuards(i.guard, j.guard)) {
    const [own, other] = [i, j].map(({ guard }) => comparisonsOf(guard).map(({ clock }) => clock));
    const areClocksApart =
      own.length > 0 && other.length > 0 && !own.some((x) => other.includes(x));
    const values = [i, j].map(({ guard }) => printGuard(guard));
    return say('guards-differ', { label, names, values, areClocksApart });
  }
  const values = [i, j].map(({ resets }) => `{${[...new Set(resets)].sort().join(', ')}}`);
  return values[0] === values[1] ? undefined : say('resets-differ', { label, names, values });
}

function after(pair: Pair, { options, ...what }: Difference): Difference {
  const labels: string[] = [];
  let { from } = pair;
  for (; from && labels.length < LAST_LABELS; from = from.pair.from) labels.unshift(from.label);
  return { ...say('after-labels', { labels, isCut: from !== undefined, what }), options };
}
