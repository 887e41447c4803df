// fast-check shrinks what it drew. This shrinks the question itself, and can lift out any part of it.

const SIMPLEST: Readonly<Partial<Record<string, unknown>>> = {
  continuation: { kind: 'end' },
  payload: { kind: 'sort', name: 'None' },
  next: { kind: 'stop' },
};
const GUARD_KINDS = ['compare', 'not', 'and', 'or'];

/** Each JSON value that is one step simpler. Many are no valid question, and the caller skips those. */
export function* simplifications(json: unknown, key = ''): Generator {
  if (typeof json !== 'object' || json === null) return;
  if (Array.isArray(json)) {
    for (const i of json.keys()) yield json.toSpliced(i, 1);
    for (const [i, item] of json.entries())
      for (const less of simplifications(item)) yield json.with(i, less);
    return;
  }
  const node = json as Record<string, unknown>;
  if (SIMPLEST[key]) yield SIMPLEST[key];
  if (GUARD_KINDS.includes(node.kind as string)) yield { kind: 'true' };
  for (const part of ['operand', 'operands', 'body', 'next', 'yes', 'no']) {
    if (node[part]) yield* [node[part]].flat();
  }
  for (const [field, value] of Object.entries(node)) {
    for (const less of simplifications(value, field)) yield { ...node, [field]: less };
  }
}
