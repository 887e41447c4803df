import { createInterface } from 'node:readline';
import { InputError } from '../../../src/support/errors.js';
import { rational } from '../../../src/time/literal.js';
import { indented } from '../../service/report-text.js';
import type { Offer, Simulation } from '../../service/simulation.js';
import { interruption, print, type Terminal } from './io/terminal.js';

/** The moves that the user picks. Menus go to standard error, so that the run can be piped. */
export async function* interactiveRun<Move>(
  simulation: Simulation<Move>,
  terminal: Terminal,
): AsyncGenerator<Move> {
  const reader = createInterface({ input: terminal.stdin() });
  const answers = reader[Symbol.asyncIterator]();
  // Ctrl-C ends the run as "quit" does, so that --save still keeps it.
  const interrupt = interruption();
  interrupt.signal.addEventListener('abort', () => {
    reader.close();
  });
  try {
    let last: Move | undefined;
    for (let offer = simulation.offer(); offer; offer = simulation.offer(last)) {
      const choices = offer.choices.map(({ text }, i) => `${i + 1}: ${text}`);
      print(terminal.stderr, indented([...choices, ...offer.notes, 'quit'], 5));
      terminal.stderr.write('> ');
      const next = await answers.next();
      if (next.done || !terminal.stdin().isTTY) terminal.stderr.write('\n');
      if (next.done || /^q(uit)?$/.test(next.value.trim())) return;

      const move = interpret(next.value.trim(), offer);
      if (typeof move === 'string') print(terminal.stderr, [move]);
      else yield (last = move);
    }
  } finally {
    interrupt.release();
    reader.close();
  }
}

/** The move that the answer picks, or what is wrong with the answer. */
function interpret<Move>(answer: string, { choices, wait }: Offer<Move>): Move | string {
  const spelled = choices.find(({ text }) => text === answer);
  if (spelled) return spelled.move();
  const [, word, number = ''] = /^(\S*)(?:\s+(.+))?$/.exec(answer) ?? [];
  const picked = choices.find((_, i) => word === `${i + 1}`);
  if (!picked && !(/^w(ait)?$/.test(word) && number)) {
    return `"${answer}" is not on the menu: type a number from it, "wait D" or "quit"`;
  }
  try {
    const move = picked
      ? picked.move(number ? rational(number) : undefined)
      : wait(rational(number));
    return typeof move === 'string' ? `refused: ${move}` : move;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}
