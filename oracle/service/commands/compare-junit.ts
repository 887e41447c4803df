// The report of `toast compare` as JUnit XML: a suite for each rule, and a case for each vector.
import { escapeXml } from '../../../src/render/xml.js';
import { byRule, evidence, isFailure, shortfall, type CaseVerdict } from './compare.js';

function caseXml(verdict: CaseVerdict): string {
  const { vector, status, detail = status } = verdict;
  const opening = `    <testcase classname="${escapeXml(vector.level)}" name="${escapeXml(vector.id)}"`;
  if (status === 'passed') return `${opening}/>`;
  const body = isFailure(verdict)
    ? `<failure message="${escapeXml(detail)}">${escapeXml(evidence(verdict).join('\n'))}</failure>`
    : `<skipped message="${escapeXml(`${status}: ${detail}`)}"/>`;
  return `${opening}>${body}</testcase>`;
}

export function junitOf(peer: string, verdicts: readonly CaseVerdict[]): string {
  const suites = byRule(verdicts).flatMap((group) => {
    const { level, rule } = group[0].vector;
    const failures = group.filter(isFailure).length;
    const skipped = group.filter(({ status }) => status !== 'passed').length - failures;
    const counts = `tests="${group.length}" failures="${failures}" errors="0" skipped="${skipped}"`;
    return [
      `  <testsuite name="${escapeXml(`${level}: ${rule}`)}" ${counts}>`,
      ...group.map(caseXml),
      '  </testsuite>',
    ];
  });
  // A reader of this file alone must not take an empty run for a pass.
  const lack = shortfall(verdicts);
  if (lack) {
    suites.push(
      `  <testsuite name="run" tests="1" failures="0" errors="1"><testcase name="run"><error message="${escapeXml(lack)}"/></testcase></testsuite>`,
    );
  }
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="${escapeXml(peer)}">`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n');
}
