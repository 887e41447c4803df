// Compiles all the mutants of a file into one text, in which `$on(n)` says whether the nth is active.
import ts from 'typescript';
import { variantsOf } from './operators.js';

export interface Mutant {
  /** `file function`, and then `code → change`. Neither has a line number, so edits elsewhere keep them. */
  readonly place: string;
  readonly mistake: string;
  readonly line: number;
}

const QUOTED = 60;

function isValue(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const isName = 'name' in parent && parent.name === node;
  const isKey = ts.isBindingElement(parent) && parent.propertyName === node;
  const isMethod =
    ts.isPropertyAccessExpression(node) &&
    ts.isCallExpression(parent) &&
    parent.expression === node;
  return ts.isExpression(node) && !ts.isSpreadElement(node) && !isName && !isKey && !isMethod;
}

/** Types, the targets of assignments, and checks that only throw are no part of a rule. */
function isInert(node: ts.Node): boolean {
  const { parent } = node;
  const isKeyword = ts.isExpression(node) && node.getChildCount() === 0;
  return (
    (ts.isTypeNode(node) && !isKeyword) ||
    (ts.isBinaryExpression(parent) &&
      parent.left === node &&
      /^[+-]?=$/.test(parent.operatorToken.getText())) ||
    (ts.isIfStatement(node) && /^\{?\s*throw /.test(node.thenStatement.getText()))
  );
}

/** The name of the function that this statement declares. */
function functionName(statement: ts.Statement): string | undefined {
  if (ts.isFunctionDeclaration(statement)) return statement.name?.text;
  if (!ts.isVariableStatement(statement) || !statement.getText().includes('=>')) return undefined;
  return statement.declarationList.declarations[0].name.getText();
}

/** Adds the mutants of each function that is `wanted` to `mutants`. */
export function instrument(
  source: ts.SourceFile,
  checker: ts.TypeChecker,
  wanted: (place: string) => boolean,
  mutants: Mutant[],
): string {
  const file = source.fileName.replace(/^.*\/|\.ts$/g, '');

  function rewrite(node: ts.Node, place: string): string {
    if (isInert(node)) return node.getText();
    let text = '';
    let end = node.getStart();
    node.forEachChild((child) => {
      text += source.text.slice(end, child.getStart()) + rewrite(child, place);
      end = child.end;
    });
    text += source.text.slice(end, node.end);

    const variants = isValue(node) ? variantsOf(node, checker) : [];
    const shown = node.getChildCount() === 0 ? node.parent : node;
    const code = shown.getText().replace(/\s+/g, ' ').slice(0, QUOTED).trim();
    const { line } = source.getLineAndCharacterOfPosition(node.getStart());
    for (const [change, mutated] of new Map(variants)) {
      text = `($on(${mutants.length}) ? (${mutated}) : ${text})`;
      mutants.push({ place, mistake: `${code} → ${change}`, line: line + 1 });
    }
    return text;
  }

  return source.statements
    .map((statement) => {
      const name = functionName(statement);
      const place = `${file} ${name}`;
      return name && wanted(place) ? rewrite(statement, place) : statement.getText();
    })
    .join('\n');
}
