// The canonical layout of a file. The recursion goes through loops and not `map`, whose frames would
// overflow the stack before the nesting limit.
import type { Position } from '../../support/errors.js';
import { NONE, typesIn } from '../../terms/syntax-tree.js';
import { expandLeniently, type Overrides } from '../expand/expand-file.js';
import { printExpression } from '../expand/expression.js';
import { Faults, throwFirst } from '../expand/faults.js';
import { instanceName } from '../expand/instances.js';
import { readChoices, type Choices } from '../expand/read-choices.js';
import { writtenTypesIn } from '../expand/written-parts.js';
import { validateProcess } from '../link/validate-process.js';
import { nothingSeen, validate } from '../link/validate-types.js';
import { parse } from '../parse/parse.js';
import type {
  WrittenClause,
  WrittenDeclaration,
  WrittenFile,
  WrittenGuard,
  WrittenOption,
  WrittenProcess,
  WrittenType,
} from '../parse/tree.js';
import { optionPieces, printFile } from '../print/print-types.js';
import { commentaryOf } from './comments.js';
import { EDGE, group, indent, LINE, Page, plain, widthOf, type Piece } from './page-layout.js';
import { afterOf, headOf, patternOf, printClause, printWrittenGuard } from './spelling.js';

/** The text laid out anew, with its comments and the blank lines between its declarations. */
export function formatText(text: string, choices: Choices = {}): string {
  const file = parse(text);
  const overrides = readChoices(choices);
  const meaning = meaningOf(file, overrides);
  const laid = laidOut(file);
  if (meaningOf(parse(laid), overrides) !== meaning)
    throw new Error('the layout changed the meaning');
  return laid;
}

/** Throws the errors of the text. A part of a protocol may be laid out, so it is not linked. */
function meaningOf(written: WrittenFile, overrides: Overrides): string {
  const faults = new Faults();
  const { file } = expandLeniently(written, overrides, faults, { isClosed: !written.isPlain });
  const seen = nothingSeen();
  for (const one of file.declarations) {
    faults.attempt(one, () => {
      validate(typesIn(one), seen);
      if (one.kind === 'process') validateProcess(one.process);
    });
  }
  throwFirst([...written.errors, ...faults.errors]);
  return printFile(file);
}

function laidOut(file: WrittenFile): string {
  const commentary = commentaryOf(file);
  const start = (at: Pick<Position, 'line'> | undefined, head: string): Start => ({
    kind: 'start',
    comments: at ? commentary.takeBefore(at) : [],
    head: head.length,
  });

  /** A comment that was inside the braces stays there, even after the last item. */
  function braces<Item>(
    { endLine }: Position,
    items: readonly Item[],
    lay: (item: Item) => Piece,
  ): Piece {
    const inside: Piece[] = [];
    for (const item of items) inside.push(inside.length > 0 ? ',' : '', LINE, lay(item));
    const last = start({ line: endLine as number }, '');
    return group(['{', indent(inside), last.comments.length > 0 ? last : '', LINE, '}']);
  }

  function option(one: WrittenOption): Piece {
    const { direction, label, payload, timing, continuation, start: from, end, at } = one;
    const range = { start: from, end, at };
    const pieces = optionPieces<WrittenType, WrittenGuard>(
      {
        direction,
        label: label.name,
        payload: payload ?? NONE,
        guard: timing?.guard ?? { kind: 'true', ...range },
        resets: timing?.resets?.clocks.map(({ name }) => name) ?? [],
        continuation: continuation ?? { kind: 'end', ...range },
      },
      printWrittenGuard,
    );
    const head = pieces.filter((piece) => typeof piece === 'string').join('');
    const laid: Piece[] = [start(one.at, head)];
    for (const piece of pieces) laid.push(typeof piece === 'string' ? piece : type(piece));
    return plain(laid);
  }

  function type(whole: WrittenType): Piece {
    const laid: Piece[] = [];
    let S = whole;
    for (; S.kind === 'rec'; S = S.body) {
      laid.push(start(S.at, `rec ${S.variable.name} .`), `rec ${S.variable.name} . `);
    }
    if (S.kind === 'end') laid.push('end');
    else if (S.kind === 'name') laid.push(start(S.at, S.name), S.name);
    else if (S.kind === 'call') {
      const call = `${S.name.name}(${S.values.map(printExpression).join(', ')})`;
      laid.push(start(S.at, call), call);
    } else if (S.kind === 'if') {
      const test = `if ${printWrittenGuard(S.test)} then`;
      const opening = start(S.at, test);
      const branches = group([test, indent([LINE, type(S.yes)]), LINE, 'else ', type(S.no)]);
      laid.push(unbroken(opening, indent([branches])));
    } else if (S.kind === 'dual') laid.push(start(S.at, 'dual('), 'dual(', type(S.operand), ')');
    else if (S.options.length === 1) laid.push(option(S.options[0]));
    else laid.push(start(S.at, ''), braces(S.at, S.options, option));
    return plain(laid);
  }

  function tight(P: WrittenProcess | null): Piece {
    return P?.kind === 'par' ? group(['(', indent([EDGE, process(P)]), EDGE, ')']) : process(P);
  }

  function process(P: WrittenProcess | null): Piece {
    if (!P || P.kind === 'stop') return '0';
    if (P.kind === 'par') {
      return group(
        threadsOf(P).flatMap((part, i) => (i > 0 ? [LINE, '| ', process(part)] : [process(part)])),
      );
    }
    const head = headOf(P);
    const opening = start(P.at, head);
    if (P.kind === 'if') {
      const yes = indent([LINE, tight(P.yes)]);
      return unbroken(opening, group([head.trimEnd(), yes, LINE, 'else ', tight(P.no)]));
    }
    if (P.kind === 'def') {
      const body = indent([LINE, process(P.body)]);
      return plain([unbroken(opening, group([head.trimEnd(), body, LINE, 'in '])), tight(P.next)]);
    }
    if (P.kind !== 'receive') return plain([opening, head, 'next' in P ? tight(P.next) : '']);
    if (P.branches.length === 1 && !P.timeout)
      return plain([opening, head, tight(P.branches[0].next)]);
    const branches = braces(file.locate(P.braces ?? P), P.branches, (b) =>
      plain([start(b.at, ''), `${patternOf(b)}: `, process(b.next)]),
    );
    const timeout = P.timeout
      ? [
          ' ',
          unbroken(start(undefined, ''), plain([`${afterOf(P.timeout)}: `, tight(P.timeout.next)])),
        ]
      : [];
    return plain([opening, head.slice(0, -1), branches, ...timeout]);
  }

  function clause(one: WrittenClause, i: number): Piece {
    const text = (i === 0 ? 'with ' : '') + printClause(one);
    return plain([i === 0 ? ' ' : ', ', start(one.at, text), text]);
  }

  function declaration(declared: WrittenDeclaration): Piece {
    const { kind, name } = declared;
    if (kind === 'const') return `const ${name} = ${printExpression(declared.value)}`;
    if (kind === 'template')
      return plain([
        `type ${name}(${declared.parameters.map((word) => word.name).join(', ')}) = `,
        type(declared.type),
      ]);
    if (kind === 'instance')
      return plain([`type ${instanceName(name, declared.values)} = `, type(declared.type)]);
    if (kind !== 'process') {
      const sides = writtenTypesIn(declared).flatMap((S, i) => [i > 0 ? ' | ' : '', type(S)]);
      const clauses = kind === 'system' ? declared.clauses.map(clause) : [];
      return plain([file.bare ? '' : `${kind} ${name} = `, ...sides, ...clauses]);
    }
    const claim = declared.claim
      ? [' : ', type(declared.claim.type), ` on ${declared.claim.endpoint.name}`]
      : [];
    return plain([
      `process ${name}`,
      ...claim,
      ' =',
      group([indent([LINE, process(declared.process)])]),
    ]);
  }

  const page = new Page();
  for (const declared of file.declarations) {
    page.breakWith(commentary.takeBefore(declared.at));
    if (commentary.isAfterBlank(declared.at)) page.blankLine();
    page.write(declaration(declared));
  }
  page.breakWith(commentary.takeBefore());
  return page.text;
}

type Start = Extract<Piece, { kind: 'start' }>;

/** The piece starts a new line unless all of it fits on this one. */
function unbroken(opening: Start, piece: Piece): Piece {
  return plain([{ ...opening, head: widthOf(piece) }, piece]);
}

function threadsOf(P: WrittenProcess): WrittenProcess[] {
  return P.kind === 'par' ? [...threadsOf(P.left), ...threadsOf(P.right)] : [P];
}
