// Cuts a zone into pieces that each lie on one side of every diagonal.
import { groupBy } from '../../../src/support/collections.js';
import { isTighter } from '../../../src/zones/bound.js';
import { constrain, negation, type Constraint, type Zone } from '../../../src/zones/index.js';
import { checkSize } from '../../../src/zones/pruned.js';

/** The cuts on one difference of clocks, from the lowest up. */
export type Ladder = readonly { readonly below: Constraint; readonly above: Constraint }[];

export interface DiagonalCell {
  readonly zone: Zone;
  /** The sides of the nearest cuts, which imply its side of each other. */
  readonly sides: readonly Constraint[];
}

export function laddersOf(diagonals: readonly Constraint[]): Ladder[] {
  const upright = diagonals.map((cut) => (cut.i < cut.j ? cut : negation(cut)));
  return Array.from(groupBy(upright, ({ i, j }) => `${i} ${j}`).values(), (cuts) =>
    cuts
      .sort((a, b) => Number(isTighter(b.bound, a.bound)) - Number(isTighter(a.bound, b.bound)))
      .map((below) => ({ below, above: negation(below) })),
  );
}

export function splitAlong(ladders: readonly Ladder[], zone: Zone): DiagonalCell[] {
  let pieces: DiagonalCell[] = [{ zone, sides: [] }];
  for (const ladder of ladders) {
    pieces = pieces.flatMap((piece) => climb(ladder, piece));
    checkSize(pieces);
  }
  return pieces;
}

function climb(ladder: Ladder, piece: DiagonalCell): DiagonalCell[] {
  const pieces: DiagonalCell[] = [];
  let rest = piece;
  for (const { below, above } of ladder) {
    const lower = constrain(rest.zone, below);
    if (lower) pieces.push({ zone: lower, sides: [...rest.sides, below] });
    const upper = constrain(rest.zone, above);
    if (!upper) return pieces;
    rest = { zone: upper, sides: [...piece.sides, above] };
  }
  return [...pieces, rest];
}
