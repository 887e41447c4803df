// Why a step of a process is refused, how its run ends, and what its judges leave undecided.
import type { ClockValues } from '../number-text.js';
import type { Statement, Voice } from './voice.js';

const PREMISES = {
  shape: 'the rule is not about this part of the process',
  condition: 'its condition does not hold',
  label: 'the message at the head of the buffer does not allow it',
  deadline: 'a timeout fires exactly when it is due',
  defined: 'Φ is undefined on a part of the process',
  urgency: 'a message waits for a receive',
};

/** The bound at which a type passes from its receives to its sends. */
export interface Boundary {
  readonly clock: string;
  readonly constant: string;
}

export const PROCESSES = {
  irreducible: ({ rule, premise }: { rule: string; premise: keyof typeof PREMISES }) =>
    `[${rule}] ${premise}: ${PREMISES[premise]}`,
  'message-waits': () => PREMISES.urgency,
  'type-forbids': ({ why }: { why?: Statement }, voice: Voice) =>
    `the type does not allow it now${why ? `: ${voice.say(why)}` : ''}`,
  'needs-sort': ({ sort }: { sort: string }) => `the type needs the sort ${sort}`,
  'needs-message': ({ message }: { message: string }) => `the type needs "${message}"`,
  'no-branch-for': ({ letter, thread }: { letter: string; thread: string }) =>
    `"${letter}" waits for ${thread}, which has no branch for it`,
  'timeout-leads-to-step': () => 'a timeout leads to a step that must come first',
  'no-first-instant': ({ isDelay, step }: { isDelay: boolean; step: string }) =>
    `"after <=" still receives at its deadline, and there is no first instant after that ${isDelay ? 'to choose the length of' : 'for'} ${step}`,
  'phi-undefined': ({ thread }: { thread: string }) => `Φ is undefined on ${thread}`,
  'messages-cross': () => 'two messages cross, since the type lets both sides send at once',
  'reaches-error': () => 'the process reaches "error"',
  'partner-cannot-delegate': () =>
    'the partner must send now, but no session satisfies the guard of its delegation',
  'not-taken-at-once': ({ letter }: { letter: string }) =>
    `"${letter}" arrives, and the process does not take it at once`,
  'every-part-ended': () => 'every part has ended',
  deadlocked: ({ parts }: { parts: string }) => `no message can come for ${parts}`,
  'never-read': ({ letter }: { letter: string }) => `"${letter}" is never read`,
  'no-action-left': ({ clocks, type }: { clocks: ClockValues; type: string }, voice: Voice) =>
    `at ${voice.clocks(clocks) || 'any time'}, no action of ${type} is left`,
  'last-not-taken': () => 'the last message is not yet taken',
  'new-session-clocks': ({ guard }: { guard: string }) =>
    `the new session's clocks must satisfy ${guard}`,
  'sent-off-guard': (
    { letter, clocks, guard }: { letter: string; clocks: ClockValues; guard: string },
    voice: Voice,
  ) => `"${letter}" is sent at ${voice.clocks(clocks) || 'any time'}, but the type needs ${guard}`,
  'sent-but': ({ letter, why }: { letter: string; why: Statement }, voice: Voice) =>
    `"${letter}" is sent, but ${voice.say(why)}`,
  'type-is-at': ({ type }: { type: string }) => `the type is at ${type}`,
  'session-dropped': ({ endpoint, type }: { endpoint: string; type: string }) =>
    `the process is done with ${endpoint}, but its type is at ${type}`,
  'endpoint-not-held': ({ endpoint }: { endpoint: string }) =>
    `${endpoint} is used, but is not an endpoint that the process has`,
  'not-next-message': () => 'that is not the next message',
  'partner-receives-first': () => 'a partner has a message to receive first',
  'take-at-once': () => 'a message must be taken at once',
  'partner-sends-sooner': () => 'a partner must send sooner',
  'silent-for-good': () =>
    'from here no message can pass to or from a partner, and the process cannot end',
  'never-takes': ({ letter }: { letter: string }) =>
    `"${letter}" arrives, and the process can never take it`,
  'silent-on': ({ endpoint }: { endpoint: string }) =>
    `from here no message can pass on ${endpoint}, though its type is not over`,
  'time-stops': ({ why }: { why: Statement }, voice: Voice) => `time stops: ${voice.say(why)}`,
  'instant-loop': () => 'the process goes round a loop of instant steps for ever',
  'time-stops-late': ({ most }: { most: number }) =>
    `time stops only after more than ${most} instant steps`,
  'too-many-process-clocks': ({ most }: { most: number }) =>
    `the process needs more than ${most} clocks at once`,
  'delay-hides-silence': () =>
    'a delay with no upper bound can run on through a loop that has another, or messages on another endpoint',
  multiplying: () =>
    'threads or sessions multiply in a loop, so the control states may have no end',
  'handed-over-unread': () =>
    'a session is handed over with a message of the process still unread in it',
  'timeout-form': ({ after, line }: { after: string; line: number | undefined }) =>
    `the timeout "${after}"${line ? ` on line ${line}` : ''} is not of the form c, c - x or inf`,
  'regions-timeout-form': () => 'regions decide only the timeouts c, c - x and inf',
  'never-on-endpoint': ({ endpoint }: { endpoint: string }) =>
    `from here the process can never send or receive on ${endpoint}, though its session is not over`,
  'never-ends': () => 'every type is over, and the process can never end',
  'thread-reaches-error': () => 'a thread reaches error',
  'every-thread-waits': () => 'every thread waits, and no message can come',
  'unbounded-delay': () => 'a delay has no upper bound',
  'used-after-handover': ({ endpoint }: { endpoint: string }) =>
    `${endpoint} is used after it has been handed over`,
  'type-has-no-action': ({ endpoint }: { endpoint: string }) =>
    `the type of ${endpoint} has no action left`,
  'lets-go': ({ endpoint }: { endpoint: string }) =>
    `the process lets go of ${endpoint}, though its session is not over`,
  'slow-receive': ({ letter }: { letter: string }) =>
    `"${letter}" waits for the process while time could pass`,
  'sent-on-itself': () => 'an endpoint is handed over among the messages sent on it',
  'sent-on-but': (
    { letter, endpoint, why }: { letter: string; endpoint: string; why: Statement },
    voice: Voice,
  ) => `"${letter}" is sent on ${endpoint}, but ${voice.say(why)}`,
  crossing: () => 'two messages cross',
  'no-such-message': () => 'the type has no option for that label and sort',
  'guard-false': ({ guard }: { guard: string }) => `${guard} is false`,
  'at-another-type': ({ name }: { name: string }) => `${name} is at another type`,
  'guard-false-on': ({ guard, name }: { guard: string; name: string }) =>
    `${guard} is false on ${name}`,
  'no-clocks-satisfy': ({ guard }: { guard: string }) => `no clocks satisfy ${guard}`,
  'handed-over-already': ({ name }: { name: string }) => `${name} has been handed over already`,
  'end-handed-over-unread': () => 'one end is handed over while the other has a message to read',
  'may-multiply': () => 'threads or sessions may multiply without end',
  'too-many-placements': ({ most }: { most: number }) =>
    `one step has more than ${most} regions to choose from`,

  'due-to-reading': (
    { claim, asPrinted }: { claim: string; asPrinted: 'holds' | 'unknown' },
    voice: Voice,
  ) =>
    (asPrinted === 'holds'
      ? `this failure is due to our repaired reading: by the rules as printed, ${claim} holds`
      : `this run takes [Timeout], a rule of our repaired reading: by the rules as printed, a short search leaves ${claim} unknown`) +
    (voice.surface === 'terminal' ? ` (${voice.option('rules')} printed)` : ''),
  'mend-at-deadline': ({ e, boundary }: { e: string; boundary?: Boundary }) => {
    const mend = `time out at the deadline itself, with "after ${e}"`;
    if (!boundary) return mend;
    const { clock: x, constant: c } = boundary;
    return `${mend}, and in the type receive while ${x} < ${c} and send once ${x} >= ${c}`;
  },
  'mend-fixed-delay': ({ e, delay }: { e: string; delay: string }) =>
    `use a fixed delay, as in "after <= ${e}: delay(${delay}) . …"`,
  'mend-delay-first': ({ e, delay, step }: { e: string; delay: string; step: string }) =>
    `put a fixed delay first, as in "after <= ${e}: delay(${delay}) . ${step}"`,
};
