// What a user chooses from outside a text: the values of constants, and an instance to judge.
import { say, type Statement } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import { parseExpressionText, parseTypeText } from '../parse/parse.js';
import type { Expression } from '../parse/tree.js';
import type { Overrides } from './expand-file.js';

/** An expression for each constant that is overridden. */
export type Settings = Readonly<Record<string, string>>;

export interface Choices {
  readonly set?: Settings;
  /** The declaration that will be picked, which may be an instance, as in `Wait(0, 2)`. */
  readonly name?: string;
}

export function isRange(value: string): boolean {
  return value.includes('..');
}

export function readChoices({ set = {}, name }: Choices): Overrides {
  const values = new Map<string, Expression>();
  for (const [constant, text] of Object.entries(set)) {
    const blame = (fault: Statement): Statement =>
      say('in-set-value', { name: constant, text, fault });
    if (isRange(text)) throw new InputError('usage', blame(say('range-not-here')));
    values.set(
      constant,
      asRequest(() => parseExpressionText(text).tree, blame),
    );
  }
  if (!name || !/^[^(]+\(.*\)\s*$/s.test(name)) return { set: values };
  const asked = asRequest(
    () => parseTypeText(name).tree,
    (fault) => say('in-asked-name', { text: name, fault }),
  );
  return { set: values, call: asked.kind === 'call' ? asked : undefined };
}

/** An error in this work is one of the request, and has no place in the text. */
export function asRequest<T>(work: () => T, blame: (fault: Statement) => Statement): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError('usage', blame(error.diagnostic)) : error;
  }
}
