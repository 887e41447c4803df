// A whole `.toast` file in JSON. spec/reference/json-formats.md describes it.
import { z } from 'zod';
import { printableJson } from '../../src/render/excerpt.js';
import { say, wording } from '../../src/support/diagnostic.js';
import { LimitError } from '../../src/support/errors.js';
import { LIMITS } from '../../src/support/input-limits.js';
import { printFile, printTypeSyntax } from '../../src/syntax/print/print-types.js';
import { printProcess } from '../../src/terms/process-spelling.js';
import type { DeclarationOf, FileSyntax, TypeSyntax } from '../../src/terms/syntax-tree.js';
import { converted, number } from './number-json.js';
import { FORMAT_1, readJson, writeValue } from './read-json.js';
import { labelName, name, orInstance, processTree, typeTree } from './tree-json.js';

/** The tree is what counts. The text is for the reader. */
function withText<Tree>(tree: z.ZodType<Tree>, print: (tree: Tree) => string): z.ZodType<Tree> {
  return converted(
    z.object({ text: z.string().optional(), tree }),
    (both) => both.tree,
    (value) => ({ text: print(value), tree: value }),
  );
}

const type = withText(typeTree, printTypeSyntax);

const declaration: z.ZodType<DeclarationOf<TypeSyntax>> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('type'), name: z.string(), type }),
  z.object({
    kind: z.literal('system'),
    name: z.string(),
    left: type,
    right: type,
    latency: z.object({ min: number, max: number }).optional(),
    never: z.array(labelName).readonly().optional(),
  }),
  z.object({
    kind: z.literal('process'),
    name,
    claim: z.object({ type, endpoint: name }).nullable(),
    process: withText(processTree, (P) => printProcess(P)),
  }),
]);

const typeName = orInstance(name);

const file = z
  .object({
    format: FORMAT_1,
    bare: z.boolean().default(false),
    declarations: z.array(declaration),
  })
  .refine(
    ({ bare, declarations }) =>
      bare
        ? declarations.length === 1
        : declarations.every(
            (one) => (one.kind === 'type' ? typeName : name).safeParse(one.name).success,
          ),
    wording(say('bad-declaration-name')),
  );

export function fileToJson({ bare, declarations }: FileSyntax): string {
  const json = printableJson(
    JSON.stringify(writeValue({ format: 1, bare, declarations: [...declarations] }, file)),
  );
  if (new TextEncoder().encode(json).length < LIMITS.fileSize) return json;
  throw new LimitError(say('json-file-limit', { limit: LIMITS.fileSize }));
}

/** The `.toast` text of a file in JSON, or of one type as a vector has it; and a bare type's name. */
export function textOfJson(json: string): { text: string; bareName?: string } {
  const schemaFor = (value: unknown): z.ZodType<FileSyntax | TypeSyntax> => {
    const has = (field: string): boolean =>
      typeof value === 'object' && value !== null && field in value;
    if (has('tree')) return type;
    return has('kind') ? typeTree : file;
  };
  const read = readJson(json, schemaFor, 'syntax', 'a protocol');
  if ('kind' in read) return { text: printTypeSyntax(read) };
  return { text: printFile(read), bareName: read.bare ? read.declarations[0].name : undefined };
}
