// Guards, types and processes as JSON trees. They are the trees of the parser, less their places.
import { z } from 'zod';
import { say, wording } from '../../src/support/diagnostic.js';
import { InputError } from '../../src/support/errors.js';
import { parseTypeSyntax } from '../../src/syntax/expand/parse-trees.js';
import type { Process } from '../../src/terms/process.js';
import type { TypeSyntax } from '../../src/terms/syntax-tree.js';
import type { Guard } from '../../src/time/guard.js';
import { number } from './number-json.js';

const NAME = /^[\p{L}\p{M}\p{N}_'′″\p{Join_Control}]+$/u;

const NOT_A_NAME = wording(say('not-a-name-in-json'));

/** A name cannot hold anything that would read as syntax once the tree is printed. */
export const name = z.string().refine((text) => NAME.test(text), NOT_A_NAME);

/** A name, or a longer spelling that the parser reads back from `!label<sort>` as it stands. */
function spelling(what: 'label' | 'sort'): z.ZodType<string> {
  const readsBack = (text: string): boolean => {
    try {
      const tree = parseTypeSyntax(what === 'label' ? `!${text}` : `!a<${text}>`);
      if (tree.kind !== 'choice') return false;
      const [{ label, payload }] = tree.options;
      return text === (what === 'label' ? label : payload.kind === 'sort' && payload.name);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  return z.string().refine((text) => NAME.test(text) || readsBack(text), NOT_A_NAME);
}

export const labelName = spelling('label');
export const sortName = spelling('sort');

/** A name where one of these words, or a number, would read as something else. */
function nameBut(...words: string[]): z.ZodType<string> {
  return name.refine(
    (text) => !words.includes(text) && !/^\d/.test(text),
    wording(say('reserved-name-in-json')),
  );
}

const NUMBER = String.raw`-?\d+(?:[./]\d+)?`;
const ARGUMENTS = new RegExp(String.raw`(?<=.)\(${NUMBER}(?:, ${NUMBER})*\)$`);

/** A name, or that of an instance: `Wait(2, 1/3)`. */
export function orInstance(plain: z.ZodType<string>): z.ZodType<string> {
  return z.string().superRefine((text, context) => {
    for (const { message } of plain.safeParse(text.replace(ARGUMENTS, '')).error?.issues ?? [])
      context.addIssue({ code: 'custom', message });
  });
}

function list<Item extends z.ZodType>(item: Item, least = 0): z.ZodType<readonly z.output<Item>[]> {
  return least > 0 ? z.array(item).min(least) : z.array(item);
}

function node<const Kind extends string, Fields extends z.ZodRawShape>(
  kind: Kind | readonly Kind[],
  fields: Fields,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & Fields> {
  return z.object({ kind: z.literal([kind].flat() as Kind[]), ...fields });
}

export const guardTree: z.ZodType<Guard> = z
  .lazy(() =>
    z.discriminatedUnion('kind', [
      node('true', {}),
      node('false', {}),
      node('compare', {
        clock: name,
        minus: name.optional(),
        operator: z.enum(['<', '<=', '=', '!=', '>=', '>']),
        constant: number,
      }),
      node('not', { operand: guardTree }),
      node(['and', 'or'], { operands: list(guardTree, 2) }),
    ]),
  )
  .meta({ id: 'GuardTree' });

export const typeTree: z.ZodType<TypeSyntax> = z
  .lazy(() =>
    z.discriminatedUnion('kind', [
      node('end', {}),
      node('choice', {
        options: list(
          z.object({
            direction: z.enum(['!', '?']),
            label: labelName,
            payload: payloadTree,
            guard: guardTree,
            resets: list(name),
            continuation: typeTree,
          }),
          1,
        ),
      }),
      node('rec', { variable: name, body: typeTree }),
      node('name', { name: orInstance(nameBut('end')) }),
      node('dual', { operand: typeTree }),
    ]),
  )
  .meta({ id: 'TypeTree' });

export const payloadTree = z
  .discriminatedUnion('kind', [
    node('sort', { name: sortName }),
    node('session', { guard: guardTree, type: typeTree }),
  ])
  .meta({ id: 'PayloadTree' });

const DATUM = /^(?:[^\s"<>(),;]+(?:[<[][^\s"();]*[>\]])?\()?(?:[-\w./]*|"(?:[^"\\\r\n]|\\.)*")\)?$/;

const value = z.discriminatedUnion('kind', [
  node('datum', { sort: sortName, text: z.string().regex(DATUM) }),
  node('name', { name: nameBut('true', 'false') }),
]);
const linear = z.object({
  constant: number,
  terms: list(z.object({ factor: number, timer: name })),
});

export const processTree: z.ZodType<Process> = z
  .lazy(() => {
    const next = processTree;
    const others = { timers: list(name), endpoints: list(name) };
    return z.discriminatedUnion('kind', [
      node('stop', {}),
      node('error', {}),
      node('set', { timer: name, next }),
      node('send', { endpoint: name, label: labelName, value, next }),
      node('receive', {
        endpoint: name,
        branches: list(z.object({ label: labelName, binder: name.nullable(), next }), 1),
        timeout: z.object({ after: linear.nullable(), inclusive: z.boolean(), next }).nullable(),
      }),
      node('if', { guard: guardTree, yes: next, no: next }),
      node('vague-delay', { guard: guardTree, next }),
      node('delay', { duration: number, next }),
      node('def', {
        definition: z.object({
          name,
          parameters: z.object({ values: list(name), ...others }),
          body: next,
        }),
        next,
      }),
      node('call', {
        name: nameBut('error'),
        actual: z.object({ values: list(value), ...others }),
      }),
      node('new', { ends: z.tuple([name, name]), next }),
      node('par', { left: next, right: next }),
    ]);
  })
  .meta({ id: 'ProcessTree' });
