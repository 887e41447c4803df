// The table of a census: for each combination of verdicts, how many types have it, and the smallest.
import type { Type } from '../../../src/terms/type.js';
import { comparisonsOf, type Guard } from '../../../src/time/guard.js';
import type { Verdicts } from './judge-type.js';

export interface Witness {
  readonly type: string;
  readonly size: number;
  readonly weight: number;
  readonly index: number;
}

export interface Cell extends Verdicts {
  readonly count: number;
  readonly smallest: Witness;
}

export function isSmaller(a: Omit<Witness, 'type'>, b: Witness): boolean {
  return (a.size - b.size || a.weight - b.weight || a.index - b.index) < 0;
}

/** Among types with as many options, the one with less written on them counts as smaller. */
export function weightOf(S: Type): number {
  if (S.kind === 'rec') return 1 + weightOf(S.body);
  if (S.kind !== 'choice') return 0;
  let weight = 0;
  for (const { guard, resets, payload, continuation } of S.options) {
    weight += guardWeight(guard) + resets.length + weightOf(continuation);
    if (payload.kind === 'session')
      weight += 1 + guardWeight(payload.guard) + weightOf(payload.type);
  }
  return weight;
}

function guardWeight(δ: Guard): number {
  return δ.kind === 'false' ? 1 : comparisonsOf(δ).length;
}

const ORDER = ['holds', 'unknown', 'fails'];

export function rankOf({ wellFormed, progress, compatibility }: Verdicts): number {
  return (wellFormed ? 0 : 9) + 3 * ORDER.indexOf(progress) + ORDER.indexOf(compatibility);
}

/** The table of the types of all these cells. It does not depend on their order. */
export function combined(cells: readonly Cell[]): Cell[] {
  const table = new Map<number, Cell>();
  for (const cell of cells) {
    const other = table.get(rankOf(cell));
    const first = other && isSmaller(other.smallest, cell.smallest) ? other : cell;
    table.set(rankOf(cell), { ...first, count: cell.count + (other?.count ?? 0) });
  }
  return [...table.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

export function countOf(cells: readonly Cell[]): number {
  return cells.reduce((sum, { count }) => sum + count, 0);
}

export function smallestOf(cells: readonly Cell[]): Witness | undefined {
  return cells.map(({ smallest }) => smallest).sort((a, b) => (isSmaller(a, b) ? -1 : 1))[0];
}
