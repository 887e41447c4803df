// What must be drawn to show exactly which points of the plane are in a set.
import { groupBy } from '../../support/collections.js';
import { equals } from '../../time/rational.js';
import { centreOf, keyOf, type Arrangement, type Corner, type Face } from './arrangement.js';

export interface Outline {
  readonly faces: readonly Face[];
  /** The boundary, with any line that is all there is of the set, or is missing from it. */
  readonly edges: readonly { readonly ends: readonly Corner[]; readonly isIn: boolean }[];
  /** The corners of which the edges alone would give a wrong idea, or none. */
  readonly corners: readonly { readonly corner: Corner; readonly isIn: boolean }[];
}

export function outlineOf(
  { extent, faces, edges }: Arrangement,
  contains: (point: Corner) => boolean,
): Outline {
  // The set goes on past the far sides of the view, so they bound nothing.
  const isInView = (point: Corner): boolean =>
    !equals(point[0], extent[0]) && !equals(point[1], extent[1]);
  const inside = new Set(faces.filter((face) => contains(centreOf(face))));
  const judged = edges
    .filter(({ ends }) => isInView(centreOf(ends)))
    .map(({ ends, faces }) => {
      const isIn = contains(centreOf(ends));
      const sides = faces.filter((face) => inside.has(face)).length;
      return { ends, isIn, isDrawn: isIn ? sides < 2 : sides > 0 };
    });

  const meetings = judged.flatMap((edge) =>
    edge.ends.filter(isInView).map((corner) => ({ corner, edge })),
  );
  const corners = [...groupBy(meetings, ({ corner }) => keyOf(corner)).values()].flatMap((met) => {
    const [{ corner }] = met;
    const isIn = contains(corner);
    const all = met.map(({ edge }) => edge);
    const drawn = all.filter(({ isDrawn }) => isDrawn);
    const isMarked = (drawn.length > 0 ? drawn : all).some((edge) => edge.isIn !== isIn);
    return isMarked ? [{ corner, isIn }] : [];
  });
  return { faces: [...inside], edges: judged.filter(({ isDrawn }) => isDrawn), corners };
}
