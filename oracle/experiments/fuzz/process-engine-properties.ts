// The two judges of processes against each other. They share only the rules.
import fc from 'fast-check';
import { READING_NAMES, type ReadingName } from '../../../src/rules/processes/repaired.js';
import { verifyProcessByRegions } from '../../engines/process-regions/verify-process-by-regions.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import type { ProcessClaim } from '../../engines/processes/ending.js';
import { followers } from '../generators/following-processes.js';
import { closedTexts, mainOf, typedTexts } from './process-properties.js';
import { ensure, type Property, type Tally } from './property.js';

const BOUNDS = { queueBound: 2, maxStates: 1500 };

/** Gives every verdict of either engine. */
function ensureJudgesAgree(text: string, rules: ReadingName, tally: Tally): string[] {
  const [zones, regions] = [verifyProcess, verifyProcessByRegions].map(
    (verify) => verify(mainOf(text), { ...BOUNDS, rules }).claims,
  );
  return (Object.keys(zones) as ProcessClaim[]).flatMap((claim) => {
    const verdicts = [zones[claim]?.verdict, regions[claim]?.verdict].map(String);
    const [ours, theirs] = verdicts;
    const isOpen = verdicts.includes('unknown');
    ensure(isOpen || ours === theirs, `${claim}: ${ours} by zones, ${theirs} by regions`);
    tally(`${claim} ${isOpen ? 'unknown to an engine' : ours}`);
    return verdicts;
  });
}

/** As printed, most timeouts stop time, so that reading soon hides the rest of a process. */
const readings = (): fc.Arbitrary<ReadingName> =>
  fc.constantFrom<ReadingName>('repaired', 'repaired', ...READING_NAMES);

export const enginesOnFollowers: Property = {
  name: 'process-engines',
  statement:
    'zones and regions agree on a process that follows its type, or is spoilt at one boundary',
  build: (tally) =>
    fc.property(followers(), readings(), ({ text, shapes, isSpoilt }, rules) => {
      const verdicts = ensureJudgesAgree(text, rules, tally);
      const mustConform = !isSpoilt && rules === 'repaired';
      ensure(!mustConform || !verdicts.includes('fails'), 'it follows its type, and yet it fails');
      if (!verdicts.includes('unknown')) for (const shape of shapes) tally(`shape: ${shape}`);
    }),
};

export const enginesOnBlindProcesses: Property = {
  name: 'process-engines-blind',
  statement: 'zones and regions agree on processes that were written with no regard to a type',
  build: (tally) =>
    fc.property(fc.oneof(closedTexts(), typedTexts()), readings(), (text, rules) => {
      ensureJudgesAgree(text, rules, tally);
    }),
};
