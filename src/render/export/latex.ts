// A derivation of Fig. 5 for mathpartir, cut into named pieces that each fit a page.
import { constraintOf, extend } from '../../rules/types/formation.js';
import {
  cited,
  subderivations,
  type Environment,
  type Formation,
} from '../../rules/types/judgement.js';
import { reachable } from '../../support/graph.js';
import { optionsOf, type Option, type Type } from '../../terms/type.js';
import { anyOf } from '../../time/guard.js';
import { Notation, texResets } from './tex-notation.js';
import { texGuard, texName, widthOf } from './tex-terms.js';

export interface NamedDerivation {
  readonly name: string;
  readonly derivation: Formation;
}

const PACKAGES = '\\usepackage{amsmath,mathpartir}';
/** Past this, the premises of a rule are listed below it, where a page may break. */
const MOST_PREMISES = 20;
/** Past this, trees that stood side by side would make a rule too tall. */
const MOST_TREES = 3;
/** In characters. Each level of a tree gives up room to the name of its rule. */
const LINE_WIDTH = 70;
const LABEL_WIDTH = 10;

/** Text to paste into a document or, if `standalone`, a whole document. */
export function toLatex(derivations: readonly NamedDerivation[], standalone = false): string[] {
  const notation = new Notation();
  const body = derivations.flatMap((named) => derivationLines(named, notation));
  return standalone
    ? ['\\documentclass{article}', PACKAGES, '\\begin{document}', ...body, '\\end{document}']
    : [`% Needs ${PACKAGES}`, ...body];
}

function sharedIn(root: Formation): Set<Formation> {
  const used = new Set<Formation>();
  const shared = new Set<Formation>();
  for (const node of reachable([root], subderivations))
    for (const part of subderivations(node)) (used.has(part) ? shared : used).add(part);
  return shared;
}

function derivationLines({ name, derivation }: NamedDerivation, notation: Notation): string[] {
  const shared = sharedIn(derivation);
  // A set is iterated in the order of insertion, and takes in what is added meanwhile.
  const pieces = new Set([derivation]);
  const nameOf = (node: Formation): string => `\\mathcal{D}_{${notation.numberOf(node)}}`;

  function judgement(A: Environment, node: Formation): string {
    const δ = notation.constraint(node.conclusion.constraint);
    return `${notation.environment(A)};\\, ${δ} \\vdash ${notation.type(node)}`;
  }

  /** Whether its tree can stand above the parent's, with `room` characters for each line. */
  function fitsAbove(parent: Formation, A: Environment, node: Formation, room: number): boolean {
    const isBody = parent.rule === 'rec' && node.rule === 'choice';
    const isShort =
      subderivations(parent).length <= MOST_TREES && notation.inFull(node) !== undefined;
    if (shared.has(node) || !(isBody || isShort)) return false;
    return [judgement(A, node), ...conditionsOf(node)].every((tex) => widthOf(tex) <= room);
  }

  function conditionsOf({ rule, conclusion }: Formation): string[] {
    return rule === 'choice' ? texConditions(conclusion.type, notation) : [];
  }

  function tree(A: Environment, node: Formation, room: number): string {
    const S = node.conclusion.type;
    const conclusion = judgement(A, node);
    notation.defineType(node);
    const inner = node.rule === 'rec' && S.kind === 'rec' ? extend(A, S) : A;
    const conditions = conditionsOf(node);
    const nests = new Set(subderivations(node)).size + conditions.length <= MOST_PREMISES;
    const premise = (outer: Environment, part: Formation): string => {
      const isLeaf = part.premises.length === 0;
      const left = room - LABEL_WIDTH;
      if (nests && (isLeaf || fitsAbove(node, outer, part, left))) return tree(outer, part, left);
      if (isLeaf) return `${judgement(outer, part)}\\ \\textrm{[${part.rule}]}`;
      pieces.add(part);
      return `${nameOf(part)} :: ${judgement(outer, part)}`;
    };
    const premises = [
      ...new Set([
        ...node.premises.map((part) => premise(inner, cited(part))),
        ...node.delegated.map((part) => premise(null, cited(part))),
        ...conditions,
      ]),
    ];
    const above = nests
      ? premises.join(' \\\\\n  ')
      : notation.abbreviate('\\mathcal{P}', premises.join(',$\\quad\n  $'), 0);
    const style = `right={\\textnormal{[${node.rule}]}}, width=0.86\\hsize`;
    return `\\inferrule*[${style}]\n  {${above || ' '}}\n  {${conclusion}}`;
  }

  const lines = ['', '\\begingroup\\small\\raggedright\\mprset{vskip=0.5ex}'];
  for (const piece of pieces) {
    const title = piece === derivation ? ` (${texName(name, 'textsf')})` : '';
    lines.push(
      `\\par\\medskip\\noindent\\begin{minipage}{\\linewidth}$${nameOf(piece)}$${title}:`,
      '\\begin{mathpar}',
      tree(piece.conclusion.environment, piece, LINE_WIDTH - LABEL_WIDTH),
      '\\end{mathpar}\\end{minipage}\\par\\smallskip',
      ...notation.takeDefinitions().map((tex) => `\\noindent\\hangindent=2em $${tex}$\\par`),
    );
  }
  return [...lines, '\\endgroup'];
}

const WIDEST_RESETS = 10;

const tagged = (goal: string, premise: string): string =>
  `${goal}\\ \\textrm{\\scriptsize(${premise})}`;

export function texConditions(S: Type, notation: Notation): string[] {
  const options = optionsOf(S);
  const γ = (type: Type): string => notation.constraint(constraintOf(type));
  const union = (some: readonly Option[]): string => {
    const distinct = new Map(some.map(({ guard }) => [texGuard(guard), guard]));
    return `(${notation.guard(anyOf([...distinct.values()]))})`;
  };
  const feasibility = options.map((i) => {
    const λ = notation.abbreviate('\\lambda', texResets(i), WIDEST_RESETS);
    return tagged(`${union([i])}[${λ} \\mapsto 0] \\models ${γ(i.continuation)}`, 'feasibility');
  });
  const sides = ['!', '?'].map((direction) => options.filter((i) => i.direction === direction));
  const mixed = sides.every((side) => side.length > 0)
    ? [tagged(`${sides.map(union).join(' \\land ')} \\models \\mathtt{false}`, 'mixed-choice')]
    : [];
  const delegation = options.flatMap(({ payload: T }) =>
    T.kind === 'session'
      ? [tagged(`${notation.guard(T.guard)} \\models ${γ(T.type)}`, 'delegation')]
      : [],
  );
  const past = `{\\downarrow}${union(options)} \\equiv ${γ(S)}`;
  return [...new Set([...feasibility, ...mixed, ...delegation, past])];
}
