// Where two types stop being each other's dual (Def. 2).
import { showAction, showMessage } from '../syntax/print/short-forms.js';
import { equalMessages } from '../terms/equality.js';
import { head, optionsOf, type Option, type Type } from '../terms/type.js';
import { equivalentGuards } from '../time/guard-equivalence.js';
import { comparisonsOf } from '../time/guard.js';
import { printGuard } from '../time/print-guard.js';

export interface Difference {
  readonly message: string;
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
    if (found) return { ...found, message: `${wayTo(pair)}, ${found.message}` };
    for (const [label, i] of byLabel[0]) {
      const j = byLabel[1].get(label) as Option;
      const message = contrast(i, j, names);
      if (message) return { message: `${wayTo(pair)}, ${message}`, options: [i, j] };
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
  const has = `${names[n]} has ${showAction(i)}, but ${names[1 - n]}`;
  if (j) return { message: `${has} has ${showAction(j)}`, options: [i, j] };
  const lack = `has no ${i.direction === '!' ? '?' : '!'}${i.label}`;
  return { message: `${has} ${byLabel[1 - n].size > 0 ? lack : 'has ended'}`, options: [i] };
}

function contrast(i: Option, j: Option, [left, right]: Two<string>): string | undefined {
  const each = (show: (option: Option) => string): string =>
    `${show(i)} for ${left}, but ${show(j)} for ${right}`;
  if (i.direction === j.direction)
    return `both sides ${i.direction === '!' ? 'send' : 'receive'} ${i.label}`;
  if (!equalMessages(i, j)) {
    const isHidden = showMessage(i) === showMessage(j);
    return isHidden
      ? `${i.label} delegates different types`
      : `the message is ${each(showMessage)}`;
  }
  if (!equivalentGuards(i.guard, j.guard)) {
    const [own, other] = [i, j].map(({ guard }) => comparisonsOf(guard).map(({ clock }) => clock));
    const isApart = own.length > 0 && other.length > 0 && !own.some((x) => other.includes(x));
    const note = isApart ? '; a dual uses the same names for its clocks' : '';
    return `the guard of ${i.label} is ${each(({ guard }) => printGuard(guard))}${note}`;
  }
  const resets = (option: Option): string => `{${[...new Set(option.resets)].sort().join(', ')}}`;
  return resets(i) === resets(j) ? undefined : `${i.label} resets ${each(resets)}`;
}

function wayTo(pair: Pair): string {
  const labels: string[] = [];
  let { from } = pair;
  for (; from && labels.length < LAST_LABELS; from = from.pair.from) labels.unshift(from.label);
  return labels.length > 0 ? `after ${from ? '… . ' : ''}${labels.join(' . ')}` : 'at the start';
}
