// What the formats of a log share.
import type { Side } from '../../../src/rules/types/systems.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';

export const TIME_UNITS = ['s', 'ms', 'us', 'ns'] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

/** The text of a record's field, if it has one of this name. */
export type Field = (name: string) => string | undefined;

export type Interpret = (
  field: Field,
  line: number,
  names: () => readonly string[],
) => Record<Role, string>[];

export interface LogOptions {
  readonly timeField?: string;
  readonly actionField?: string;
  readonly sessionField?: string;
  readonly decimal?: 'point' | 'comma';
  /** That of the times that are numbers. */
  readonly timeUnit?: TimeUnit;
  /** Gives the events of each record in place of its three fields. It may have none. */
  readonly interpret?: Interpret;
  /** Is told how the log was read, where that was a choice. */
  readonly note?: (statement: Statement, severity?: 'note' | 'warning') => void;
  /** Whether the type's file does, so that its constants are known to be seconds. */
  readonly writesUnits?: boolean;
  /** The endpoint's side in a saved run of this declaration, with these constants. */
  readonly sideIn?: (name: string, set: Readonly<Record<string, unknown>>) => Side;
}

export type Emit = (line: number, time: string, action: string, session: string) => void;

/** Reads the lines of one format. `first` is the number of the first of them. */
export interface LineReader {
  read(lines: readonly string[], first: number): void;
  end(): void;
}

/** Characters in a line, or in a CSV record of several lines. */
export const LINE_LENGTH = 1024 * 1024;

export const ROLES = ['time', 'action', 'session'] as const;
export type Role = (typeof ROLES)[number];

export function fieldName(options: LogOptions, role: Role): string {
  return options[`${role}Field`] ?? role;
}

/** The session's field may be absent, unless it was asked for by name. */
export function mayLack(options: LogOptions, role: Role): boolean {
  return role === 'session' && !options.sessionField;
}

export type Tell = (topic: string, statement: Statement, severity?: 'warning') => void;

/** Gives only the first note on each topic. */
export function once({ note }: LogOptions): Tell {
  const told = new Set<string>();
  return (topic, statement, severity) => {
    if (told.has(topic)) return;
    told.add(topic);
    note?.(statement, severity);
  };
}

export function badLine(line: number, fault: Statement): InputError {
  return new InputError('log', fault, { line, column: 1 });
}

/** Where the name stands among these, whatever its case and padding, or -1. */
export function indexOfField(names: readonly string[], name: string, line: number): number {
  const folded = (text: string): string => text.trim().normalize().toLowerCase();
  const all = names.map(folded);
  const index = all.indexOf(folded(name));
  if (index === all.lastIndexOf(folded(name))) return index;
  throw badLine(line, say('log-field-twice', { name }));
}
