// Results as a caller of the library gets them: with a sentence in place of each statement.
import type * as Checking from './checking/failures.js';
import { within } from './checking/failures.js';
import { wording } from './support/diagnostic.js';

/** The function, with its result put into words. */
export function inWords<Parameters extends unknown[], Result, Worded>(
  run: (...args: Parameters) => Result,
  word: (result: Result) => Worded,
): (...args: Parameters) => Worded {
  const wrapped = (...args: Parameters): Worded => word(run(...args));
  return Object.defineProperty(wrapped, 'length', { value: run.length });
}

/** One way in which a premise fails. */
export interface Instance extends Pick<Checking.Instance, 'witness' | 'options'> {
  readonly message: string;
  /** For (mixed-choice): the same send with each later receive that it meets, if there are any. */
  readonly also?: readonly Instance[];
}

/** A premise that fails at a choice, in one instance or more. */
export interface Failure extends Pick<Checking.Failure, 'premise' | 'at'> {
  readonly instances: readonly Instance[];
  /** What fails inside the delegated types, however deep, in one flat list. */
  readonly causes: readonly Failure[];
}

export function failuresInWords(failures: readonly Checking.Failure[]): Failure[] {
  return failures.map(({ premise, at, instances, causes }) => {
    const worded = (instance: Checking.Instance): Instance => ({
      message: wording(within(at, instance)),
      witness: instance.witness,
      options: instance.options,
      ...(instance.also && { also: instance.also.map(worded) }),
    });
    return { premise, at, instances: instances.map(worded), causes: failuresInWords(causes) };
  });
}
