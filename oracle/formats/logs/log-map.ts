// What a map makes of each record of a log.
import { say } from '../../../src/support/diagnostic.js';
import { chooseField, pointOutIds } from './field-spellings.js';
import {
  badLine,
  mayLack,
  once,
  type Interpret,
  type Field,
  type LogOptions,
  type Role,
  type TimeUnit,
} from './log-fields.js';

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
  /** For each session that has started, the fields of `asAtStart` as they were then. */
  readonly starts: Map<string, readonly (string | undefined)[]>;
  readonly skipped: Skipped;
}

export function mappingOf(map: LogMap): Mapping {
  return { map, starts: new Map(), skipped: { all: 0, early: 0 } };
}

/** For one log. The options name the fields, or else the first record that matches does. */
export function interpreter({ map, starts, skipped }: Mapping, options: LogOptions): Interpret {
  const remembered = [...new Set(map.events.flatMap(({ asAtStart }) => asAtStart))];
  const keepsStarts = map.skipUntilStart || remembered.length > 0;
  const chosen: Partial<Record<Role, string>> = {};
  const tell = once(options);

  const eventsOf: Interpret = (field, line, names) => {
    const required = (name: string, role: Role): string => {
      const value = field(name);
      if (value === undefined) throw badLine(line, say('map-record-without-field', { name, role }));
      return value;
    };
    const valueOf = (role: Role): string => {
      const name = (chosen[role] ??= chooseField(role, names(), field, options));
      return mayLack(options, role) ? (field(name) ?? '') : required(name, role);
    };
    const isAsAtStart = (name: string): boolean => {
      const start = starts.get(valueOf('session').trim());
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
    const session = valueOf('session').trim();
    if (session === '') pointOutIds(names(), options, tell);
    const actions = options.actionField ? [valueOf('action')] : rule.actions;
    if (keepsStarts && actions.includes('start')) {
      // Copies, since a slice of the log would keep all the text around it in memory.
      starts.set(structuredClone(session), structuredClone(remembered.map(field)));
    } else if (map.skipUntilStart && !starts.has(session)) {
      skipped.all++;
      skipped.early++;
      return [];
    }
    const time = valueOf('time');
    return actions.map((action) => ({ time, action, session }));
  };

  return (field, line, names) =>
    recordsIn(field, map.split).flatMap((record) => eventsOf(record, line, names));
}

function recordsIn(field: Field, split: LogMap['split']): Field[] {
  const values = split && field(split.field)?.split(split.at);
  if (!values) return [field];
  return values.map((value) => (name) => (name === split.field ? value.trim() : field(name)));
}
