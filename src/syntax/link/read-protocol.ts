import { InputError } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import { suggestion } from '../../support/suggest.js';
import type { Process } from '../../terms/process.js';
import {
  typesIn,
  type DeclarationOf,
  type FileSyntax,
  type TypeSyntax,
} from '../../terms/syntax-tree.js';
import type { Name, Type } from '../../terms/type.js';
import { withEveryError } from './every-error.js';
import { expandFile, type Expansion } from '../expand/expand-file.js';
import { readChoices, type Choices } from '../expand/read-choices.js';
import { checkGuarded } from './guarded-recursion.js';
import { linkProcesses } from './link-processes.js';
import { ENDINGS, link, linkType, unbound, type LookUp } from './link-types.js';
import { parseAsWritten, parseTypeSyntax } from '../parse/parse.js';
import { checkRunnable } from './runnable.js';
import type { Slip } from './slips.js';
import { validate } from './validate-types.js';

export type Declaration = DeclarationOf<Type> & {
  /** Whether it is judged on its own, and not only as a part of another. */
  readonly judged: boolean;
};

/** Reads a `.toast` text into its declarations, in order. A bare type or system takes `bareName`. */
export function parseProtocol(text: string, bareName?: string): Declaration[] {
  return readProtocol(text, bareName).declarations;
}

/** The same, with what in the text is valid but looks like a slip. */
export function readProtocol(text: string, bareName?: string, choices: Choices = {}): Protocol {
  return withEveryError(text, (mended) => readOnce(mended, bareName, choices));
}

interface Protocol {
  declarations: Declaration[];
  slips: Slip[];
  expansion?: Expansion;
}

function readOnce(text: string, bareName: string | undefined, choices: Choices): Protocol {
  const { isPlain, tree } = parseAsWritten(text, bareName);
  if (isPlain) return { slips: slipsIn(tree), declarations: linkFile(tree) };
  const expansion = expandFile(tree, readChoices(tree.bare ? {} : choices));
  const { file, parts } = expansion;
  const slips = [...expansion.slips, ...slipsIn(file)];
  return { declarations: linkFile(file, parts), slips, expansion };
}

function slipsIn({ bare, declarations }: FileSyntax): Slip[] {
  const types = bare ? [] : declarations.filter(({ kind }) => kind === 'type');
  return validate(
    declarations.flatMap(typesIn),
    types.map(({ name }) => name),
  );
}

/** Reads one closed type. */
export function parseType(text: string): Type {
  return linkType(parseTypeSyntax(text));
}

/** Reads one closed process. */
export function parseClosedProcess(text: string): Process {
  const [declared, ...more] = parseProtocol(`process main = ${text}`);
  if (declared.kind === 'process' && more.length === 0) return declared.process;
  throw new InputError('syntax', 'this is more than one process');
}

/** `parts` are types that count as used by another, though the expanded text may not show it. */
function linkFile({ declarations, bare }: FileSyntax, parts?: Iterable<string>): Declaration[] {
  const declared = indexByName(declarations);

  const types = new Map<string, Type>();
  const lookUp: LookUp = (tree, variables) => {
    const target = bare ? undefined : declared.get(tree.name);
    if (!target) return unbound(tree, [...variables, ...(bare ? [] : declared.keys())]);
    if (target.kind === 'type') return () => types.get(tree.name) as Type;
    throw new InputError('unbound-name', `"${tree.name}" is a ${target.kind}, not a type`, tree.at);
  };

  const processes = linkProcesses(
    new Map(declarations.flatMap((d) => (d.kind === 'process' ? [[d.name, d.process]] : []))),
    (name, known, at) => {
      const kind = declared.get(name)?.kind;
      const why = kind ? `it is a ${kind}` : 'no "def" binds it and no process is declared with it';
      const note = ENDINGS.test(name) ? '; a process ends with "0"' : suggestion(name, known);
      throw new InputError('unbound-name', `unbound name "${name}": ${why}${note}`, at);
    },
  );

  const names: Name[] = [];
  const uses = new Map<string, string[]>();
  const linked = declarations.map((declaration): DeclarationOf<Type> => {
    const linkPart = (tree: TypeSyntax): Type => link(tree, lookUp, names);
    if (declaration.kind === 'system') {
      return {
        ...declaration,
        left: linkPart(declaration.left),
        right: linkPart(declaration.right),
      };
    }
    if (declaration.kind === 'process') {
      const { name, claim } = declaration;
      const process = processes.bodies.get(name) as Process;
      return { ...declaration, process, claim: claim && { ...claim, type: linkPart(claim.type) } };
    }
    const first = names.length;
    const type = linkPart(declaration.type);
    const used = names.slice(first).flatMap(({ name, declared }) => (declared ? [name] : []));
    uses.set(declaration.name, used);
    return { kind: 'type', name: declaration.name, type, at: declaration.at };
  });

  const { cyclic, judged } = classify(uses, parts);
  const entries = classify(processes.uses).judged;
  const result = linked.map((declaration): Declaration => {
    if (declaration.kind === 'system') return { ...declaration, judged: true };
    if (declaration.kind === 'process') {
      const isJudged = declaration.claim !== null || entries.has(declaration.name);
      if (isJudged) checkRunnable(declaration.process, declaration.claim?.endpoint);
      return { ...declaration, judged: isJudged };
    }
    const { name, type: body, at } = declaration;
    // A cycle of declarations means a `rec`, so each choice that can come back gets a binder.
    const needsBinder = cyclic.has(name) && body.kind === 'choice';
    const type: Type = needsBinder ? { kind: 'rec', variable: name, body } : body;
    types.set(name, type);
    return { kind: 'type', name, type, at, judged: judged.has(name) };
  });
  checkGuarded(names);
  return result;
}

function indexByName(
  declarations: FileSyntax['declarations'],
): Map<string, DeclarationOf<TypeSyntax>> {
  const declared = new Map<string, DeclarationOf<TypeSyntax>>();
  for (const declaration of declarations) {
    const { name, at } = declaration;
    const first = declared.get(name);
    if (first) {
      const message = `duplicate declaration of "${name}": the first is on line ${first.at?.line}`;
      throw new InputError('duplicate-declaration', message, at);
    }
    declared.set(name, declaration);
  }
  return declared;
}

/** The declarations that lie on a cycle, and the first of each component that no other one uses. */
function classify(
  uses: ReadonlyMap<string, string[]>,
  parts: Iterable<string> = [],
): {
  cyclic: Set<string>;
  judged: Set<string>;
} {
  const componentOf = components(uses.keys(), (name) => uses.get(name) ?? []);
  const cyclic = new Set<string>();
  const covered = new Set<unknown>(Array.from(parts, (name) => componentOf.get(name)));
  for (const [user, used] of uses) {
    for (const name of used) {
      if (componentOf.get(name) === componentOf.get(user)) cyclic.add(name);
      else covered.add(componentOf.get(name));
    }
  }
  const judged = new Set<string>();
  for (const name of uses.keys()) {
    if (!covered.has(componentOf.get(name))) judged.add(name);
    covered.add(componentOf.get(name));
  }
  return { cyclic, judged };
}
