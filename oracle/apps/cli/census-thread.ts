// The file that each worker thread of a census loads.
import { setImmediate } from 'node:timers/promises';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { surveyBlock, type Task } from '../../experiments/census/census-block.js';
import type { Reply } from '../../experiments/census/survey.js';
import { theoryOf, type Theory } from '../../engines/common/theories/theory.js';
import { onStray } from './io/strays.js';

const strays: unknown[] = [];
let loaded: Promise<Theory> | undefined;

/** Functions cannot be sent to a thread, so each loads the theory for itself. */
async function theoryFor({ settings: { theory: note, without } }: Task): Promise<Theory> {
  if (note?.file === undefined) return theoryOf({ without });
  onStray((error) => strays.push(error));
  const theory = await (await import('./io/load-theory.js')).loadTheory(note.file);
  if (theory.own?.digest !== note.digest || theory.own?.imports !== note.imports)
    throw new InputError('theory', say('theory-edited', { file: note.file }));
  return theoryOf({ theory, without });
}

export default async function reply(task: Task): Promise<Reply> {
  try {
    const result = surveyBlock(task, await (loaded ??= theoryFor(task)));
    // A rejection that a premise has left unhandled shows itself only in the next turn.
    if (task.settings.theory) await setImmediate();
    if (strays.length > 0) throw strays[0];
    return result;
  } catch (error) {
    if (error instanceof InputError) return { badTheory: error.diagnostic };
    throw error;
  }
}
