// Why Fig. 5 refuses a type, and where two types differ.
import type { ClockValues } from '../number-text.js';
import type { Statement, Voice } from './voice.js';

/** `needs` is the γ of a choice. It has none if no guard can hold. */
export interface Start {
  readonly clocks: ClockValues;
  readonly needs?: string;
}

/** What each of two named sides has. */
export interface Contrast {
  readonly label: string;
  readonly names: readonly string[];
  readonly values: readonly string[];
}

function cannotAct(choice: string, { needs }: Start): string {
  const reason = needs ? `it must start with ${needs}` : 'none of its guards can hold';
  return `no option of ${choice} is ever enabled: ${reason}`;
}

function atClocks(ν: ClockValues, voice: Voice): string {
  return ν.size > 0 ? ` at ${voice.clocks(ν)}` : '';
}

function each({ names, values }: Contrast): string {
  return `${values[0]} for ${names[0]}, but ${values[1]} for ${names[1]}`;
}

export const FORMATION = {
  'of-instance': ({ instance, what }: { instance: string; what: Statement }, voice: Voice) =>
    `in ${instance}, ${voice.say(what)}`,
  infeasible: (values: Start & { action: string }, voice: Voice) => {
    const { action, clocks } = values;
    const when = clocks.size > 0 ? ` the clocks can be ${voice.clocks(clocks)}, and then` : '';
    return `after ${action}${when} ${cannotAct('the next choice', values)}`;
  },
  'both-enabled': (
    { send, receive, clocks }: { send: string; receive: string; clocks: ClockValues },
    voice: Voice,
  ) =>
    clocks.size > 0
      ? `at ${voice.clocks(clocks)} both ${send} and ${receive} are enabled`
      : `both ${send} and ${receive} are always enabled`,
  'delegated-not-closed': ({ action, why }: { action: string; why: Statement }, voice: Voice) =>
    `the type that ${action} delegates is not closed: ${voice.say(why)}`,
  'delegated-ill-formed': ({ action }: { action: string }) =>
    `the type that ${action} delegates is ill-formed`,
  'delegated-cannot-start': (values: Start & { action: string }, voice: Voice) =>
    `the type that ${values.action} delegates can be handed over${atClocks(values.clocks, voice)}, and then ${cannotAct('its first choice', values)}`,
  'bound-outside': ({ variable }: { variable: string }) =>
    `it leads back to ${variable}, which is bound outside it`,
  'cannot-start': (values: Start, voice: Voice) =>
    (values.clocks.size > 0 ? `starting at ${voice.clocks(values.clocks)}, ` : '') +
    cannotAct('the first choice', values),
  'own-premise-refuses-start': ({ clocks }: Start, voice: Voice) =>
    `your premise refuses to start${atClocks(clocks, voice)}`,
  'own-premise-refuses-choice': () => 'your premise refuses this choice',
  'witness-unreached': ({ isAnyReached }: { isAnyReached: boolean }) =>
    `no run reaches this witness, ${isAnyReached ? 'though some run reaches another' : 'or any other'}`,
  'failure-as-for': ({ name }: { name: string }) => `as for ${name}`,
  'not-checked': ({ name, why }: { name: string; why: Statement }, voice: Voice) =>
    `${name} is not checked: ${voice.say(why)}`,
  'never-taken': ({ action, why }: { action: string; why?: 'empty' | 'late' }) => {
    const reasons = {
      empty: 'its guard can never hold',
      late: 'its guard can no longer hold once its choice is reached',
    };
    return `no run takes ${action}${why ? `: ${reasons[why]}` : ''}`;
  },

  'not-dual': ({ why }: { why: Statement }, voice: Voice) =>
    `the sides are not dual, so compatibility does not apply: ${voice.say(why)}`,
  'after-labels': (
    { labels, isCut, what }: { labels: readonly string[]; isCut: boolean; what: Statement },
    voice: Voice,
  ) => {
    const way = `after ${isCut ? '… . ' : ''}${labels.join(' . ')}`;
    return `${labels.length > 0 ? way : 'at the start'}, ${voice.say(what)}`;
  },
  'options-differ': ({ names, actions }: { names: string[]; actions: string[] }) =>
    `${names[0]} has ${actions[0]}, but ${names[1]} has ${actions[1]}`,
  'option-unmatched': (values: { names: string[]; action: string; lacks?: string }) => {
    const { names, action, lacks } = values;
    return `${names[0]} has ${action}, but ${names[1]} has ${lacks ? `no ${lacks}` : 'ended'}`;
  },
  'same-direction': ({ label, isSend }: { label: string; isSend: boolean }) =>
    `both sides ${isSend ? 'send' : 'receive'} ${label}`,
  'messages-differ': (contrast: Contrast) =>
    contrast.values[0] === contrast.values[1]
      ? `${contrast.label} delegates different types`
      : `the message is ${each(contrast)}`,
  'guards-differ': (contrast: Contrast & { areClocksApart: boolean }) => {
    const note = contrast.areClocksApart ? '; a dual uses the same names for its clocks' : '';
    return `the guard of ${contrast.label} is ${each(contrast)}${note}`;
  },
  'resets-differ': (contrast: Contrast) => `${contrast.label} resets ${each(contrast)}`,
};
