// With `TIMEOUT` misspelt, `x < TIMEOUT` is still a guard: it compares two clocks.
import { groupBy } from '../../support/collections.js';
import { say } from '../../support/diagnostic.js';
import { byPlace } from '../../support/errors.js';
import { nearest } from '../../support/suggest.js';
import type { Expansion } from '../expand/expand-file.js';
import { namesIn } from '../expand/expression.js';
import { inventoryOf, type Formula, type Inventory } from '../expand/inventory.js';
import type { Expression, NameUse } from '../parse/tree.js';
import { respelling } from './pinpoint.js';
import { isTypo, slip, type Slip } from './slips.js';

interface Stray {
  readonly use: NameUse;
  readonly near?: string;
  readonly isLikely: boolean;
}

/** As `LIMIT` is, and neither `x` nor `T1`. */
const isInCapitals = (name: string): boolean => /[A-Z]{2}/.test(name) && !/[a-z]/.test(name);

function parametersOf({ declared }: Formula): string[] {
  return declared.kind === 'template' ? declared.parameters.map(({ name }) => name) : [];
}

/** One slip for each name that is read as a clock, a timer or a value, but looks like a number. */
export function strayNames({ written, inventory, scopeIn }: Expansion): Slip[] {
  const constants = new Set(scopeIn().names());
  const isCleared = clearedBy(inventory);
  const othersIn = (formula: Formula): NameUse[] => {
    const parameters = parametersOf(formula);
    return formula.sides
      .flatMap(namesIn)
      .filter(({ name }) => !constants.has(name) && !parameters.includes(name));
  };

  const isPlain = (e: Expression, formula: Formula): boolean =>
    e.kind === 'number' || (e.kind === 'name' && isCleared(e.name, formula));

  const found = new Map<string, Stray & { within: Formula['within'] }>();
  const asked = new Set<string>();
  for (const formula of inventory.formulas) {
    const { within } = formula;
    if (!within || formula.sides.every((e) => isPlain(e, formula))) continue;
    const others = othersIn(formula);
    const suspects = others.filter(({ name }) => !isCleared(name, formula));
    if (suspects.length === 0) continue;
    // A file may test one clock thousands of times, and the search of its constants is the cost.
    const question = `${within} ${parametersOf(formula).join()} ${formula.sides.map(shapeOf).join()}`;
    if (asked.has(question)) continue;
    asked.add(question);
    const stray = strayIn(formula, others, suspects, [...parametersOf(formula), ...constants]);
    if (stray && !found.has(stray.use.name)) found.set(stray.use.name, { ...stray, within });
  }
  if (found.size === 0) return [];

  const uses = groupBy(
    inventoryOf(written, 'all').formulas.flatMap((formula) =>
      othersIn(formula).flatMap((use) => (isCleared(use.name, formula) ? [] : { use, formula })),
    ),
    ({ use }) => use.name,
  );
  return Array.from(found, ([name, { use, near, isLikely, within }]) => {
    const cause = within === 'type' ? 'undeclared-constant' : 'undeclared-constant-in-process';
    // A parameter means nothing outside its own type, and the two halves of a range share a name.
    const meant = (uses.get(name) ?? []).filter(
      ({ formula }) => !near || constants.has(near) || parametersOf(formula).includes(near),
    );
    const places = [...new Set(meant.map((one) => one.use))].sort(byPlace).map(({ at }) => at);
    return {
      ...slip('undeclared-constant', say(cause, { name, near, isLikely }), use.at),
      ...(places.length > 1 && { related: places.filter((at) => at !== use.at) }),
      ...(near && { fix: respelling(name, near, places) }),
    };
  });
}

/** Whether something resets, sets or binds the name, as it is read in the formula. */
function clearedBy({ reset, bound }: Inventory): (name: string, formula: Formula) => boolean {
  return (name, { within }) => (within === 'type' ? reset : bound).has(name);
}

/** All of a side that matters here. */
function shapeOf(e: Expression): string {
  return e.kind === 'name'
    ? e.name
    : `(${namesIn(e)
        .map(({ name }) => name)
        .join()})`;
}

/** `others` are its names that are no numbers, and `suspects` those of them that nothing resets. */
function strayIn(
  { sides, within }: Formula,
  others: readonly NameUse[],
  suspects: readonly NameUse[],
  known: readonly string[],
): Stray | undefined {
  const inFormula = new Set(sides.flatMap(namesIn).map(({ name }) => name));
  const isBound =
    others.length === 2 && sides.length === 2 && sides.every((e) => e.kind === 'name');
  // A lone clock that nothing resets is common, and may be `idle` beside a constant `IDLE`.
  const isLone = others.length === 1 && within !== 'process';
  const isOddOneOut = ({ name }: NameUse): boolean =>
    isInCapitals(name) && others.some((other) => !isInCapitals(other.name));

  function nearTo(use: NameUse): string | undefined {
    const { name } = use;
    if (isBound || isOddOneOut(use) || within === 'process') return nearest(name, known);
    const isAlike = (number: string): boolean =>
      isTypo(name, number) &&
      !(number.toLowerCase() === name.toLowerCase() && (isLone || name.length < 3)) &&
      !(isLone && inFormula.has(number));
    return nearest(name, known.filter(isAlike));
  }

  // In `LIMIT > x` the bound is on the left, which only its spelling or a reset of x shows.
  const lastFirst = suspects.toReversed();
  for (const use of lastFirst) {
    const near = nearTo(use);
    if (near !== undefined) return { use, near, isLikely: true };
  }
  if (within !== 'type') return undefined;
  const odd = lastFirst.find(isOddOneOut);
  if (odd) return { use: odd, isLikely: true };
  return isBound ? { use: lastFirst[0], isLikely: false } : undefined;
}
