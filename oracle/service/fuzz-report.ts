// The properties that `toast fuzz` picks, and what it reports of each.
import { ROUND, type Property, type Standing } from '../experiments/fuzz/property.js';
import { counted, indented } from './report-text.js';
import { usage } from './sources.js';

export function propertyNamed(name: string, all: readonly Property[]): Property {
  const property = all.find((candidate) => candidate.name === name);
  if (property) return property;
  const known = all.map((candidate) => `${candidate.name}: ${candidate.statement}`);
  throw usage([`there is no property "${name}". These exist:`, ...indented(known)].join('\n'));
}

function replayCommand({ property }: Standing, seed: number, dropped: readonly string[]): string {
  const flags = dropped.map((premise) => ` --without ${premise}`).join('');
  return `toast fuzz --property ${property.name} --seed ${seed} --runs ${ROUND}${flags}`;
}

export function standingJson(standing: Standing, dropped: readonly string[]): object {
  const { property, cases, tallies, counterexample } = standing;
  return {
    name: property.name,
    statement: property.statement,
    cases,
    tallies: Object.fromEntries(tallies),
    counterexample: counterexample && {
      ...counterexample,
      replay: replayCommand(standing, counterexample.seed, dropped),
    },
  };
}

export function standingLines(standing: Standing, dropped: readonly string[]): string[] {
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
      `replay: ${replayCommand(standing, seed, dropped)}`,
    ]),
  ];
}
