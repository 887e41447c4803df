// Turns a refusal of Fig. 5 into a list of failures, each with a place, a witness and a cause.
import { clash, constraintOf } from '../rules/types/formation.js';
import { cited, subderivations, type Formation, type Violation } from '../rules/types/judgement.js';
import type { WellFormedness } from '../rules/types/well-formedness.js';
import { say, type Statement } from '../support/diagnostic.js';
import { LimitError, type Position } from '../support/errors.js';
import { reachable } from '../support/graph.js';
import { showAction } from '../syntax/print/short-forms.js';
import { clocksOf, head, optionsOf, type Option, type Type } from '../terms/type.js';
import { onClocks, type Valuation } from '../time/valuation.js';
import { isEmpty } from '../zones/federation.js';
import { showZones } from '../zones/to-guard.js';
import { wellFormedness } from './derive-formation.js';

/** One way in which a premise fails. */
export interface Instance extends Statement {
  readonly witness: Valuation;
  /** The options at fault. */
  readonly options: readonly Option[];
  /** For (mixed-choice): the same send with each later receive that it meets, if there are any. */
  readonly also?: readonly Instance[];
}

/** A premise that fails at a choice, in one instance or more. */
export interface Failure {
  readonly premise: 'feasibility' | 'mixed-choice' | 'delegation' | 'initial';
  readonly at?: Position;
  readonly instances: readonly Instance[];
  /** What fails inside the delegated types, however deep, in one flat list. */
  readonly causes: readonly Failure[];
}

type ChoiceViolation = Exclude<Violation, { premise: 'bound' }>;

interface Site {
  readonly premise: ChoiceViolation['premise'];
  readonly at?: Position;
  readonly type: Type;
  /** None if the premise is a variant's own, which says only that it refuses. */
  readonly violations: readonly ChoiceViolation[];
}

/** Every premise that keeps S from being well-formed against ν, in source order. */
export function failuresOf(S: Type, against?: Valuation): Failure[] {
  return failuresIn(wellFormedness(S, against), S, against);
}

/** The same, from a judgement of S that is already made. */
export function failuresIn(judged: WellFormedness, S: Type, against?: Valuation): Failure[] {
  const { holds, formation, initial } = judged;
  if (holds) return [];
  const clocks = clocksOf(S);
  const explained = new Set<Formation>();

  const failures = sitesOf(
    reachable([formation], (node) => refusals(node.premises.map(cited))),
  ).map((site) =>
    // A delegated session has clocks of its own.
    site.premise === 'delegation'
      ? toFailure(site, causesOf(site, explained))
      : toFailure(site, [], (witness) => onClocks(clocks, witness)),
  );
  if (initial) return failures;

  const ν = onClocks(clocks, against);
  const why = judged.isInitialReplaced
    ? say('own-premise-refuses-start', { clocks: ν })
    : describeInitial(S, ν);
  const instances = [{ ...why, witness: ν, options: [] }];
  return [{ premise: 'initial', at: placeOf(S), instances, causes: [] }, ...failures];
}

function refusals(nodes: readonly Formation[]): Formation[] {
  return nodes.filter(({ kind }) => kind === 'refusal');
}

function placeOf(S: Type): Position | undefined {
  const unfolded = head(S);
  return unfolded.kind === 'choice' ? unfolded.at : undefined;
}

/** The statement, with the instance that it is about, if it is about one. */
export function within(at: Position | undefined, what: Statement): Statement {
  return at?.instance ? say('of-instance', { instance: at.instance, what }) : what;
}

function sitesOf(nodes: Iterable<Formation>): Site[] {
  // A choice and its dual are two types but one place in the source, and they fail alike. Each
  // instance of a type with parameters has places of its own.
  const byPlace = new Map<Position | Type, Site[]>();
  for (const { conclusion, violations, refusedBy } of nodes) {
    const at = placeOf(conclusion.type);
    const sites = (['feasibility', 'mixed-choice', 'delegation'] as const).flatMap((premise) => {
      const own = violations.filter((v): v is ChoiceViolation => v.premise === premise);
      return own.length > 0 || refusedBy?.includes(premise)
        ? [{ premise, at, type: conclusion.type, violations: own }]
        : [];
    });
    const place = at ?? conclusion.type;
    if (sites.length > 0 && !byPlace.has(place)) byPlace.set(place, sites);
  }
  return [...byPlace.values()]
    .flat()
    .sort(({ at: a }, { at: b }) => (a && b ? a.line - b.line || a.column - b.column : 0));
}

function below(node: Formation): Formation[] {
  return refusals(subderivations(node));
}

function ownFaults(nodes: Iterable<Formation>): Site[] {
  return sitesOf(nodes).filter(
    ({ violations }) => violations.length === 0 || !violations.every(isEcho),
  );
}

/** Lists each cause once, or a report could be quadratic. A later site repeats only the first. */
function causesOf({ violations }: Site, explained: Set<Formation>): Failure[] {
  const roots = refusals(
    violations.flatMap((v) => (v.premise === 'delegation' ? v.delegated : [])),
  );
  const fresh = ownFaults(reachable(roots, below, explained));
  return (fresh.length > 0 ? fresh : firstFaults(roots.at(0))).map((site) => toFailure(site, []));
}

const knownFirstFaults = new WeakMap<Formation, Site[]>();

/** The faults of the first choice that has any, on the way down from a refusal. */
function firstFaults(root: Formation | undefined): Site[] {
  const path: Formation[] = [];
  let faults: Site[] = [];
  for (let node = root; node && faults.length === 0; node = below(node).at(0)) {
    path.push(node);
    faults = knownFirstFaults.get(node) ?? ownFaults([node]);
  }
  for (const node of path) knownFirstFaults.set(node, faults);
  return faults;
}

/** Whether it only passes on a failure from further inside. */
function isEcho(violation: ChoiceViolation): boolean {
  return (
    violation.premise === 'delegation' && !violation.witness && violation.delegated.rule !== 'var'
  );
}

/** Past this many pairs of a send and a receive in one choice, a send gets only its first rival. */
const MAX_PAIRS = 2000;

function toFailure(
  { premise, at, type, violations }: Site,
  causes: readonly Failure[],
  complete = (witness: Valuation): Valuation => witness,
): Failure {
  if (violations.length === 0) {
    const why = say('own-premise-refuses-choice');
    return { premise, at, instances: [{ ...why, witness: new Map(), options: [] }], causes };
  }
  const instanceOf = (violation: ChoiceViolation): Instance => ({
    ...describeViolation(violation),
    witness: complete(violation.witness ?? causes.at(0)?.instances[0].witness ?? new Map()),
    options: 'rival' in violation ? [violation.option, violation.rival] : [violation.option],
  });
  const receives = optionsOf(type).filter(({ direction }) => direction === '?');
  const instances = violations.map((violation, n) => {
    if (!('rival' in violation) || n * receives.length > MAX_PAIRS) return instanceOf(violation);
    const later = receives.slice(receives.indexOf(violation.rival) + 1);
    const also = later.flatMap((j) => clashIfKnown(violation.option, j));
    return { ...instanceOf(violation), ...(also.length > 0 && { also: also.map(instanceOf) }) };
  });
  return { premise, at, instances, causes };
}

/** The choice is refused already, so a pair that is past a limit must not make that unknown. */
function clashIfKnown(send: Option, receive: Option): ChoiceViolation[] {
  try {
    return clash(send, [receive]) as ChoiceViolation[];
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

export function describeViolation(violation: Violation): Statement {
  if (violation.premise === 'bound')
    return say('bound-outside', { variable: violation.binder.variable });
  const action = showAction(violation.option);
  switch (violation.premise) {
    case 'feasibility': {
      const needs = needsOf(violation.option.continuation);
      return say('infeasible', { action, clocks: violation.witness, needs });
    }
    case 'mixed-choice': {
      const receive = showAction(violation.rival);
      return say('both-enabled', { send: action, receive, clocks: violation.witness });
    }
    case 'delegation': {
      const { witness, delegated } = violation;
      const unbound = delegated.violations.find(({ premise }) => premise === 'bound');
      if (unbound) return say('delegated-not-closed', { action, why: describeViolation(unbound) });
      if (!witness) return say('delegated-ill-formed', { action });
      const needs = needsOf(delegated.conclusion.type);
      return say('delegated-cannot-start', { action, clocks: witness, needs });
    }
  }
}

export function describeInitial(S: Type, ν: Valuation): Statement {
  return say('cannot-start', { clocks: ν, needs: needsOf(S) });
}

function needsOf(S: Type): string | undefined {
  const γ = constraintOf(S);
  return isEmpty(γ) ? undefined : showZones(γ);
}
