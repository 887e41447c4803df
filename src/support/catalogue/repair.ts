// What a repair changes and costs, and why there is none.
import { firstFew } from '../first-few.js';
import type { ClockValues, Notation } from '../number-text.js';
import { counted, type Statement, type Voice } from './voice.js';

export interface ChangeValues {
  readonly action: string;
  readonly instance?: string;
  readonly part: 'option' | 'payload';
  readonly from: string;
  readonly to: string;
}

export interface FixValues {
  readonly changes: readonly Statement[];
  /** How many changes the repair makes elsewhere. */
  readonly more: number;
  readonly keep: string;
}

export interface LostActionValues {
  readonly delay: Parameters<Notation>[0];
  readonly action: string;
  readonly clocks: ClockValues;
  readonly isLossWithin: boolean;
}

export interface RepairedValues {
  readonly name: string;
  readonly changes: readonly Statement[];
  readonly lost?: readonly string[];
  readonly warnings: readonly Statement[];
}

function listed(statements: readonly Statement[], voice: Voice): string {
  return firstFew(statements.slice(0, 6).map(voice.say), 5);
}

const CHANGES = {
  'guard-change': ({ action, instance, part, from, to }: ChangeValues) => {
    const subject = part === 'option' ? action : `what ${action} delegates`;
    return `the guard of ${subject}${instance ? ` in ${instance}` : ''} goes from ${from} to ${to}`;
  },
  'fix-by-guards': ({ changes, more, keep }: FixValues, voice: Voice) => {
    const fix = `fix: ${listed(changes, voice)}`;
    const rest = more > 0 ? `, with ${counted(more, 'more change')}` : '';
    const command = `toast repair${keep === 'sends' ? ' --keep sends' : ''}`;
    return voice.surface === 'editor' ? fix + rest : `${fix} (${command}${rest})`;
  },
  'no-fix-by-guards': ({ reason }: { reason?: Statement }, voice: Voice) =>
    `no fix by smaller guards${reason ? `: ${voice.say(reason)}` : ''}`,
  'type-repaired': ({ name, changes, lost, warnings }: RepairedValues, voice: Voice) => {
    const what =
      changes.length === 1 ? voice.say(changes[0]) : `${counted(changes.length, 'guard')} change`;
    const cost = lost ? `This run is lost: ${lost.join('; ')}` : 'No run is lost';
    const warning = warnings.length > 0 ? ` Warning: ${listed(warnings, voice)}.` : '';
    return `In ${name}, ${what}. ${cost}.${warning}`;
  },
};

const COSTS = {
  'no-run-lost': () => 'no run is lost: the type was safe, though Fig. 5 could not see it',
  'run-lost': ({ length }: { length: number }) =>
    `a shortest run that is lost, of ${counted(length, 'action')}:`,
  'lost-action': ({ delay, action, clocks, isLossWithin }: LostActionValues, voice: Voice) => {
    const wait = delay.numerator === 0n ? '' : `wait ${voice.number(delay)}, then `;
    const at = clocks.size > 0 ? ` at ${voice.clocks(clocks)}` : '';
    const within = isLossWithin ? ', which delegates a session that loses a run' : '';
    return wait + action + at + within;
  },
  'lost-actions-hidden': ({ count }: { count: number }) => `… ${count} more`,
  'lost-option': ({ action, better }: { action: string; better?: string }, voice: Voice) => {
    const remedy = better ? `; ${voice.option('keep')} ${better} keeps every option` : '';
    return `${action} is lost whole: no run of the repair takes it${voice.remedy(remedy)}`;
  },
};

const OBSTACLES = {
  'repair-effort': ({ effort }: { effort: number }) =>
    `the guards do not settle within ${effort} units of work`,
  'repair-digits': ({ digits }: { digits: number }) =>
    `a repaired guard needs a number past the limit of ${digits} digits`,
  'repair-not-closed': ({ action }: { action: string }) =>
    `the type that ${action} delegates is not closed, and no guard can mend that`,
  'repair-no-end': () => 'it has no way to end, and its guards do not let it go on for ever',
  'repair-no-first-option': ({ reasons }: { reasons: readonly Statement[] }, voice: Voice) =>
    `the first choice has no option left: ${listed(reasons, voice)}`,
  'repair-no-later-option': (
    { at, reasons }: { at?: { line: number; column: number }; reasons: readonly Statement[] },
    voice: Voice,
  ) => {
    const place = at ? ` at line ${at.line}, column ${at.column}` : '';
    return `every run needs a choice like the one${place}, which has no option left: ${listed(reasons, voice)}`;
  },
  'option-never-enabled': ({ option }: { option: string }) => `${option} is never enabled`,
  'option-always-yields': ({ option }: { option: string }) =>
    `${option} must yield to the other side whenever it is enabled`,
  'option-leads-nowhere': ({ action }: { action: string }) => `nothing can follow ${action}`,
  'option-needs-guard': ({ option, needed }: { option: string; needed: string }) =>
    `${option} can be followed only if it is taken with ${needed}`,
};

const REFUSALS = {
  'repair-on-slip': ({ place, slip }: { place: string; slip: Statement }, voice: Voice) =>
    `the repair may be built on a slip, so mend that first: ${place}: ${voice.say(slip)}`,
  'repair-of-json': ({ path }: { path: string }, voice: Voice) =>
    `${path} is JSON, and ${voice.option('write')} edits only .toast text`,
  'repair-no-one-guard': ({ place }: { place: string }) =>
    `no one guard at ${place} was found that serves every instance: make the changes by hand`,
  'repair-other-constants': ({ path }: { path: string }, voice: Voice) =>
    `this is not the repair of ${path} with its own constants: give them the values of ${voice.option('set')} in the file`,
  'repair-not-written': ({ reason }: { reason: Statement }, voice: Voice) => {
    const remedy =
      voice.surface === 'terminal' ? '; without --write, repair lists the changes' : '';
    return `nothing is written, since ${voice.say(reason)}${remedy}`;
  },
  'type-not-repaired': ({ name, reason }: { name: string; reason?: Statement }, voice: Voice) =>
    `${name} is not repaired: ${reason ? voice.say(reason) : 'no guard needs a change'}`,
};

export const REPAIR = { ...CHANGES, ...COSTS, ...OBSTACLES, ...REFUSALS };
