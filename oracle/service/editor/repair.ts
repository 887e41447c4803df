// The page's button for a repair.
import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import { say } from '../../../src/support/diagnostic.js';
import { repairFiles } from '../commands/repair.js';
import { readText } from '../load/declarations.js';
import { usage } from '../load/sources.js';
import { shortened } from '../text/report-text.js';
import { voiceOf } from '../text/voices.js';

/** The text with one type repaired, and what that costs. */
export function repairOf(
  text: string,
  name: string,
  keep?: Keep,
): { text: string; report: string } {
  const declarations = readText(text, { name });
  const [{ source }] = declarations;
  const [repaired] = repairFiles([{ source, declarations }], { name, keep });
  const [{ changes, lost, reason, warnings }] = repaired.types;
  if (repaired.refusal || repaired.text === text)
    throw usage(say('type-not-repaired', { name, reason: repaired.refusal ?? reason }));

  const voice = voiceOf(source, 'editor');
  const gap = (count: number): string => voice.say(say('lost-actions-hidden', { count }));
  const report = say('type-repaired', {
    name,
    changes: changes.map((change) => say('guard-change', change)),
    lost: lost && shortened(lost.actions.map(voice.say), voice, gap),
    warnings,
  });
  return { text: repaired.text, report: voice.say(report) };
}
