// The mistakes that are made mechanically. Each operator gives other texts for a node of the source.
import ts from 'typescript';

/** `change` names the mistake, and `text` stands in for the node. */
export type Variant = readonly [change: string, text: string];
type Operator = (node: ts.Expression, checker: ts.TypeChecker) => Variant[];

const symmetric = (pairs: string): Map<string, string> =>
  new Map(
    pairs.split(', ').flatMap((pair) => {
      const [a, b] = pair.split(' ');
      return [[a, b] as const, [b, a] as const];
    }),
  );

const CONFUSED = symmetric(
  'left right, yes no, reader writer, from to, clock minus, a b, i j, these those, sends receives, ' +
    'S1 S2, T1 T2, m1 m2, ν1 ν2, Pi Pj, every some, union intersection, add subtract, ALWAYS NEVER',
);
const OPPOSITE = symmetric("true false, '!' '?', '<' '<=', '>' '>='");
const OTHER_OPERATORS: Partial<Record<string, string[]>> = {
  '<': ['<=', '>'],
  '<=': ['<', '>='],
  '>': ['>=', '<'],
  '>=': ['>', '<='],
  '===': ['!=='],
  '!==': ['==='],
  '&&': ['||'],
  '||': ['&&'],
};
const COMMUTATIVE =
  /^(equal|equivalent|same|match|spelledAlike$|agree$|add$|and$|multiply$|midpoint$)/;
const QUANTIFIER = /^(every|some|map|flatMap|filter|forEach|find|reduce|includes)$/;

/** Which elements a careless "for all" looks at. Each of them is right for a single element. */
const GLANCES = {
  'first only': 'k === 0',
  'last only': 'k === n - 1',
  'all but the first': 'k > 0 || n === 1',
  'all but the last': 'k < n - 1 || n === 1',
  'ends only': 'k === 0 || k === n - 1',
};

const replacedBy = (...texts: string[]): Variant[] => texts.map((text) => [text, text]);

const condition: Operator = (node) => {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    return operator === '&&' ? replacedBy('true') : operator === '||' ? replacedBy('false') : [];
  }
  const isTest =
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === node);
  return isTest ? replacedBy('true', 'false') : [];
};

const verdict: Operator = (node, checker) => {
  const isResult = ts.isReturnStatement(node.parent) || ts.isArrowFunction(node.parent);
  const isBoolean = isResult && checker.getTypeAtLocation(node).flags & ts.TypeFlags.Boolean;
  return isBoolean ? replacedBy('true', 'false') : [];
};

const comparison: Operator = (node) => {
  if (!ts.isBinaryExpression(node)) return [];
  const [left, operator, right] = [node.left, node.operatorToken, node.right].map((part) =>
    part.getText(),
  );
  const weaker = operator === '===' && right.endsWith('.length') ? ['<=', '>='] : [];
  return [...(OTHER_OPERATORS[operator] ?? []), ...weaker].map((other) => [
    other,
    `(${left}) ${other} (${right})`,
  ]);
};

const confusion: Operator = (node, checker) => {
  const opposite = OPPOSITE.get(node.getText());
  if (opposite) return replacedBy(opposite);
  if (ts.isIdentifier(node)) {
    const other = CONFUSED.get(node.text);
    const isInScope = other && checker.resolveName(other, node, ts.SymbolFlags.Value, true);
    return isInScope ? replacedBy(other) : [];
  }
  const access = ts.isCallExpression(node) ? node.expression : node;
  if (!ts.isPropertyAccessExpression(access)) return [];
  const other = CONFUSED.get(access.name.text);
  if (!other || !checker.getTypeAtLocation(access.expression).getProperty(other)) return [];
  const rest = node.getText().slice(access.getWidth());
  return [[other, `${access.expression.getText()}.${other}${rest}`]];
};

const call: Operator = (node, checker) => {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return [];
  const name = node.expression.getText();
  const [first, second] = node.arguments.map((argument) => argument.getText());
  const types = node.arguments.map((argument) => checker.getTypeAtLocation(argument));
  const variants: Variant[] = [];
  if (name.endsWith('.at')) variants.push(['other end', `${name}(-1 - (${first}))`]);
  if (!ts.isIdentifier(node.expression)) return variants;
  if (types[0] === checker.getTypeAtLocation(node)) variants.push(['not applied', first]);
  if (types.length === 2 && types[0] === types[1] && !COMMUTATIVE.test(name))
    variants.push(['swapped', `${name}(${second}, ${first})`]);
  if (name === 'resetClocks')
    variants.push(['every clock', `${name}(${first}, [...${first}.keys(), ...${second}])`]);
  return variants;
};

const quantifier: Operator = (node, checker) => {
  const { parent } = node;
  const isRange =
    (ts.isForOfStatement(parent) && parent.expression === node) ||
    (ts.isPropertyAccessExpression(parent) && QUANTIFIER.test(parent.name.text)) ||
    ts.isSpreadElement(parent) ||
    /\.(resets|queue|letters)$/.test(ts.isCallExpression(parent) ? node.getText() : '');
  if (!isRange || checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike) return [];
  // `[...xs].some(…)` ranges over xs, which is mutated where it is spread.
  if (ts.isArrayLiteralExpression(node) && node.elements.length === 1) return [];
  const isPair = ts.isArrayLiteralExpression(node) && node.elements.length === 2;
  return Object.entries(GLANCES)
    .slice(0, isPair ? 2 : undefined)
    .map(([name, test]) => [
      name,
      `[...${node.getText()}].filter((_, k, { length: n }) => ${test})`,
    ]);
};

const field: Operator = (node) => {
  if (!ts.isObjectLiteralExpression(node) || !node.properties.some(ts.isSpreadAssignment))
    return [];
  const without = (dropped: ts.Node): string =>
    node.properties.flatMap((other) => (other === dropped ? [] : other.getText())).join();
  return node.properties.flatMap((property): Variant[] =>
    property.name ? [[`${property.name.getText()} kept`, `{ ${without(property)} }`]] : [],
  );
};

const order: Operator = (node) => {
  if (!ts.isArrayLiteralExpression(node) || node.elements.length !== 2) return [];
  const [first, last] = node.elements;
  const isAppend = ts.isSpreadElement(first) && !ts.isSpreadElement(last);
  return isAppend ? [['at the front', `[${last.getText()}, ${first.getText()}]`]] : [];
};

const statement: Operator = (node) =>
  ts.isExpressionStatement(node.parent) ? [['dropped', 'undefined']] : [];

const OPERATORS = [condition, verdict, comparison, confusion, call, quantifier, field, order];

export function variantsOf(node: ts.Expression, checker: ts.TypeChecker): Variant[] {
  return [...OPERATORS, statement].flatMap((operator) => operator(node, checker));
}
