// The canonical layout of a file. The recursion goes through loops and not `map`, whose frames would
// overflow the stack before the nesting limit.
import type { Position } from '../../support/errors.js';
import { piecesOf, printAfter, printPattern } from '../../terms/process-spelling.js';
import type { Process } from '../../terms/process.js';
import { typesIn } from '../../terms/syntax-tree.js';
import type { Guard } from '../../time/guard.js';
import { printGuard } from '../../time/print-guard.js';
import { withEveryError } from '../link/every-error.js';
import { expandFile, instanceName } from '../expand/expand-file.js';
import { printExpression } from '../expand/expression.js';
import { writtenTypesIn } from '../expand/survey.js';
import {
  type WrittenDeclaration,
  type WrittenFile,
  type WrittenOption,
  type WrittenType,
} from '../expand/written-tree.js';
import { parseAsWritten, parseFile, parseWrittenFile } from '../parse/parse.js';
import { optionPieces, printFile } from '../print/print-types.js';
import { readChoices, type Choices } from '../expand/read-choices.js';
import { printWrittenGuard, sameTrees, writtenAfter, writtenHead } from './written-spelling.js';
import { validateProcess } from '../link/validate-process.js';
import { validate } from '../link/validate-types.js';
import { commentaryOf } from './comments.js';
import { EDGE, group, indent, LINE, Page, plain, widthOf, type Piece } from './page-layout.js';

const WRITTEN = { guard: printWrittenGuard, head: writtenHead, after: writtenAfter };
const PLAIN: typeof WRITTEN = {
  guard: (δ) => printGuard(δ as Guard),
  head: (P) => piecesOf(P)[0] as string,
  after: printAfter,
};

/** The text laid out anew, with its comments and the blank lines between its declarations. */
export function formatText(text: string, choices: Choices = {}): string {
  return withEveryError(text, (mended) => laidOut(mended, choices));
}

function laidOut(text: string, choices: Choices): string {
  const { isPlain, tree } = parseAsWritten(text);
  const meaning = isPlain ? tree : expandFile(tree, readChoices(choices)).file;
  validate(meaning.declarations.flatMap(typesIn));
  for (const one of meaning.declarations) if (one.kind === 'process') validateProcess(one.process);
  // The two trees differ only in their guards and times, which the spelling sees to.
  const file = tree as WrittenFile;
  const spelling = isPlain ? PLAIN : WRITTEN;
  const commentary = commentaryOf(text);
  const start = (at: Pick<Position, 'line'> | undefined, head: string): Start => ({
    kind: 'start',
    comments: at ? commentary.takeBefore(at) : [],
    head: head.length,
  });

  /** A comment that was inside the braces stays there, even after the last item. */
  function braces<Item>(
    at: Position | undefined,
    items: readonly Item[],
    lay: (item: Item) => Piece,
  ): Piece {
    const closing = at && commentary.closing(at);
    const inside: Piece[] = [];
    for (const item of items) inside.push(inside.length > 0 ? ',' : '', LINE, lay(item));
    const last = start(closing, '');
    return group(['{', indent(inside), last.comments.length > 0 ? last : '', LINE, '}']);
  }

  function option(one: WrittenOption): Piece {
    const pieces = optionPieces(one, spelling.guard);
    const head = pieces.filter((piece) => typeof piece === 'string').join('');
    const laid: Piece[] = [start(one.at, head)];
    for (const piece of pieces) laid.push(typeof piece === 'string' ? piece : type(piece));
    return plain(laid);
  }

  function type(whole: WrittenType): Piece {
    const laid: Piece[] = [];
    let S = whole;
    for (; S.kind === 'rec'; S = S.body) {
      laid.push(start(S.at, `rec ${S.variable} .`), `rec ${S.variable} . `);
    }
    if (S.kind === 'end') laid.push('end');
    else if (S.kind === 'name') laid.push(start(S.at, S.name), S.name);
    else if (S.kind === 'call') {
      const call = `${S.name}(${S.values.map(printExpression).join(', ')})`;
      laid.push(start(S.at, call), call);
    } else if (S.kind === 'if') {
      const test = `if ${spelling.guard(S.test)} then`;
      const opening = start(S.at, test);
      const branches = group([test, indent([LINE, type(S.yes)]), LINE, 'else ', type(S.no)]);
      laid.push(unbroken(opening, indent([branches])));
    } else if (S.kind === 'dual') laid.push(start(S.at, 'dual('), 'dual(', type(S.operand), ')');
    else if (S.options.length === 1) laid.push(option(S.options[0]));
    else laid.push(start(S.at, ''), braces(S.at, S.options, option));
    return plain(laid);
  }

  function tight(P: Process): Piece {
    return P.kind === 'par' ? group(['(', indent([EDGE, process(P)]), EDGE, ')']) : process(P);
  }

  function process(P: Process): Piece {
    if (P.kind === 'stop') return '0';
    if (P.kind === 'par') {
      return group(
        threadsOf(P).flatMap((part, i) => (i > 0 ? [LINE, '| ', process(part)] : [process(part)])),
      );
    }
    const head = spelling.head(P);
    const opening = start(P.at, head);
    if (P.kind === 'if') {
      const yes = indent([LINE, tight(P.yes)]);
      return unbroken(opening, group([head.trimEnd(), yes, LINE, 'else ', tight(P.no)]));
    }
    if (P.kind === 'def') {
      const body = indent([LINE, process(P.definition.body)]);
      return plain([unbroken(opening, group([head.trimEnd(), body, LINE, 'in '])), tight(P.next)]);
    }
    if (P.kind !== 'receive') return plain([opening, head, 'next' in P ? tight(P.next) : '']);
    if (P.branches.length === 1 && !P.timeout)
      return plain([opening, head, tight(P.branches[0].next)]);
    const branches = braces(P.at, P.branches, (b) =>
      plain([start(b.at, ''), `${printPattern(b)}: `, process(b.next)]),
    );
    const timeout = P.timeout
      ? [
          ' ',
          unbroken(
            start(undefined, ''),
            plain([`${spelling.after(P.timeout)}: `, tight(P.timeout.next)]),
          ),
        ]
      : [];
    return plain([opening, head.slice(0, -1), branches, ...timeout]);
  }

  function declaration(declared: WrittenDeclaration): Piece {
    const { kind, name } = declared;
    if (kind === 'const') return `const ${name} = ${printExpression(declared.value)}`;
    if (kind === 'template')
      return plain([`type ${name}(${declared.parameters.join(', ')}) = `, type(declared.type)]);
    if (kind === 'instance')
      return plain([`type ${instanceName(name, declared.values)} = `, type(declared.type)]);
    if (kind !== 'process') {
      const sides = writtenTypesIn(declared).flatMap((S, i) => [i > 0 ? ' | ' : '', type(S)]);
      return plain([file.bare ? '' : `${kind} ${name} = `, ...sides]);
    }
    const claim = declared.claim
      ? [' : ', type(declared.claim.type), ` on ${declared.claim.endpoint}`]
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
    if (declared.at && commentary.isAfterBlank(declared.at)) page.blankLine();
    page.write(declaration(declared));
  }
  page.breakWith(commentary.takeBefore());
  if (
    isPlain
      ? printFile(parseFile(page.text)) !== printFile(tree)
      : !sameTrees(parseWrittenFile(page.text), tree)
  )
    throw new Error('the layout changed the meaning');
  return page.text;
}

type Start = Extract<Piece, { kind: 'start' }>;

/** The piece starts a new line unless all of it fits on this one. */
function unbroken(opening: Start, piece: Piece): Piece {
  return plain([{ ...opening, head: widthOf(piece) }, piece]);
}

function threadsOf(P: Process): Process[] {
  return P.kind === 'par' ? [...threadsOf(P.left), ...threadsOf(P.right)] : [P];
}
