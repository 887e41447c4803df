import { printProcess } from '../../terms/process-spelling.js';
import {
  NONE,
  typesIn,
  type Clauses,
  type DeclarationOf,
  type FileSyntax,
  type OptionOf,
  type TypeSyntax,
} from '../../terms/syntax-tree.js';
import type { Type } from '../../terms/type.js';
import { printLiteral } from '../../time/literal.js';
import { printGuard } from '../../time/print-guard.js';
import { readBack } from './read-back.js';

/** Text, with the types inside it still to be printed. */
type Pieces<S> = (string | S)[];

/** One line that parses back to an equal type. Declared names stay names. */
export function printType(S: Type): string {
  return printTypeSyntax(readBack(S));
}

/** Text that parses back to the same tree, with one declaration on each line. */
export function printFile({ declarations, bare }: FileSyntax): string {
  const line = (declaration: DeclarationOf<TypeSyntax>): string => {
    const { kind, name } = declaration;
    const types = typesIn(declaration).map(printTypeSyntax).join(' | ');
    const clauses = kind === 'system' ? printClauses(declaration) : '';
    if (kind !== 'process') return `${bare ? '' : `${kind} ${name} = `}${types}${clauses}\n`;
    const claim = declaration.claim ? ` : ${types} on ${declaration.claim.endpoint}` : '';
    return `process ${name}${claim} = ${printProcess(declaration.process)}\n`;
  };
  return declarations.map(line).join('');
}

function printClauses({ latency, never = [] }: Clauses): string {
  const clauses = never.map((label) => `never ${label}`);
  if (latency) {
    const bounds = latency.min.numerator === 0n ? [latency.max] : [latency.min, latency.max];
    clauses.unshift(`latency ${bounds.map((bound) => printLiteral(bound)).join('..')}`);
  }
  return clauses.length > 0 ? ` with ${clauses.join(', ')}` : '';
}

export function printTypeSyntax(root: TypeSyntax): string {
  let text = '';
  const pending: Pieces<TypeSyntax> = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') text += next;
    else for (const piece of piecesOf(next).reverse()) pending.push(piece);
  }
  return text;
}

function piecesOf(tree: TypeSyntax): Pieces<TypeSyntax> {
  switch (tree.kind) {
    case 'end':
      return ['end'];
    case 'name':
      return [tree.name];
    case 'dual':
      return ['dual(', tree.operand, ')'];
    case 'rec':
      return [`rec ${tree.variable} . `, tree.body];
    case 'choice':
      return choicePieces(tree.options);
  }
}

/** A choice, with each default left out. */
export function choicePieces<S extends { kind: string }>(
  options: readonly OptionOf<S>[],
): Pieces<S> {
  if (options.length === 1) return optionPieces(options[0], printGuard);
  return [
    ...options.flatMap((option, i) => [i === 0 ? '{ ' : ', ', ...optionPieces(option, printGuard)]),
    ' }',
  ];
}

export function optionPieces<S extends { kind: string }, G extends { kind: string }>(
  option: OptionOf<S, G>,
  print: (δ: G) => string,
): Pieces<S> {
  const { direction, label, payload, guard, resets, continuation } = option;
  const pieces: Pieces<S> = [direction + label];
  if (payload.kind === 'session') pieces.push(`<(${print(payload.guard)}, `, payload.type, ')>');
  else if (payload.name !== NONE.name) pieces.push(`<${payload.name}>`);
  if (resets.length > 0) pieces.push(`(${print(guard)}, {${resets.join(', ')}})`);
  else if (guard.kind !== 'true') pieces.push(`(${print(guard)})`);
  if (continuation.kind !== 'end') pieces.push(' . ', continuation);
  return pieces;
}
