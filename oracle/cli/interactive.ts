import { createInterface } from 'node:readline';
import { InputError } from '../../src/errors.js';
import { describeRefusal } from '../../src/render/transitions.js';
import { showAction, showDelays } from '../../src/render/values.js';
import { refused } from '../../src/rules/derivation.js';
import { delaysToAct } from '../../src/rules/future-enabled.js';
import { isFinished } from '../../src/rules/progress.js';
import { delaysToReceive } from '../../src/rules/queues.js';
import { SIDES, type System } from '../../src/rules/systems.js';
import { optionsOf } from '../../src/syntax/type.js';
import { includes, intersection } from '../../src/time/delays.js';
import { rational } from '../../src/time/literal.js';
import { ZERO } from '../../src/time/rational.js';
import { showStep } from '../runs/replay.js';
import { communications, take, type Move } from '../runs/steps.js';
import type { Timing } from '../variants/timing.js';
import { indented, print, type Terminal } from './terminal.js';

/** The moves that the user picks. Menus go to standard error, so that the run can be piped. */
export async function* interactiveRun(
  start: System,
  timing: Timing,
  terminal: Terminal,
): AsyncGenerator<Move> {
  const reader = createInterface({ input: terminal.stdin() });
  const answers = reader[Symbol.asyncIterator]();
  // Ctrl-C ends the run as "quit" does, so that --save still keeps it.
  const stop = (): void => {
    reader.close();
  };
  process.once('SIGINT', stop);
  try {
    for (let state = start; timing.canProgress(state) && !isFinished(state);) {
      const enabled = communications(state);
      print(terminal.stderr, indented(menu(state, enabled, timing), 5));
      terminal.stderr.write('> ');
      const next = await answers.next();
      if (next.done || !terminal.stdin().isTTY) terminal.stderr.write('\n');
      if (next.done || /^q(uit)?$/.test(next.value.trim())) return;

      const move = interpret(next.value.trim(), state, enabled, timing);
      if (typeof move === 'string') {
        print(terminal.stderr, [move]);
      } else {
        yield move;
        state = move.derivation.to;
      }
    }
  } finally {
    process.off('SIGINT', stop);
    reader.close();
  }
}

function menu(state: System, enabled: readonly Move[], timing: Timing): string[] {
  const allowed = timing.allowedDelays(state);
  const later = SIDES.flatMap((name) => {
    const side = state[name];
    const sends = optionsOf(side.type)
      .filter(({ direction }) => direction === '!')
      .map((option) => ({
        action: showAction(option),
        delays: delaysToAct(side, (o) => o === option),
      }));
    const receives = side.queue
      .slice(0, 1)
      .map(({ label }) => ({ action: `?${label}`, delays: delaysToReceive(side) }));
    return [...receives, ...sends].flatMap(({ action, delays }) => {
      const window = intersection([allowed, delays]);
      if (window.length === 0 || includes(window, ZERO)) return [];
      return [`  ${name} ${action} is enabled after D in ${showDelays(window)}`];
    });
  });
  return [
    ...enabled.map(({ step }, i) => `${i + 1}: ${showStep(step)}`),
    `wait D: let time pass, for D in ${showDelays(allowed)}`,
    ...later,
    'quit',
  ];
}

/** The move that the answer picks, or what is wrong with the answer. */
function interpret(
  answer: string,
  state: System,
  enabled: readonly Move[],
  timing: Timing,
): Move | string {
  const picked = enabled.find(({ step }, i) => answer === `${i + 1}` || answer === showStep(step));
  if (picked) return picked;
  const duration = /^w(?:ait)?\s+(.+)$/.exec(answer)?.[1];
  if (duration === undefined)
    return `"${answer}" is not on the menu: type a number from it, "wait D" or "quit"`;
  try {
    const step = { kind: 'delay', delay: rational(duration) } as const;
    const outcome = take(state, step, timing);
    return refused(outcome)
      ? `refused: ${describeRefusal(outcome)}`
      : { step, derivation: outcome };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}
