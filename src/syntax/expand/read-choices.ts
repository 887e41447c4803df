// What a user chooses from outside a text: the values of constants, and an instance to judge.
import { InputError } from '../../support/errors.js';
import type { Overrides } from './expand-file.js';
import { parseExpression, parseWrittenType } from '../parse/parse.js';

/** An expression for each constant that is overridden. */
export type Settings = Readonly<Record<string, string>>;

export interface Choices {
  readonly set?: Settings;
  /** The declaration that will be picked, which may be an instance, as in `Wait(0, 2)`. */
  readonly name?: string;
}

export function readChoices({ set = {}, name }: Choices): Overrides {
  const values = Object.entries(set).map(
    ([constant, text]) =>
      [constant, given(`--set ${constant}=${text}`, () => parseExpression(text))] as const,
  );
  const asked =
    name && /^[^(]+\(.*\)\s*$/s.test(name)
      ? given(`--name ${name}`, () => parseWrittenType(name))
      : undefined;
  return { set: new Map(values), call: asked?.kind === 'call' ? asked : undefined };
}

function given<T>(flag: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError
      ? new InputError('usage', `${flag}: ${error.message}`)
      : error;
  }
}
