import { distance } from 'fastest-levenshtein';

/** `; did you mean "…"?` for the known name that is nearest, if one is near. Otherwise nothing. */
export function suggestion(name: string, known: Iterable<string>): string {
  // Swapping two letters counts as two edits. A name of one letter is near to every other.
  let best = '';
  let least = Math.min(3, name.length >> 1) + 1;
  for (const candidate of known) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) {
      best = candidate;
      least = edits;
    }
  }
  return best && `; did you mean "${best}"?`;
}
