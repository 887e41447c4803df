import { createInterface } from 'node:readline';
import { say, type Voice } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { rational } from '../../../src/time/literal.js';
import type { Offer } from '../../service/simulate/offers.js';
import type { AnyMove } from '../../service/simulate/run-view.js';
import type { SteppedRun } from '../../service/simulate/stepped-run.js';
import { indented } from '../../service/text/report-text.js';
import { interruption, print, type Terminal } from './io/terminal.js';

/** The report of each step that the user picks. Menus go to standard error, so that it can be piped. */
export async function* interactiveRun(
  run: SteppedRun<AnyMove>,
  terminal: Terminal,
): AsyncGenerator<string[]> {
  const reader = createInterface({ input: terminal.stdin() });
  const answers = reader[Symbol.asyncIterator]();
  // Ctrl-C ends the run as "quit" does, so that --save still keeps it.
  const interrupt = interruption();
  interrupt.signal.addEventListener('abort', () => {
    reader.close();
  });
  try {
    // A run that is over still asks, since the step that got it stuck is the one to take back.
    for (let offer = run.offer(); offer || run.moves.length > 0; offer = run.offer()) {
      const menu = offer
        ? [...offer.choices.map(({ text }, i) => `${i + 1}: ${text}`), ...offer.notes]
        : [`the run is over: ${run.conclude().remarks.at(-1)?.kind}`];
      const undo = run.moves.length > 0 ? [`undo: take back step ${run.moves.length}`] : [];
      print(terminal.stderr, indented([...menu, ...undo, 'quit'], 5));
      terminal.stderr.write('> ');
      const next = await answers.next();
      if (next.done || !terminal.stdin().isTTY) terminal.stderr.write('\n');
      const answer = next.done ? 'quit' : next.value.trim();
      if (/^u(ndo)?$/.test(answer)) {
        const lines = run.undo();
        if (lines) yield lines;
        else print(terminal.stderr, ['there is no step to undo']);
        continue;
      }
      if (!offer || /^q(uit)?$/.test(answer)) return;

      const move = interpret(answer, offer, run.voice);
      if (typeof move === 'string') print(terminal.stderr, [move]);
      else yield run.take(move);
    }
  } finally {
    interrupt.release();
    reader.close();
  }
}

/** The move that the answer picks, or what is wrong with the answer. */
function interpret(
  answer: string,
  { choices, wait }: Offer<AnyMove>,
  voice: Voice,
): AnyMove | string {
  const spelled = choices.find(({ text, alias }) => text === answer || alias === answer);

  const [, word, number = ''] = /^(\S*)(?:\s+(.+))?$/.exec(answer) ?? [];
  const picked = spelled ?? choices.find((_, i) => word === `${i + 1}`);
  if (!picked && !(/^w(ait)?$/.test(word) && number)) {
    return voice.say(say('not-on-menu', { answer }));
  }
  try {
    const move = picked
      ? picked.move(number && !spelled ? rational(number) : undefined)
      : wait(rational(number));
    return 'reason' in move ? `refused: ${voice.say(move.reason)}` : move;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return voice.say(error.diagnostic);
  }
}
