// Texts that parse, but do not expand or link, or that look like slips.
import { didYouMean, type Statement, type Voice } from './voice.js';

export interface Named {
  readonly name: string;
}

/** `near` is the name that may have been meant. */
export interface Doubted extends Named {
  readonly near?: string;
}

/** Numbers that keep growing make long names. */
function abridged(instance: string): string {
  return instance.replace(/(\d{12})\d{12,}/g, '$1…');
}

const noNumber =
  (note: string) =>
  ({ name, near }: Doubted): string =>
    `unbound name "${name}": it is no constant or parameter${note}${didYouMean(near)}`;

const EXPANDING = {
  'unbound-number': noNumber(''),
  'clock-in-test': noNumber(', and the "if" of a type cannot test a clock'),
  'clock-in-arithmetic': noNumber(
    ', and a clock cannot stand inside arithmetic: compare x or x - y with a number',
  ),
  'value-in-arithmetic': noNumber(
    ', and a process cannot compute with a value: it can only pass one on, and its "if" tests only timers; to count, write one "def" for each round',
  ),
  'timer-as-factor': ({ name, near }: Doubted) =>
    `"${name}" is no constant, and a timer can only be multiplied or divided by a number${didYouMean(near)}`,
  'zero-divisor': () => 'division by zero',
  'digit-limit': ({ limit }: { limit: number }) =>
    `this number grows past the limit of ${limit} digits`,
  'constant-reset': ({ name }: Named) =>
    `"${name}" is a constant or a parameter, so it cannot be reset as a clock`,
  'constant-as-duration': ({ name }: Named) =>
    `"${name}" is a constant, so nothing in this guard stands for the duration: give that another name`,
  'constant-called-inf': ({ name }: Named) =>
    `"${name}" means no timeout, and cannot name a constant`,
  'constant-cycle': ({ name, through }: Named & { through?: string }) =>
    `a cycle of constants: "${name}" depends on itself${through ? `, through "${through}"` : ''}`,
  'in-instance': (
    { instance, fault, mayNotEnd }: { instance: string; fault: Statement; mayNotEnd: boolean },
    voice: Voice,
  ) =>
    `in ${abridged(instance)}${mayNotEnd ? ', whose expansion may never end' : ''}, ${voice.say(fault)}`,
  'endless-expansion': (
    values: Named & { last: string; limit: number; of: 'instances' | 'work' },
  ) =>
    `the expansion of "${values.name}" does not end within the limit of ${values.limit} ${values.of === 'work' ? 'parts and steps of arithmetic' : 'instances'}: it got to ${abridged(values.last)}; bound its arguments with an "if"`,
  /** `text` is given if it could not be parsed. */
  'in-set-value': (
    { name, text, fault }: Named & { text?: string; fault: Statement },
    voice: Voice,
  ) =>
    `${voice.surface === 'editor' ? 'its constant' : voice.option('set')} ${name}${text === undefined ? '' : `=${text}`}: ${voice.say(fault)}`,
  'in-asked-name': ({ text, fault }: { text?: string; fault: Statement }, voice: Voice) =>
    `${voice.surface === 'editor' ? 'the name' : voice.option('name')}${text === undefined ? '' : ` ${text}`}: ${voice.say(fault)}`,
};

const LINKING = {
  'declared-twice': ({ name, line, isByCases }: Named & { line?: number; isByCases?: boolean }) =>
    `duplicate declaration of "${name}": the first is on line ${line}${isByCases ? '; tell the cases of one type apart with an "if"' : ''}`,
  'bound-twice': ({ name, as }: Named & { as: 'parameters' | 'endpoints' }) =>
    `"${name}" names two ${as}`,
  'label-twice': ({ label, within }: { label: string; within: 'choice' | 'receive' }) =>
    `duplicate label "${label}" in one ${within}`,
  'argument-count': (values: Named & { expected: number; given: number; list?: string }) =>
    `wrong number of arguments: "${values.name}" takes ${values.expected}${values.list ? ` in its list of ${values.list}` : ''}, and is given ${values.given}`,
  'unbound-type': ({ name, near, isEnding }: Doubted & { isEnding: boolean }) =>
    `unbound name "${name}": no "rec" binds it and no type is declared with it${didYouMean(near) || (isEnding ? '; a type ends with "end"' : '')}`,
  'declared-as-no-type': ({ name, kind }: Named & { kind: string }) =>
    `"${name}" is a ${kind}, not a type`,
  /** `kind` is what it is declared as, if anything. */
  'unbound-process': (values: Doubted & { kind?: string; isEnding: boolean }) =>
    `unbound name "${values.name}": ${values.kind ? `it is a ${values.kind}` : 'no "def" binds it and no process is declared with it'}${values.isEnding ? '; a process ends with "0"' : didYouMean(values.near)}`,
  'unbound-endpoint': ({ name, near }: Doubted) =>
    `unbound endpoint "${name}": no "new", "on" or parameter binds it${didYouMean(near)}`,
  'unbound-value': ({ name, near }: Doubted) =>
    `unbound name "${name}": no receive or parameter binds it${didYouMean(near)}`,
  'choice-without-options': () => 'empty choice: it needs at least one option',
  'receive-without-branches': () => 'a receive needs at least one branch',
  'clocks-in-file-limit': ({ limit }: { limit: number }) =>
    `past the limit of ${limit} clocks in one file`,
  'unguarded-type': ({ name }: Named) =>
    `unguarded recursion: "${name}" leads back to itself with no action`,
  'unguarded-call': ({ name }: Named) =>
    `unguarded call: "${name}" leads back to itself with no step between`,
  'delay-with-clocks': ({ clocks, near }: { clocks: readonly string[]; near?: string }) =>
    `a delay's guard has one clock, but this has ${clocks.join(' and ')}${didYouMean(near)}`,
  'delay-without-duration': () => "no duration satisfies this delay's guard",
  'delay-below-zero': () => 'a delay cannot be negative',
  'timer-shared': ({ name }: Named) => `timer "${name}" is used on both sides of "|"`,
  'timer-unset': ({ name, near, isValue }: Doubted & { isValue: boolean }) =>
    `timer "${name}" may be read before any "set(${name})"${isValue ? `; the value "${name}" is no timer, and only timers can be tested` : ''}${didYouMean(near)}`,
  'several-processes': () => 'this is more than one process',
  'unfolded-type-limit': ({ limit, of }: { limit: number; of: 'copies' | 'depth' }) =>
    `written out, this unfolded type is past the limit of ${limit} ${of === 'copies' ? 'copied nodes' : 'levels'}`,
};

const SLIPS = {
  /** `isLikely` tells a slip from a clock that is meant to run from the start. */
  'undeclared-constant': ({ name, near }: Doubted & { isLikely: boolean }) =>
    `"${name}" is no constant or parameter, so it is read as a clock, which nothing resets${didYouMean(near)}`,
  'undeclared-constant-in-process': ({ name, near }: Doubted & { isLikely: boolean }) =>
    `"${name}" is no constant, and nothing sets or binds it${didYouMean(near)}`,
  'misspelt-clock': ({ name, near }: Doubted & { isLikely: boolean }) =>
    `clock "${name}" is tested but never reset${didYouMean(near)}`,
  'untested-clock': ({ name, near }: Doubted & { isLikely: boolean }) =>
    `clock "${name}" is reset but never tested${didYouMean(near)}`,
  'type-as-sort': ({ name, action }: Named & { action: string }) =>
    `"${name}" is read as a sort here, not as the type ${name}; to delegate a session, write ${action}<(true, ${name})>, with a guard on its clocks in place of true`,
  'unused-template': (
    { name, parameters }: Named & { parameters: readonly string[] },
    voice: Voice,
  ) => {
    const call = `${name}(${parameters.join(', ')})`;
    const way =
      voice.surface === 'editor' ? `as ${call}` : `or give ${voice.option('name')} '${call}'`;
    return `"${name}" is judged only through its instances: use one in a type, ${way} with a number for each parameter`;
  },
  /** The title of a fix. */
  respell: ({ name, near }: Named & { near: string }) => `write "${near}" for "${name}"`,
};

export const DECLARATIONS = { ...EXPANDING, ...LINKING, ...SLIPS };
