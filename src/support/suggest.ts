import { distance } from 'fastest-levenshtein';

/** The known name that is nearest, if one is near. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  // Swapping two letters counts as two edits. A name of one letter is near to every other.
  let least = Math.min(3, name.length >> 1) + 1;
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits >= least) continue;
    best = candidate;
    least = edits;
  }
  return best;
}
