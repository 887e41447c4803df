// The page's button for a repair.
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { ONLY_TYPES, repairSource, showChange } from '../commands/repair.js';
import { declarationNamed } from '../load/declarations.js';
import { usage } from '../load/sources.js';
import { notationOf } from '../text/notation.js';
import { shortened } from '../text/report-text.js';
import { inEditor } from './wording.js';

/** The text with one type repaired, and what that costs. */
export function repairOf(
  text: string,
  name: string,
  keep?: Keep,
): { text: string; report: string } {
  const type = declarationNamed(text, name);
  if (type.kind !== 'type') throw usage(ONLY_TYPES);
  const repaired = repairSource(type.source, [type], keep);
  const [{ changes, lost, reason, unwritable }] = repaired.results;
  const obstacle = reason ?? unwritable;
  if (repaired.text === text)
    throw usage(`${name} is not repaired: ${obstacle ?? 'no guard needs a change'}`);
  const what =
    changes.length === 1 ? showChange(changes[0]) : `${counted(changes.length, 'guard')} change`;
  const cost = lost
    ? `This run is lost: ${shortened(lost.actions).map(inEditor).join('; ')}`
    : (reason ?? 'No run is lost');
  return { text: repaired.text, report: `In ${name}, ${what}. ${notationOf(type.source)(cost)}.` };
}
