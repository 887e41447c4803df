// The file that each worker thread of a census loads.
import { InputError } from '../../../src/support/errors.js';
import { surveyBlock, type Task } from '../../experiments/census/census-block.js';
import type { Reply } from '../../experiments/census/survey.js';
import { theoryOf, type Theory } from '../../engines/common/theories/theory.js';

let loaded: Promise<Theory> | undefined;

/** Functions cannot be sent to a thread, so each loads the theory for itself. */
async function theoryFor({ settings: { theory: note, without } }: Task): Promise<Theory> {
  if (note?.file === undefined) return theoryOf({ without });
  const theory = await (await import('./io/load-theory.js')).loadTheory(note.file);
  if (theory.own?.digest !== note.digest)
    throw new InputError('theory', `${note.file} was edited while the census ran`);
  return theoryOf({ theory, without });
}

export default async function reply(task: Task): Promise<Reply> {
  try {
    return surveyBlock(task, await (loaded ??= theoryFor(task)));
  } catch (error) {
    if (error instanceof InputError) return { badTheory: error.diagnostic };
    throw error;
  }
}
