// Changes guards in a text that has expressions. One written guard stands for one in each instance,
// so a new text is only a guess until every instance expands to what is wanted.
import { groupBy } from '../../support/collections.js';
import { InputError, LimitError, type Position } from '../../support/errors.js';
import { reachable } from '../../support/graph.js';
import { typesIn, type FileSyntax, type TypeSyntax } from '../../terms/syntax-tree.js';
import { comparisonsOf, mapComparisons, type Guard } from '../../time/guard.js';
import { printLiteral } from '../../time/literal.js';
import { printGuard } from '../../time/print-guard.js';
import { ratio, ZERO } from '../../time/rational.js';
import { boundText, originsIn, type Origin } from './bound-texts.js';
import { guardAt, meanTheSame, type Edited, type GuardEdit } from './edit-guards.js';
import { expandFile, type Expansion, type Overrides } from '../expand/expand-file.js';
import { clocksIn, guardIn } from '../expand/expand-guards.js';
import type { Scope } from '../expand/expression.js';
import type { WrittenGuard } from '../expand/written-tree.js';
import { guardPatches } from './guard-patches.js';
import { firstGuard, guardSpans, type GuardSpans, type Patch, type Place } from './guard-spans.js';
import { parseWrittenFile, parseWrittenGuard } from '../parse/parse.js';

/** What a written guard must come to in one instance. */
interface Target {
  readonly scope: Scope;
  readonly to: Guard;
  readonly isChanged: boolean;
}

/** The instances whose change is tried as the model for all. */
const MODELS = 8;

/** One written guard. */
export const placeOf = ({ at, part }: GuardEdit): string => `${at.line}:${at.column}:${part}`;
/** One written guard, in one instance. */
export const keyOf = (edit: GuardEdit): string => placeOf(edit) + (edit.at.instance ?? '');

/** Makes all the edits, or else gives the place of one for which no text was found. */
export function editWrittenGuards(
  text: string,
  expansion: Expansion,
  edits: readonly GuardEdit[],
): Edited | { stuckAt: Position } {
  const spans = guardSpans(text, true);
  const origins = originsIn(parseWrittenFile(text));
  const changed = new Map(edits.map((edit) => [keyOf(edit), edit]));
  const wanted = guardsOf(expansion.file).map((kept) => changed.get(keyOf(kept)) ?? kept);
  const byPlace = groupBy(wanted, placeOf);

  const rewrites = new Map<string, Rewrite>();
  for (const [place, [{ at, part }]] of groupBy(edits, placeOf)) {
    const targets = (byPlace.get(place) ?? []).map((one) => ({
      scope: expansion.scopeIn(one.at.instance),
      to: one.to,
      isChanged: changed.has(keyOf(one)),
    }));
    const rewrite = rewritten(spans, spans.indexAt(at) as number, part, targets, origins);
    if (!rewrite) return { stuckAt: at };
    rewrites.set(place, rewrite);
  }

  const inOrder = Array.from(rewrites.values(), ({ patches }) => patches).filter(
    ({ length }) => length > 0,
  );
  const edited = spans.written(spans.whole, inOrder.sort(([a], [b]) => a.start - b.start).flat());
  const { file } = expandFile(parseWrittenFile(edited), expansion.overrides);
  const wrong = firstUnmet(wanted, guardsOf(file));
  if (wrong) return { stuckAt: wrong.at };
  const changes = edits.map((edit) => (rewrites.get(placeOf(edit)) as Rewrite).change);
  return { text: edited, changes, file: file.bare ? undefined : file };
}

function firstUnmet(wanted: GuardEdit[], read: GuardEdit[]): GuardEdit | undefined {
  return wanted.find(({ to }, i) => read.length !== wanted.length || !meanTheSame(read[i].to, to));
}

/** Whether two edits of one text mean the same. */
export function agree(one: string, other: string, overrides?: Overrides): boolean {
  const [a, b] = [one, other].map((text) => expandFile(parseWrittenFile(text), overrides).file);
  return !firstUnmet(guardsOf(a), guardsOf(b));
}

/** Each guard of each type, as the edit that would leave it as it is. */
function guardsOf({ declarations }: FileSyntax): GuardEdit[] {
  const below = (S: TypeSyntax): TypeSyntax[] => {
    if (S.kind !== 'choice')
      return S.kind === 'rec' ? [S.body] : S.kind === 'dual' ? [S.operand] : [];
    return S.options.flatMap(({ payload: T, continuation }) =>
      T.kind === 'session' ? [T.type, continuation] : [continuation],
    );
  };
  return [...reachable(declarations.flatMap(typesIn), below)]
    .flatMap((S) => (S.kind === 'choice' ? S.options : []))
    .flatMap(({ guard, payload, at }): GuardEdit[] => [
      { at: at as Position, part: 'option', to: guard },
      ...(payload.kind === 'session'
        ? [{ at: at as Position, part: 'payload', to: payload.guard } as const]
        : []),
    ]);
}

interface Rewrite {
  readonly patches: readonly Patch[];
  readonly change: Edited['changes'][number];
}

function rewritten(
  spans: GuardSpans,
  index: number,
  part: GuardEdit['part'],
  targets: readonly Target[],
  origins: readonly Origin[],
): Rewrite | undefined {
  const guard = guardAt(spans, index, part) as Guard;
  const place = spans.places.get(guard);
  const from = place ? spans.written(place) : 'true';

  function* guesses({ scope, to }: Target, fitted: readonly Target[]): Generator<Rewrite> {
    const texts = boundsFor(to, fitted, origins);
    const bounds = new Map(
      comparisonsOf(to).map((c) => [
        printLiteral(c.constant),
        texts.get(c) ?? printLiteral(c.constant),
      ]),
    );
    const whole = printWith(to, texts);
    if (!place) {
      const { gap } = spans.actions[index];
      yield {
        patches: [firstGuard(spans, gap, whole)],
        change: { from, to: whole },
      };
      return;
    }
    const instance = spansIn(spans, scope, guard as WrittenGuard);
    const { start, end } = place;
    const bracket = (δ: Guard, half: string): string => (δ.kind === 'or' ? half : '');
    const narrowed = `${bracket(guard, ')')} and ${bracket(to, '(')}${whole}${bracket(to, ')')}`;
    for (const patches of [
      guardPatches(instance.spans, instance.guard, to, bounds),
      [{ start, end, text: whole }],
      [
        { start, end: start, text: bracket(guard, '(') },
        { start: end, end, text: narrowed },
      ],
    ])
      yield { patches, change: { from, to: spans.written(place, patches).trim() } };
  }

  const models = targets.filter(({ isChanged }) => isChanged);
  // The ends of a range of instances are often special, and may fall together by chance.
  const stride = Math.ceil(models.length / MODELS);
  // A new bound need not fit the instances in which the old one is the tighter, if that stays.
  const tried = (models.length < targets.length ? [targets, models] : [targets]).flatMap((fitted) =>
    models.filter((_, i) => i % stride === 0).map((model) => [...guesses(model, fitted)]),
  );
  const leastFirst = [0, 1, 2].flatMap((rank) => tried.flatMap((all) => all.at(rank) ?? []));
  return leastFirst.find(({ change }) => serves(change.to, targets));
}

function serves(text: string, targets: readonly Target[]): boolean {
  try {
    const δ = parseWrittenGuard(text);
    return targets.every(({ scope, to }) => meanTheSame(guardIn(scope, δ), to));
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError) return false;
    throw error;
  }
}

/** A text for each number of the model, which fits the instances whose guards differ from it only in numbers. */
function boundsFor(
  model: Guard,
  targets: readonly Target[],
  origins: readonly Origin[],
): Map<Guard, string> {
  const shapeOf = (δ: Guard): string =>
    printGuard(mapComparisons(δ, (c) => ({ ...c, constant: ZERO })));
  const shape = shapeOf(model);
  const alike = targets
    .filter(({ to }) => shapeOf(to) === shape)
    .map(({ scope, to }) => ({ scope, comparisons: comparisonsOf(to) }));
  return new Map(
    comparisonsOf(model).map((c, i) => {
      const values = alike.map(({ scope, comparisons }) => ({
        scope,
        value: comparisons[i].constant,
      }));
      return [c, boundText(origins, c, values) ?? printLiteral(c.constant)];
    }),
  );
}

/** Each number is printed as its index, which then makes way for its text. */
function printWith(δ: Guard, texts: ReadonlyMap<Guard, string>): string {
  const inOrder: string[] = [];
  const indexed = mapComparisons(δ, (c) => ({
    ...c,
    constant: ratio(BigInt(inOrder.push(texts.get(c) as string) - 1)),
  }));
  return printGuard(indexed).replace(/[^ ()]+/g, (token) =>
    /^\d+$/.test(token) ? inOrder[Number(token)] : token,
  );
}

/** The guard of one instance, each part of which stands where the part that it came from does. */
function spansIn(
  spans: GuardSpans,
  scope: Scope,
  root: WrittenGuard,
): { spans: GuardSpans; guard: Guard } {
  const places = new Map<Guard, Place>();
  const guard = guardIn(scope, root, undefined, (written, expanded) => {
    const place = spans.places.get(written as Guard);
    // The parts of `x in [0, 1]` have no text of their own.
    if (!place) return;
    places.set(expanded, place);
    if (written.kind !== 'relation' || expanded.kind !== 'compare' || !place.comparison) return;
    const isMirrored = clocksIn(scope, written.left).length === 0;
    const [term, bound] = isMirrored
      ? [written.right, written.left]
      : [written.left, written.right];
    const isBare =
      clocksIn(scope, bound).length === 0 &&
      term.kind !== 'brackets' &&
      (term.kind !== 'chain' || clocksIn(scope, term).length > term.rest.length);
    const { operator, constant: right } = place.comparison;
    const constant = isMirrored ? spans.span(place.start, operator.start) : right;
    places.set(expanded, {
      ...place,
      comparison: { operator, isMirrored, constant: isBare ? constant : undefined },
    });
  });
  return { spans: { ...spans, places }, guard };
}
