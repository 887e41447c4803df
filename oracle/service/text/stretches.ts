// The answers for the values of a range, as stretches of neighbours that agree.
import { groupBy } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { withoutArguments } from '../../../src/syntax/expand/instances.js';
import type { Loaded } from '../load/declarations.js';
import type { Source } from '../load/sources.js';
import { TERMINAL } from './diagnostic-lines.js';

/** What was found for one declaration at one value. */
export interface Tried {
  readonly declaration: Loaded;
  /** It starts with the name of the declaration. */
  readonly title: string;
  readonly outcome: string;
  readonly warnings?: readonly { readonly code: string }[];
}

export interface Sweep {
  /** Its `set` has only the constants that keep one value. */
  readonly source: Source;
  readonly title: string;
  readonly extent: string;
  readonly lines: readonly string[];
}

export function sweepsOf(tried: readonly Tried[]): Sweep[] {
  return [...groupBy(tried, ({ declaration }) => declaration.series).values()].map(sweepOf);
}

function sweepOf(series: readonly Tried[]): Sweep {
  const { source, name: declared } = series[0].declaration;
  const name = source.swept as string;
  const valuesOf = (stretch: readonly Tried[]): string[] =>
    stretch.map(({ declaration }) => declaration.source.set?.[name] as string);
  const line = (outcome: string, stretch: readonly Tried[]): string =>
    TERMINAL.say(say('stretch', { name, values: valuesOf(stretch), outcome }));

  const outcomes = stretchesOf(series, ({ outcome }) => outcome).map((stretch) =>
    line(stretch[0].outcome, stretch),
  );
  const codes = new Set(series.flatMap(({ warnings = [] }) => warnings.map(({ code }) => code)));
  const warned = [...codes].flatMap((code) => {
    const has = ({ warnings = [] }: Tried): boolean => warnings.some((one) => one.code === code);
    return stretchesOf(series, has)
      .filter(([first]) => has(first))
      .map((stretch) => line(`warning [${code}]`, stretch));
  });

  const [terms, ...otherTerms] = new Set(
    series.map(({ title, declaration }) => title.slice(declaration.name.length)),
  );
  const names = new Set(series.map(({ declaration }) => declaration.name));
  const common = names.size === 1 ? declared : `${withoutArguments(declared)}(…)`;
  const fixed = Object.entries(source.set ?? {}).filter(([constant]) => constant !== name);
  return {
    source: { ...source, set: Object.fromEntries(fixed) },
    title:
      common +
      (otherTerms.length === 0 ? terms : ` (${TERMINAL.say(say('latency-varies', { name }))})`),
    extent: TERMINAL.say(say('values-tried', { name, count: series.length })),
    lines: [...outcomes, ...warned, TERMINAL.say(say('nothing-between', { name }))],
  };
}

function stretchesOf(series: readonly Tried[], keyOf: (one: Tried) => unknown): Tried[][] {
  const stretches: Tried[][] = [];
  for (const one of series) {
    const last = stretches.at(-1);
    if (last && keyOf(last[0]) === keyOf(one)) last.push(one);
    else stretches.push([one]);
  }
  return stretches;
}
