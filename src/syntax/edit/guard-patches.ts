// The least patches that turn the text of one guard into a text of another.
import {
  comparisonsOf,
  MIRRORED,
  operandsOf,
  type Comparison,
  type Guard,
} from '../../time/guard.js';
import { printGuard, spellGuard } from '../../time/print-guard.js';
import { equals } from '../../time/rational.js';
import type { Range } from '../parse/tree.js';
import type { Place, PlacedGuard, Style, Tokens } from './placed-guard.js';
import type { Patch } from './text-edits.js';

type Connective = 'and' | 'or';

interface Plan {
  /** In the order of the text. */
  readonly patches: readonly Patch[];
  /** One for each operator or constant that changes, and more for each that comes or goes. */
  readonly cost: number;
  /** The loosest connective that the new text has outside brackets. */
  readonly loosest?: Connective;
}

/** Every part of one guard is tried against every part of the other, up to this many pairs. */
const PAIRS = 10_000;

const partsOf = (δ: Guard): number => operandsOf(δ).reduce((n, part) => n + partsOf(part), 1);
const weight = (δ: Guard): number => 3 * Math.max(1, comparisonsOf(δ).length);
const insertion = (at: number, text: string): Patch => ({ start: at, end: at, text });
const replacement = ({ start, end }: Range, text: string): Patch => ({ start, end, text });
const removal = (start: number, end: number): Patch => ({ start, end, text: '' });
const connectiveOf = (δ: Guard): Connective | undefined => ('operands' in δ ? δ.kind : undefined);

export function guardPatches(
  { guard: from, places }: PlacedGuard,
  to: Guard,
  style: Style,
): readonly Patch[] {
  if (printGuard(from) === printGuard(to)) return [];
  const placeOf = (δ: Guard): Place => places.get(δ) as Place;
  const outer = (δ: Guard): Range => placeOf(δ).brackets ?? placeOf(δ);
  const print = (δ: Guard): string => spellGuard(δ, style);
  const plans = new Map<Guard, Map<Guard, Plan>>();

  function plan(old: Guard, next: Guard): Plan {
    const known = plans.get(old) ?? new Map<Guard, Plan>();
    plans.set(old, known);
    const best = known.get(next) ?? ways(old, next).reduce((a, b) => (b.cost < a.cost ? b : a));
    known.set(next, best);
    return best;
  }

  function ways(old: Guard, next: Guard): Plan[] {
    const all = [replaced(old, next)];
    // The parts of `x in [0, 1]` have no text of their own.
    const isSealed =
      old.kind === 'compare'
        ? !placeOf(old).comparison
        : operandsOf(old).some((δ) => !places.has(δ));
    if (isSealed) {
      if (printGuard(old) === printGuard(next)) all.push({ patches: [], cost: 0 });
    } else if (old.kind === 'compare' && next.kind === 'compare') {
      const canBecome = placeOf(old).comparison?.constant ?? equals(old.constant, next.constant);
      if (old.clock === next.clock && old.minus === next.minus && canBecome)
        all.push(retouched(old, next));
    } else if (old.kind === 'not' && next.kind === 'not') {
      all.push(within('not', old.operand, next.operand));
    } else if (old.kind === next.kind && !('operands' in old)) {
      all.push({ patches: [], cost: 0 });
    }
    if ('operands' in old && !isSealed) {
      const kept = old.kind === connectiveOf(next) ? operandsOf(next) : [];
      if (kept.length > 0) all.push(...matched(old, old.kind, kept));
      for (const operand of old.operands) all.push(...reducedTo(old, operand, next));
    }
    if ('operands' in next) {
      for (const [i, operand] of next.operands.entries()) {
        const added = next.operands.toSpliced(i, 1);
        all.push(extended(old, bracketed(next.kind, old, plan(old, operand)), next.kind, added));
      }
    }
    return all;
  }

  function replaced(old: Guard, next: Guard): Plan {
    const patches = [replacement(placeOf(old), print(next))];
    return { patches, cost: weight(old) + weight(next), loosest: connectiveOf(next) };
  }

  /** A constant keeps its text unless its value changes, whatever becomes of the operator. */
  function retouched(old: Comparison, next: Comparison): Plan {
    const { sign, constant, isMirrored } = placeOf(old).comparison as Tokens;
    const patches: Patch[] = [];
    if (old.operator !== next.operator) {
      patches.push(
        replacement(sign, style.token(isMirrored ? MIRRORED[next.operator] : next.operator)),
      );
    }
    if (constant && !equals(old.constant, next.constant)) {
      patches.push(replacement(constant, style.bound(next)));
    }
    const turned = old.operator[0] === next.operator[0] ? 0 : 0.5;
    return { patches: isMirrored ? patches.reverse() : patches, cost: patches.length + turned };
  }

  /** The two halves of `2 < x < 5` share their term, so that neither can be rewritten whole. */
  function isRange(old: Guard): boolean {
    const [first, second] = operandsOf(old);
    return old.kind === 'and' && placeOf(second).start < placeOf(first).end;
  }

  function fits(old: Guard, operand: Guard, next: Guard): boolean {
    if (!isRange(old)) return true;
    const { clock, minus } = operand as Comparison;
    return next.kind === 'compare' && next.clock === clock && next.minus === minus;
  }

  function bracketed(context: Connective | 'not', old: Guard, inner: Plan): Plan {
    if (!inner.loosest || context === 'or' || context === inner.loosest) return inner;
    const { start, end } = placeOf(old);
    const patches = [insertion(start, '('), ...inner.patches, insertion(end, ')')];
    return { patches, cost: inner.cost };
  }

  /** For an operand, whose own brackets stay unless the change leaves them around one atom. */
  function within(context: Connective | 'not', old: Guard, next: Guard): Plan {
    const inner = plan(old, next);
    const { brackets } = placeOf(old);
    if (!brackets) return bracketed(context, old, inner);
    const isIdle = context !== 'not' && 'operands' in old && !('operands' in next);
    return { cost: inner.cost, patches: isIdle ? alone(brackets, old, inner) : inner.patches };
  }

  function alone(around: Range, old: Guard, { patches }: Plan): Patch[] {
    const { start, end } = placeOf(old);
    return [removal(around.start, start), ...patches, removal(end, around.end)];
  }

  function reducedTo(old: Guard, operand: Guard, next: Guard): Plan[] {
    if (!fits(old, operand, next)) return [];
    const inner = plan(operand, next);
    const cost = inner.cost + Math.max(0.25, weight(old) - weight(operand));
    return [{ ...inner, patches: alone(placeOf(old), operand, inner), cost }];
  }

  function extended(old: Guard, inner: Plan, kind: Connective, added: readonly Guard[]): Plan {
    if (added.length === 0) return inner;
    const text = added.map((δ) => {
      const operand = δ.kind === 'or' && kind === 'and' ? `(${print(δ)})` : print(δ);
      return style.infix(kind) + operand;
    });
    return {
      patches: [...inner.patches, insertion(placeOf(old).end, text.join(''))],
      cost: added.reduce((cost, δ) => cost + weight(δ), inner.cost),
      loosest: kind,
    };
  }

  /** Pairs off the operands that are most alike. The others go, or are added at the end. */
  function matched(old: Guard, kind: Connective, wanted: readonly Guard[]): Plan[] {
    const operands = operandsOf(old);
    const pairs = operands.flatMap((a, i) =>
      wanted.flatMap((b, j) => {
        const saving = fits(old, a, b) ? weight(a) + weight(b) - plan(a, b).cost : 0;
        return saving > 0 ? [{ i, j, saving }] : [];
      }),
    );
    const partners = new Map<number, number>();
    const taken = new Set<number>();
    for (const { i, j } of pairs.sort((p, q) => q.saving - p.saving)) {
      if (partners.has(i) || taken.has(j)) continue;
      partners.set(i, j);
      taken.add(j);
    }
    if (partners.size === 0) return [];

    const patches: Patch[] = [];
    const last = Math.max(...partners.keys());
    let cost = 0;
    for (const [i, operand] of operands.entries()) {
      const j = partners.get(i);
      const inner = j === undefined ? undefined : within(kind, operand, wanted[j]);
      cost += inner?.cost ?? weight(operand);
      if (inner) patches.push(...inner.patches);
      else if (i < last) patches.push(removal(outer(operand).start, outer(operands[i + 1]).start));
      else patches.push(removal(outer(operands[i - 1]).end, outer(operand).end));
    }
    const kept = { patches, cost, loosest: isRange(old) ? undefined : kind };
    return [
      extended(
        old,
        kept,
        kind,
        wanted.filter((_, j) => !taken.has(j)),
      ),
    ];
  }

  return (partsOf(from) * partsOf(to) > PAIRS ? replaced(from, to) : plan(from, to)).patches;
}
