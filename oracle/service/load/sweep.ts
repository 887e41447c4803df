// `--set NAME=FROM..TO:STEP`: a text is read once for each value of one constant.
import { groupBy } from '../../../src/support/collections.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { LIMITS } from '../../../src/support/input-limits.js';
import { constantValues, scopeOf } from '../../../src/syntax/expand/constant-values.js';
import { evaluate, type Scope } from '../../../src/syntax/expand/expression.js';
import { Faults } from '../../../src/syntax/expand/faults.js';
import { withoutArguments } from '../../../src/syntax/expand/instances.js';
import {
  asRequest,
  isRange,
  readChoices,
  type Choices,
} from '../../../src/syntax/expand/read-choices.js';
import { parse, parseRangeText } from '../../../src/syntax/parse/parse.js';
import { printLiteral } from '../../../src/time/literal.js';
import {
  add,
  compare,
  divide,
  floor,
  multiply,
  ratio,
  subtract,
  type Rational,
} from '../../../src/time/rational.js';
import { answersTo, declarationsIn, type Loaded, type LoadedText } from './declarations.js';
import { distinct, reading, SourceError, usage, type Source } from './sources.js';

/** The constant that is given a range, if one is. */
export function sweptIn({ set = {} }: Choices): string | undefined {
  const names = Object.keys(set).filter((name) => isRange(set[name]));
  if (names.length > 1) throw usage(say('several-ranges', { names }));
  return names.at(0);
}

/** Like `declarationsIn`, but under a range each declaration comes once for each value, rising. */
export function declarationsOver(
  unread: Source,
  bareName: string,
  choices: Choices = {},
): LoadedText {
  const name = sweptIn(choices);
  if (name === undefined) return declarationsIn(unread, bareName, choices);
  const { [name]: text, ...others } = choices.set ?? {};
  const written = reading(unread, () => parse(unread.text, bareName));
  const isDeclared = written.declarations.some((one) => one.kind === 'const' && one.name === name);
  if (!isDeclared || written.errors.length > 0)
    return declarationsIn(unread, bareName, { ...choices, set: others });

  const constants = constantValues(written, new Faults(), readChoices({ set: others }).set).values;
  const values = asRequest(
    () => valuesIn(text, scopeOf(constants)),
    (fault) => say('in-set-value', { name, text, fault }),
  );
  const texts = values.map(printLiteral).map((value) => {
    const set = { ...others, [name]: value };
    return blaming(name, value, () =>
      declarationsIn({ ...unread, swept: name }, bareName, { ...choices, set }),
    );
  });
  const picked = texts.flatMap(({ declarations }) => inSeries(declarations, choices));
  return {
    source: texts[0].source,
    declarations: [...groupBy(picked, ({ series }) => series).values()].flat(),
    warnings: distinct(texts.flatMap(({ warnings }) => warnings)),
  };
}

function valuesIn(text: string, scope: Scope): Rational[] {
  if (!text.includes(':')) throw usage(say('range-without-step'));
  const [from, to, step] = parseRangeText(text).tree.map((e) => evaluate(e, scope));
  if (step.numerator <= 0n) throw usage(say('step-not-positive'));
  if (compare(from, to) > 0) throw usage(say('range-reversed'));
  const count = floor(divide(subtract(to, from), step)) + 1n;
  if (count > LIMITS.values) throw usage(say('too-many-values', { limit: LIMITS.values }));
  return Array.from({ length: Number(count) }, (_, k) =>
    add(from, multiply(step, ratio(BigInt(k)))),
  );
}

/** An error in the text may be there for this value alone. */
function blaming(name: string, value: string, read: () => LoadedText): LoadedText {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    const fault: Statement = say('at-value', { name, value, fault: error.diagnostic });
    throw new SourceError(error.source, new InputError(error.code, fault, error.at, error.others));
  }
}

/** The name of an instance changes with the value, so it is known by its type and its turn. */
function inSeries(declarations: readonly Loaded[], { name }: Choices): Loaded[] {
  const turns = new Map<string, number>();
  return declarations.map((one) => {
    const isPicked = name === undefined ? one.judged : answersTo(one, name);
    const family = `${isPicked} ${withoutArguments(one.name)}`;
    const turn = turns.get(family) ?? 0;
    turns.set(family, turn + 1);
    return Object.assign(one, { series: `${one.source.path} ${family} ${turn}` });
  });
}
