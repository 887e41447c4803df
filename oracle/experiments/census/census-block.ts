// The unit of a census's work.
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import type { CensusScope } from './census-scope.js';
import { isSmaller, rankOf, weightOf, type Cell } from './census-table.js';
import { enumerationOf, type Enumeration, type Member } from './enumerate.js';
import { judgeBy, type Judging, type Verdicts } from './judge-type.js';

/** Candidates in a block. Checkpoints count in blocks, so it is part of their format. */
export const BLOCK = 256;

export interface Settings extends Judging {
  readonly scope: CensusScope;
}

export interface Task {
  readonly settings: Settings;
  readonly block: number;
  readonly list: boolean;
}

export interface BlockResult {
  readonly cells: readonly Cell[];
  /** A JSON line for each type, if the task asked for them. */
  readonly lines: string;
}

type Judge = (member: Member) => Verdicts;

let prepared: { key: string; enumeration: Enumeration } | undefined;

/** The enumeration for these settings, which is made once for all blocks. */
export function prepare({ scope }: Settings): NonNullable<typeof prepared> {
  const key = JSON.stringify(scope);
  if (prepared?.key === key) return prepared;
  return (prepared = { key, enumeration: enumerationOf(scope) });
}

function judgeOf(settings: Settings, theory: Theory): Judge {
  const verdictsOf = judgeBy(settings, theory);
  return ({ type }) => {
    try {
      return verdictsOf(type);
    } catch (cause) {
      const text = printType(type);
      if (cause instanceof InputError && cause.code === 'theory')
        throw new InputError(
          'theory',
          say('theory-fails-on-type', { type: text, fault: cause.diagnostic }),
        );
      throw new Error(`on the type ${text}, ${String(cause)}`, { cause });
    }
  };
}

/**
 * Reuses verdicts where they cannot differ. A type and its dual make one system, mirrored. Its sends
 * fill one queue and its receives read the other, so it does not matter which labels they share.
 * And while a system stays compatible, each message is taken by the option that sent it, so it
 * does not matter which other options have its label.
 */
function sharing(judge: Judge): Judge {
  const known = new Map<number, Verdicts>();
  let last: { family: number; verdicts: Verdicts } | undefined;
  return (member) => {
    const { family, labelling } = member;
    if (last?.family !== family) known.clear();
    else if (last.verdicts.compatibility === 'holds') return last.verdicts;
    const verdicts = known.get(labelling) ?? judge(member);
    known.set(labelling, verdicts);
    last = { family, verdicts };
    return verdicts;
  };
}

export function surveyBlock({ settings, block, list }: Task, theory: Theory): BlockResult {
  const { enumeration } = prepare(settings);
  const judge = judgeOf(settings, theory);
  const cells = new Map<number, Cell>();
  let lines = '';
  // A user's premise may tell a type from its dual, or read its labels.
  const verdictsOf =
    settings.engine === 'zones' && !theory.own?.replaced.length ? sharing(judge) : judge;
  for (const member of enumeration.between(block * BLOCK, (block + 1) * BLOCK)) {
    const { index, size, type } = member;
    const verdicts = verdictsOf(member);
    const { wellFormed, progress, compatibility } = verdicts;
    const cell = cells.get(rankOf(verdicts));
    const place = { size, weight: weightOf(type), index };
    const smallest =
      cell && !isSmaller(place, cell.smallest)
        ? cell.smallest
        : { type: printType(type), ...place };
    const count = (cell?.count ?? 0) + 1;
    cells.set(rankOf(verdicts), { wellFormed, progress, compatibility, count, smallest });
    if (list) lines += `${JSON.stringify({ index, size, type: printType(type), ...verdicts })}\n`;
  }
  return { cells: [...cells.values()], lines };
}
