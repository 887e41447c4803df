// The unit of a census's work. This is also the file that each worker thread loads.
import { printType } from '../../../src/syntax/print-types.js';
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

let prepared: { key: string; enumeration: Enumeration; judge: Judge } | undefined;

/** The enumeration and the judge for these settings, which are made once for all blocks. */
export function prepare(settings: Settings): NonNullable<typeof prepared> {
  const key = JSON.stringify(settings);
  if (prepared?.key === key) return prepared;
  const verdictsOf = judgeBy(settings);
  const judge: Judge = ({ type }) => {
    try {
      return verdictsOf(type);
    } catch (cause) {
      throw new Error(`on the type ${printType(type)}, ${String(cause)}`, { cause });
    }
  };
  return (prepared = { key, enumeration: enumerationOf(settings.scope), judge });
}

/**
 * Reuses the last verdicts where they cannot differ. A type and its dual make one system, mirrored.
 * And while a system stays compatible, each message is taken by the option that sent it, so it
 * does not matter which other options have its label.
 */
function sharing(judge: Judge): Judge {
  let last: { member: Member; verdicts: Verdicts } | undefined;
  return (member) => {
    const link = last?.verdicts.compatibility === 'holds' ? 'family' : 'pair';
    if (last?.member[link] !== member[link]) last = { member, verdicts: judge(member) };
    return last.verdicts;
  };
}

export default function surveyBlock({ settings, block, list }: Task): BlockResult {
  const { enumeration, judge } = prepare(settings);
  const cells = new Map<number, Cell>();
  let lines = '';
  const verdictsOf = settings.engine === 'zones' ? sharing(judge) : judge;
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
