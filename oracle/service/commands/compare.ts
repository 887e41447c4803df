import { groupBy } from '../../../src/support/collections.js';
import type { Trial } from '../../compare/harness/trial.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { columns, indented } from '../text/report-text.js';

const STATUSES = ['passed', 'failed', 'known-failure', 'now-passes', 'skipped', 'not-run'] as const;
const FAILURES_SHOWN = 10;
const ANSWER_SHOWN = 2000;

export type CaseVerdict = Omit<Trial, 'status'> & { readonly status: (typeof STATUSES)[number] };

export function verdictsOf(trials: readonly Trial[], known: ReadonlySet<string>): CaseVerdict[] {
  return trials.map((trial) => {
    if (!known.has(trial.vector.id)) return trial;
    if (trial.status === 'failed') return { ...trial, status: 'known-failure' };
    const detail = 'it now passes: take it out of the known failures';
    return trial.status === 'passed' ? { ...trial, status: 'now-passes', detail } : trial;
  });
}

export function isFailure({ status }: CaseVerdict): boolean {
  return status === 'failed' || status === 'now-passes';
}

function countsOf(verdicts: readonly CaseVerdict[]): Record<CaseVerdict['status'], number> {
  const counts = STATUSES.map((status) => [
    status,
    verdicts.filter((v) => v.status === status).length,
  ]);
  return Object.fromEntries(counts) as Record<CaseVerdict['status'], number>;
}

/** Why a run with no failure is still no pass, if it is not. */
export function shortfall(verdicts: readonly CaseVerdict[]): string | undefined {
  const counts = countsOf(verdicts);
  if (counts['not-run'] > 0)
    return `${counted(counts['not-run'], 'case')} could not be run: the program was stopped for good`;
  return counts.skipped === verdicts.length ? 'nothing was tested' : undefined;
}

export function byRule(verdicts: readonly CaseVerdict[]): CaseVerdict[][] {
  return [...groupBy(verdicts, ({ vector }) => vector.level).values()].flatMap((ofLevel) => [
    ...groupBy(ofLevel, ({ vector }) => vector.rule).values(),
  ]);
}

export function compareJson(
  peer: string,
  seed: number | undefined,
  verdicts: readonly CaseVerdict[],
): object {
  const rules = byRule(verdicts).map((group) => ({
    level: group[0].vector.level,
    rule: group[0].vector.rule,
    ...countsOf(group),
  }));
  const cases = verdicts
    .filter(({ status }) => status !== 'passed' && status !== 'not-run')
    .map(({ vector, ...rest }) => ({ ...vector, ...rest }));
  return { format: 1, peer, seed, rules, cases, notRun: countsOf(verdicts)['not-run'] };
}

/** The input as it was sent, and both answers. Trees are hard to read, so their text comes first. */
export function evidence({ vector, result }: CaseVerdict): string[] {
  const sent = JSON.stringify(vector.input);
  const got = JSON.stringify(result ?? null);
  const brief = JSON.stringify(vector.input, (_, value: unknown) =>
    typeof value === 'object' && value !== null && 'tree' in value && 'text' in value
      ? value.text
      : value,
  );
  const cut = got.length > ANSWER_SHOWN ? '… (--json has it whole)' : '';
  return [
    `tests: ${vector.tests}`,
    ...(brief === sent ? [] : [`in short: ${brief.replace(/(,?)"(\w+)":/g, '$1 $2: ')}`]),
    `input: ${sent}`,
    `expected: ${JSON.stringify(vector.expected)}`,
    ...(result === undefined ? [] : [`got: ${got.slice(0, ANSWER_SHOWN)}${cut}`]),
  ];
}

export function compareLines(
  peer: string,
  seed: number | undefined,
  verdicts: readonly CaseVerdict[],
): string[] {
  const total = countsOf(verdicts);
  const shown = STATUSES.filter((status, i) => i < 2 || total[status] > 0);
  const rows = byRule(verdicts).map((group) => {
    const { vector } = group[0];
    const counts = countsOf(group);
    return [vector.level, vector.rule, ...shown.map((status) => `${counts[status]}`)];
  });
  // The shortest failures explain most.
  const failures = verdicts
    .filter(isFailure)
    .sort((a, b) => evidence(a).join().length - evidence(b).join().length);
  const more = failures.length - FAILURES_SHOWN;
  return [
    ...columns(
      [['level', 'rule', ...shown], ...rows],
      shown.map((_, i) => i + 2),
    ),
    ...failures.slice(0, FAILURES_SHOWN).flatMap((failure) => {
      const { id, rule, premise } = failure.vector;
      return [
        '',
        `${id} [${rule}]${premise ? ` (${premise})` : ''}: ${failure.detail}`,
        ...indented(evidence(failure)),
      ];
    }),
    ...(more > 0 ? ['', `and ${more} more, which --json lists`] : []),
    '',
    `${peer}${seed === undefined ? '' : `, seed ${seed}`}: ${shown.map((status) => `${total[status]} ${status}`).join(', ')}`,
    ...[shortfall(verdicts) ?? []].flat(),
  ];
}
