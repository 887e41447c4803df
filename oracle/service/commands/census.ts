import { CLAIM_NAMES } from '../../engines/common/invariants.js';
import { countOf, smallestOf, type Cell } from '../../experiments/census/census-table.js';
import { isComplete, type Checkpoint } from '../../experiments/census/checkpoint.js';
import { columns, variantNote } from '../text/report-text.js';

const TITLES = { progress: 'Theorem 1', compatibility: 'Compatibility is kept' };

const grouped = (count: number): string => count.toLocaleString('en-US');

function wellFormedCells({ cells }: Checkpoint): Cell[] {
  return cells.filter(({ wellFormed }) => wellFormed);
}

/** The theorem is about well-formed types, so an unknown among the others leaves it decided. */
export function censusVerdicts(census: Checkpoint): string[] {
  const verdicts = wellFormedCells(census).flatMap((cell) =>
    CLAIM_NAMES.map((claim) => cell[claim]),
  );
  return isComplete(census) ? verdicts : [...verdicts, 'unknown'];
}

export function censusJson(census: Checkpoint): object {
  const { cells, ...rest } = census;
  return { ...rest, complete: isComplete(census), types: countOf(cells), cells };
}

export function censusLines(census: Checkpoint): string[] {
  const { settings, shard, cells } = census;
  const { options, clocks, maxConstant, guards, recursion, delegation } = settings.scope;
  const scope = [
    `--options ${options} --clocks ${clocks} --max-constant ${maxConstant} --guards ${guards.join()}`,
    ...(recursion ? [] : ['--no-recursion']),
    ...(delegation ? ['--delegation'] : []),
  ];
  let extent = shard.count > 1 ? `shard ${shard.index}/${shard.count}` : 'the scope';
  if (!isComplete(census)) extent = `the finished part of ${extent}`;
  const engine = settings.engine === 'both' ? 'zones and regions, which agree' : settings.engine;
  const rows = cells.map(({ wellFormed, progress, compatibility, count, smallest }) => [
    wellFormed ? 'yes' : 'no',
    progress,
    compatibility,
    grouped(count),
    smallest.type,
  ]);
  return [
    `scope: ${scope.join(' ')}`,
    `${grouped(countOf(cells))} types in ${extent}, by ${engine}${variantNote({ dropped: settings.without, own: settings.theory })}`,
    '',
    ...columns([['well-formed', 'progress', 'compatibility', 'types', 'smallest'], ...rows], [3]),
    '',
    ...CLAIM_NAMES.map((claim) => {
      const having = (verdict: string): Cell[] =>
        wellFormedCells(census).filter((cell) => cell[claim] === verdict);
      const witness = smallestOf(having('fails'));
      const open = countOf(having('unknown'));
      if (witness) return `${TITLES[claim]}: refuted, at the smallest by ${witness.type}`;
      if (open === 0) return `${TITLES[claim]}: no counterexample in ${extent}`;
      return `${TITLES[claim]}: no counterexample found, but ${grouped(open)} well-formed types are unknown`;
    }),
  ];
}

/** A function that says how far the census has come. Shards are about equal in size. */
export function progressText(start: Checkpoint, members: number): (now: Checkpoint) => string {
  const total = Math.ceil(members / start.shard.count);
  const began = performance.now();
  const before = countOf(start.cells);
  return ({ cells }) => {
    const done = countOf(cells);
    const rate = (1000 * (done - before)) / (performance.now() - began);
    const left = rate > 0 ? `, about ${duration(Math.max(0, total - done) / rate)} left` : '';
    const share = Math.min(100, Math.floor((100 * done) / total));
    return `${grouped(done)} of ${grouped(total)} types (${share}%), ${grouped(Math.round(rate))} a second${left}`;
  };
}

function duration(seconds: number): string {
  if (seconds < 120) return `${Math.ceil(seconds)} s`;
  return seconds < 7200 ? `${Math.ceil(seconds / 60)} min` : `${Math.ceil(seconds / 3600)} h`;
}
