// What a map makes of each record of a log.
import { say } from '../../../src/support/diagnostic.js';
import { badLine, type Field, type LogOptions, type Role, type TimeUnit } from './log-fields.js';

interface Rule {
  /** Each of these fields has one of its values. */
  readonly when: readonly (readonly [name: string, values: readonly string[]])[];
  /** Each of these fields is as it was in the record that started the session. */
  readonly asAtStart: readonly string[];
  readonly actions: readonly string[];
}

export interface LogMap {
  readonly line?: readonly RegExp[];
  readonly time?: string;
  readonly session?: string;
  readonly timeUnit?: TimeUnit;
  /** A field that may hold several values, each of which makes a record. */
  readonly split?: { readonly field: string; readonly at: string };
  readonly skipUntilStart: boolean;
  readonly events: readonly Rule[];
}

export interface Skipped {
  /** The records that gave no event. */
  all: number;
  /** Those of them that matched a rule, but came before their session's start. */
  early: number;
}

/** A map at work. It lasts from one log to the next, as sessions do. */
export interface Mapping {
  readonly map: LogMap;
  readonly interpret: NonNullable<LogOptions['interpret']>;
  readonly skipped: Skipped;
}

export function mappingOf(map: LogMap, options: LogOptions): Mapping {
  const timeName = options.timeField ?? map.time ?? 'time';
  const sessionName = options.sessionField ?? map.session;
  const remembered = [...new Set(map.events.flatMap(({ asAtStart }) => asAtStart))];
  const keepsStarts = map.skipUntilStart || remembered.length > 0;
  /** For each session that has started, the values that `remembered` had then. */
  const starts = new Map<string, (string | undefined)[]>();
  const skipped = { all: 0, early: 0 };

  function eventsOf(field: Field, line: number): Record<Role, string>[] {
    const required = (name: string, role: Role): string => {
      const value = field(name);
      if (value === undefined) throw badLine(line, say('map-record-without-field', { name, role }));
      return value;
    };
    const sessionOf = (): string =>
      (sessionName ? required(sessionName, 'session') : (field('session') ?? '')).trim();
    const isAsAtStart = (name: string): boolean => {
      const start = starts.get(sessionOf());
      if (!start) return map.skipUntilStart;
      return start[remembered.indexOf(name)] === required(name, 'action');
    };

    const rule = map.events.find(
      ({ when, asAtStart }) =>
        when.every(([name, values]) => values.some((value) => value === field(name))) &&
        asAtStart.every(isAsAtStart),
    );
    if (!rule) {
      skipped.all++;
      return [];
    }
    const session = sessionOf();
    const actions = options.actionField ? [required(options.actionField, 'action')] : rule.actions;
    if (keepsStarts && actions.includes('start')) {
      // A copy, since a slice of the log would keep all the text around it in memory.
      starts.set(
        ...structuredClone<[string, (string | undefined)[]]>([session, remembered.map(field)]),
      );
    } else if (map.skipUntilStart && !starts.has(session)) {
      skipped.all++;
      skipped.early++;
      return [];
    }
    const time = required(timeName, 'time');
    return actions.map((action) => ({ time, action, session }));
  }

  return {
    map: { ...map, time: timeName },
    interpret: (field, line) => recordsIn(field, map.split).flatMap((one) => eventsOf(one, line)),
    skipped,
  };
}

function recordsIn(field: Field, split: LogMap['split']): Field[] {
  const values = split && field(split.field)?.split(split.at);
  if (!values) return [field];
  return values.map((value) => (name) => (name === split.field ? value.trim() : field(name)));
}
