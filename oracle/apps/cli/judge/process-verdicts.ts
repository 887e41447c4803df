// `toast verify` on a process.
import type { ReadingName } from '../../../../src/rules/processes/repaired.js';
import { verifyProcess } from '../../../engines/process-zones/verify-process.js';
import { startingState } from '../../../engines/processes/monitored-process.js';
import { CLOSED_CLAIMS } from '../../../engines/processes/process-claims.js';
import { replayProcess } from '../../../engines/processes/process-steps.js';
import type { Bounds } from '../../../engines/runs/verdict.js';
import { toProcessTrace } from '../../../formats/write-trace.js';
import { indented } from '../io/report-text.js';
import { subjectOf, type LoadedProcess } from '../io/selection.js';
import { faultLines, processLine, processReporter } from '../run/process-report.js';
import { ending, processRun } from '../run/run-charts.js';
import { failureHeading, limitLines, type Judged } from './verify-report.js';

const WORDS: Record<string, string> = { ...CLOSED_CLAIMS, conformance: 'conformance' };

export function judgeProcess(
  declaration: LoadedProcess,
  rules: ReadingName,
  bounds: Bounds,
): Judged {
  const { name, source } = declaration;
  const subject = subjectOf(declaration);
  const { claims, states, limits } = verifyProcess(subject, { ...bounds, rules });
  const all = Object.entries(claims);
  const failures = all.flatMap(([claim, result]) =>
    result.verdict === 'fails' ? [{ claim, ...result }] : [],
  );
  const start = (): ReturnType<typeof startingState> => startingState(subject, rules);
  return {
    verdicts: all.map(([claim, { verdict }]) => [WORDS[claim], verdict]),
    states,
    json: () => ({
      name,
      file: source.path,
      engine: 'zones',
      rules,
      ...Object.fromEntries(all.map(([claim, { verdict }]) => [claim, verdict])),
      states,
      limits,
      traces: Object.fromEntries(
        failures.map(({ claim, trace, reason, at }) => [
          claim,
          { ...toProcessTrace(name, rules, trace), reason, ...at },
        ]),
      ),
    }),
    lines: () => [
      ...failures.flatMap((failure) => [
        failureHeading(WORDS[failure.claim], failure.trace.length),
        ...indented([
          processLine(start()),
          ...replayProcess(start(), failure.trace).flatMap(processReporter()),
          ...faultLines(source, 'fault', failure),
        ]),
      ]),
      ...limitLines(limits),
    ],
    charts: () =>
      failures.map((failure) => ({
        claim: WORDS[failure.claim],
        run: processRun(start(), replayProcess(start(), failure.trace), [ending('fault', failure)]),
      })),
  };
}
