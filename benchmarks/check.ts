// Times `toast check`, as a whole process.
import manifest from '../package.json' with { type: 'json' };
import { BARE_NODE, LINEAR_GROWTH, measure, processTable, saved, type Job } from './measure.js';
import type { Report, Settings } from './report.js';
import { doubling, namedThrottling, nestedThrottling } from './workloads.js';

function checking(name: string, path: string): Job {
  return { name, args: [manifest.bin.toast, 'check', path], expected: /^[^\n]+: well-formed\n$/ };
}

export function checkSuite(settings: Settings): Report {
  const generated = (name: string, text: string): Job =>
    checking(name, saved(settings, name, text));
  const jobs = [
    BARE_NODE,
    checking('SMTP', 'spec/examples/smtp.toast'),
    generated('60 doublings', doubling(60)),
    generated('300 nested rec', nestedThrottling(300)),
    generated('10,000 states', namedThrottling(10_000)),
    generated(
      '10,000 states, no two guards alike',
      namedThrottling(10_000, (i) => i),
    ),
    generated('40,000 states', namedThrottling(40_000)),
  ];
  const results = measure(jobs, settings.quick ? 1 : 9, settings);
  const [node, smtp, doublings, nested, named, varied, larger] = results;

  const targets: [string, number, number][] = [
    [`SMTP, × ${node.name}`, smtp.milliseconds / node.milliseconds, 3],
    [`60 doublings, × ${node.name}`, doublings.milliseconds / node.milliseconds, 3],
    ['300 nested rec, s', nested.milliseconds / 1000, 1],
    ['10,000 states, s', named.milliseconds / 1000, 2],
    ['10,000 states, no two guards alike, s', varied.milliseconds / 1000, 2],
    ['10,000 states, MB', Math.max(named.megabytes, varied.megabytes), 500],
    ['4 times the states, × the time', larger.milliseconds / named.milliseconds, LINEAR_GROWTH],
  ];
  return {
    results,
    tables: [processTable('`toast check`', results)],
    targets: targets.map(([name, value, limit]) => ({ name: `check ${name}`, value, limit })),
    notes: [],
  };
}
