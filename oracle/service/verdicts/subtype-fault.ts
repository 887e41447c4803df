// A fault of NEW against dual(OLD), told in the terms of NEW and OLD themselves.
import type { PairFault } from '../../../src/rules/pairs/compliance.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import type { System } from '../../../src/rules/types/systems.js';
import type { Instant, Lack, Outlook, Versions } from '../../../src/support/catalogue/subtyping.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { showAction, showOption } from '../../../src/syntax/print/short-forms.js';
import { dual } from '../../../src/terms/duality.js';
import { equalMessages } from '../../../src/terms/equality.js';
import type { Direction } from '../../../src/terms/syntax-tree.js';
import { head, optionsOf, type Option } from '../../../src/terms/type.js';
import { delaysSatisfying } from '../../../src/time/guard-delays.js';
import { add, type Rational } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { lastState } from '../../engines/common/replay.js';
import type { Move } from '../../engines/common/system-steps.js';
import { forBoth, type Both } from '../load/versions.js';
import { timesOf } from '../simulate/run-view.js';

/** A step that both types take. */
export type SharedStep<Time = Rational> =
  | { readonly kind: 'delay'; readonly delay: Time }
  | { readonly kind: 'send' | 'receive'; readonly label: string };

export function actionOf({ kind, label }: Exclude<SharedStep, { kind: 'delay' }>): string {
  return (kind === 'send' ? '!' : '?') + label;
}

export interface Stance {
  readonly hasEnded: boolean;
  readonly clocks: Valuation;
  /** Those at fault. For a type that has ended, it is the last that it took, if it took any. */
  readonly options: readonly Option[];
}

export interface SubtypeFault {
  readonly fault: PairFault['fault'];
  readonly run: readonly SharedStep[];
  readonly time: Rational;
  readonly reason: Statement;
  readonly stances: Both<Stance>;
}

export interface Telling extends Versions {
  readonly inSeconds: boolean;
}

export interface Refutation {
  readonly fault: PairFault;
  readonly moves: readonly Move[];
}

/** Where a run ends, and how the two types entered those states. */
interface Scene {
  readonly now: Both<Configuration>;
  readonly entry: Both<Configuration>;
  readonly sinceEntry: (delay: Rational) => Instant;
}

interface Blame extends Both<readonly Option[]> {
  readonly why: Statement;
}

export function subtypeFault(start: System, found: Refutation, telling: Telling): SubtypeFault {
  return told(start, found, telling, (scene) => blameNew(found.fault, scene, telling));
}

/** For a run of OLD against its own dual, which can only expire or clash. */
export function safetyFault(start: System, found: Refutation, telling: Telling): SubtypeFault {
  const { fault } = found;
  return told(start, found, telling, ({ now }) => {
    const old =
      fault.fault === 'clash'
        ? [fault.sends.left, own(now.old, fault.sends.right)]
        : optionsOf(now.old.type);
    const options = old.map(showOption);
    const why =
      fault.fault === 'clash'
        ? say('old-is-mixed', { send: options[0], receive: options[1] })
        : say('old-is-stuck', { options });
    return { why, new: [], old };
  });
}

function told(
  start: System,
  { fault, moves }: Refutation,
  { inSeconds }: Telling,
  blameIn: (scene: Scene) => Blame,
): SubtypeFault {
  const run = moves.map(({ step }): SharedStep => {
    if (step.kind === 'delay') return step;
    return { kind: step.side === 'left' ? 'send' : 'receive', label: step.label };
  });
  const messages = run.filter((step) => step.kind !== 'delay');
  const entered = run.findLastIndex(({ kind }) => kind !== 'delay') + 1;
  const times = timesOf(moves);
  const time = times[moves.length];
  const after = (count: number): Both<Configuration> => {
    const { left, right } = lastState(start, moves.slice(0, count));
    return { new: left, old: { ...right, type: dual(right.type) } };
  };

  const now = after(moves.length);
  const blame = blameIn({
    now,
    entry: after(entered),
    sinceEntry: (delay) => ({ time: add(times[entered], delay), inSeconds }),
  });
  const stances = forBoth((version) => {
    const { hasEnded } = outlookOf(now[version]);
    const taken = messages.slice(-1).map((last) => own(after(entered - 1)[version], last));
    return { hasEnded, clocks: now[version].valuation, options: hasEnded ? taken : blame[version] };
  });
  const actions = messages.map(actionOf);
  const reason = say('after-run', { actions, now: { time, inSeconds }, why: blame.why });
  return { fault: fault.fault, run, time, reason, stances };
}

function blameNew(fault: PairFault, scene: Scene, { New, Old }: Versions): Blame {
  const { now } = scene;
  switch (fault.fault) {
    case 'expired':
      return (fault.side === 'left' ? expiryOfNew : expiryOfOld)(scene, { New, Old });
    case 'clash': {
      const send = fault.sends.left;
      const receive = own(now.old, fault.sends.right);
      const options = { send: showOption(send), receive: showOption(receive) };
      return { why: say('new-interrupts', { New, Old, ...options }), new: [send], old: [receive] };
    }
    case 'refused': {
      const isSend = fault.side === 'left';
      const offered = isSend ? fault.send : own(now.old, fault.send);
      const { lack, options } = lackOf(offered, isSend ? now.old : now.new);
      const values = { New, Old, option: showOption(offered), lack };
      return isSend
        ? { why: say('new-sends-more', values), new: [offered], old: options }
        : { why: say('new-accepts-less', values), new: options, old: [offered] };
    }
    case 'deadlock': {
      const outlooks = { next: outlookOf(now.new), old: outlookOf(now.old) };
      const why = say('new-is-silent', { New, Old, ...outlooks });
      return { why, new: ahead(now.new), old: ahead(now.old) };
    }
  }
}

/** A type never lets its last send pass, so it has either outwaited a receive or had no chance. */
function expiryOfNew({ now, entry }: Scene, names: Versions): Blame {
  const missed = ahead(entry.new, '?');
  const blamed = missed.length > 0 ? missed : optionsOf(now.new.type);
  const values = { ...names, options: blamed.map(showOption), old: outlookOf(now.old) };
  const why = say(missed.length > 0 ? 'new-gives-up' : 'new-is-stuck', values);
  return { why, new: blamed, old: ahead(now.old) };
}

/** OLD is safe, so its partner runs out of time only by waiting past OLD's last send. */
function expiryOfOld({ now, entry, sinceEntry }: Scene, names: Versions): Blame {
  const end = delaysToAct(entry.old).at(-1)?.upper;
  if (!end) throw new Error('the dual of a safe type has expired with no deadline');
  const promised = ahead(entry.old, '!');
  const deadline = { deadline: sinceEntry(end.value), isIncluded: end.closed };
  const why = say('new-is-late', { ...names, options: promised.map(showOption), ...deadline });
  return { why, new: ahead(now.new), old: promised };
}

function lackOf(wanted: Option, side: Configuration): { lack: Lack; options: readonly Option[] } {
  const options = optionsOf(side.type);
  if (options.length === 0) return { lack: { kind: 'ended' }, options };
  const match = options.find((one) => showAction(one) === showAction(wanted));
  if (!match) return { lack: { kind: 'label', actions: options.map(showAction) }, options };
  const timing = ahead(side).includes(match) ? 'not-open' : 'closed';
  const kind = equalMessages(match, wanted) ? timing : 'payload';
  return { lack: { kind, option: showOption(match) }, options: [match] };
}

function own(side: Configuration, { label }: { label: string }): Option {
  return optionsOf(side.type).find((option) => option.label === label) as Option;
}

/** The options that are open now or later. */
function ahead({ type, valuation }: Configuration, direction?: Direction): Option[] {
  return optionsOf(type)
    .filter((option) => direction === undefined || option.direction === direction)
    .filter(({ guard }) => delaysSatisfying(valuation, guard).length > 0);
}

function outlookOf(side: Configuration): Outlook {
  return {
    hasEnded: head(side.type).kind === 'end',
    sends: ahead(side, '!').map(showOption),
    receives: ahead(side, '?').map(showOption),
  };
}
