// The values of the theory in JSON, read into the form that the rules take.
import { z } from 'zod';
import { say } from '../../src/support/diagnostic.js';
import { InputError } from '../../src/support/errors.js';
import { parseGuard } from '../../src/syntax/expand/parse-trees.js';
import { linkType } from '../../src/syntax/link/link-types.js';
import { parseClosedProcess, parseType } from '../../src/syntax/link/read-protocol.js';
import { printType } from '../../src/syntax/print/print-types.js';
import { readBack } from '../../src/syntax/print/read-back.js';
import { printProcess } from '../../src/terms/process-spelling.js';
import type { Payload } from '../../src/terms/type.js';
import { printGuard } from '../../src/time/print-guard.js';
import { converted, valuation } from './number-json.js';
import { delayStep } from './step-json.js';
import { guardTree, labelName, payloadTree, processTree, typeTree } from './tree-json.js';

interface Spellings<Tree, Value> {
  readonly fromText: (text: string) => Value;
  readonly fromTree: (tree: Tree) => Value;
  readonly toText: (value: Value) => string;
  readonly toTree: (value: Value) => Tree;
}

/** `{ text, tree }`. Both are written, and either is enough to read. */
function spelled<Tree, Value>(
  id: string,
  trees: z.ZodType<Tree>,
  ways: Spellings<Tree, Value>,
): z.ZodType<Value> {
  return converted(
    z.object({ text: z.string().optional(), tree: trees.optional() }),
    ({ text, tree }) => {
      if (tree !== undefined) return ways.fromTree(tree);
      if (text !== undefined) return ways.fromText(text);
      throw new InputError('syntax', say('no-text-or-tree'));
    },
    (value) => ({ text: ways.toText(value), tree: ways.toTree(value) }),
  ).meta({ id });
}

const itself = <Value>(value: Value): Value => value;

export const guard = spelled('Guard', guardTree, {
  fromText: parseGuard,
  fromTree: itself,
  toText: printGuard,
  toTree: itself,
});

export const type = spelled('Type', typeTree, {
  fromText: parseType,
  fromTree: linkType,
  toText: printType,
  toTree: readBack,
});

export const process = spelled('Process', processTree, {
  fromText: parseClosedProcess,
  fromTree: (tree) => parseClosedProcess(printProcess(tree)),
  toText: (P) => printProcess(P),
  toTree: itself,
});

const payload = converted(
  payloadTree,
  (T): Payload => (T.kind === 'sort' ? T : { ...T, type: linkType(T.type) }),
  (T) => (T.kind === 'sort' ? T : { ...T, type: readBack(T.type) }),
);

const message = z.object({ label: labelName, payload }).meta({ id: 'Message' });
const messages: z.ZodType<readonly z.output<typeof message>[]> = z.array(message);

export const configuration = z.object({ valuation, type }).meta({ id: 'Configuration' });
export const side = z.object({ valuation, type, queue: messages }).meta({ id: 'Side' });
export const system = z.object({ left: side, right: side }).meta({ id: 'System' });

export const label = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.enum(['send', 'receive']), message }),
    delayStep,
    z.object({ kind: z.literal('silent') }),
  ])
  .meta({ id: 'Label' });
