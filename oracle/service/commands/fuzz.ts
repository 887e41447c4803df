// The properties that `toast fuzz` picks, and what it reports of each.
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { ownTimePremises } from '../../engines/common/timing.js';
import { ROUND, type Property, type Standing } from '../../experiments/fuzz/property.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { indented } from '../text/report-text.js';
import { usage } from '../load/sources.js';

function propertyNamed(name: string, all: readonly Property[]): Property {
  const property = all.find((candidate) => candidate.name === name);
  if (property) return property;
  const known = all.map(({ name, statement }) => ({ name, statement }));
  throw usage(say('no-such-property', { name, known }));
}

/** Why the property says nothing about the theory, if that is so. */
function obstacle(
  { name, variable, needsNoZones }: Property,
  theory: Theory,
): Statement | undefined {
  if (!variable && (theory.own || theory.changed.length > 0))
    return say('property-ignores-theory', { name });
  const own = ownTimePremises(theory).at(0);
  return own && !needsNoZones ? say('property-needs-zones', { name, premise: own }) : undefined;
}

export function propertiesToTry(
  names: readonly string[] | undefined,
  all: readonly Property[],
  theory: Theory,
): Property[] {
  if (!names) return all.filter((property) => !obstacle(property, theory));
  return [...new Set(names)].map((name) => {
    const property = propertyNamed(name, all);
    const reason = theory.own && obstacle(property, theory);
    if (reason) throw usage(reason);
    return property;
  });
}

const shellWord = (word: string): string =>
  /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function replayCommand({ property }: Standing, seed: number, { dropped, own }: Theory): string {
  const file = own?.file === undefined ? '' : ` --theory ${shellWord(own.file)}`;
  const flags = file + dropped.map((premise) => ` --without ${premise}`).join('');
  return `toast fuzz --property ${property.name} --seed ${seed} --runs ${ROUND}${flags}`;
}

export function standingJson(standing: Standing, theory: Theory): object {
  const { property, cases, tallies, counterexample } = standing;
  return {
    name: property.name,
    statement: property.statement,
    cases,
    tallies: Object.fromEntries(tallies),
    counterexample: counterexample && {
      ...counterexample,
      replay: replayCommand(standing, counterexample.seed, theory),
    },
  };
}

export function standingLines(standing: Standing, theory: Theory): string[] {
  const { property, cases, tallies, counterexample } = standing;
  if (!counterexample) {
    const met = [...tallies]
      .map(([event, count]) => `${event}: ${count}`)
      .sort()
      .join(', ');
    const summary = cases > 0 ? `no counterexample in ${counted(cases, 'case')}` : 'not tried';
    return [`${property.name}: ${summary}${met && ` (${met})`}`];
  }
  const { values, complaint, shrinks, seed } = counterexample;
  return [
    `${property.name}: refuted: it is false that ${property.statement}`,
    ...indented([
      `counterexample, shrunk ${counted(shrinks, 'time')}:`,
      ...indented(values),
      complaint,
      `replay: ${replayCommand(standing, seed, theory)}`,
    ]),
  ];
}
