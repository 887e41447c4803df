// From a text to its declarations: it is parsed once, expanded and linked.
import { hasCause, say } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import type { Process } from '../../terms/process.js';
import type { Type } from '../../terms/type.js';
import { expandLeniently, type Expansion } from '../expand/expand-file.js';
import { Faults, throwFirst } from '../expand/faults.js';
import { parseTypeSyntax } from '../expand/parse-trees.js';
import { readChoices, type Choices } from '../expand/read-choices.js';
import { parse } from '../parse/parse.js';
import { linkFile, wordsOf, type Declaration } from './link-file.js';
import { linkType } from './link-types.js';
import { pinpointer } from './pinpoint.js';
import { clockSlips, sortSlips, unusedTemplate, type FirstUses, type Slip } from './slips.js';
import { strayNames } from './stray-names.js';

export type { Declaration };

export interface Protocol {
  readonly declarations: Declaration[];
  /** What in the text is valid, but looks like a slip. */
  readonly slips: Slip[];
  readonly expansion: Expansion;
}

/** Reads a `.toast` text into its declarations, in order. A bare type or system takes `bareName`. */
export function parseProtocol(text: string, bareName?: string): Declaration[] {
  return readProtocol(text, bareName).declarations;
}

/** Throws the first error that is found, with those of the other declarations as its `others`. */
export function readProtocol(text: string, bareName?: string, choices?: Choices): Protocol {
  const { errors, ...protocol } = readLeniently(text, bareName, choices);
  throwFirst(errors);
  return protocol;
}

/**
 * Gives one error for each faulty declaration, stage by stage, and the declarations that neither
 * have an error nor depend on one that has. It throws only for bad choices and too long a text.
 */
export function readLeniently(
  text: string,
  bareName = 'main',
  choices: Choices = {},
): Protocol & { readonly errors: InputError[] } {
  const written = parse(text, bareName);
  const faults = new Faults();
  const overrides = readChoices(written.bare ? {} : choices);
  const expansion = expandLeniently(written, overrides, faults, { isClosed: true });
  const { declarations, uses } = linkFile(expansion, faults);

  const pinpoint = pinpointer(written);
  const slips = slipsOf(expansion, uses, faults).map(pinpoint);
  const errors = faults.errors.map(
    (error) => new InputError(error.code, pinpoint(explained(error, slips)), error.at),
  );
  return { declarations, slips, errors: [...written.errors, ...errors], expansion };
}

/** What a faulty declaration mentions may be used or reset there, and so is not in doubt. */
function slipsOf(expansion: Expansion, uses: FirstUses, faults: Faults): Slip[] {
  const { written, file, unused } = expansion;
  const failed = written.declarations.filter((one) => faults.has(one));
  const unparsed = wordsOf(written, written.broken);
  const unlinked = wordsOf(written, [...written.broken, ...failed]);
  const types = file.bare ? [] : file.declarations.filter(({ kind }) => kind === 'type');
  return [
    ...strayNames(expansion).filter(({ values }) => values.isLikely || !unparsed.has(values.name)),
    ...unused.map(unusedTemplate).filter(({ values }) => !unlinked.has(values.name)),
    ...clockSlips(uses).filter(({ values }) => !unlinked.has(values.name)),
    ...sortSlips(uses, types),
  ];
}

/** In a process, a misspelt constant ends as an error about a timer or a value. */
function explained({ diagnostic }: InputError, slips: readonly Slip[]): InputError['diagnostic'] {
  let names: readonly string[] = [];
  if (hasCause(diagnostic, 'delay-with-clocks')) names = diagnostic.values.clocks;
  if (hasCause(diagnostic, 'timer-unset') || hasCause(diagnostic, 'unbound-value'))
    names = [diagnostic.values.name];
  const cause = slips.find(
    ({ code, values, fix }) => code === 'undeclared-constant' && fix && names.includes(values.name),
  );
  if (!cause?.fix) return diagnostic;
  const { values, fix } = cause;
  const related = fix.edits.map(({ at }) => at);
  return { ...diagnostic, values: { ...diagnostic.values, near: values.near }, related, fix };
}

/** Reads one closed type. */
export function parseType(text: string): Type {
  return linkType(parseTypeSyntax(text));
}

/** Reads one closed process. */
export function parseClosedProcess(text: string): Process {
  const [declared, ...more] = parseProtocol(`process main = ${text}`);
  if (declared.kind === 'process' && more.length === 0) return declared.process;
  throw new InputError('syntax', say('several-processes'));
}
