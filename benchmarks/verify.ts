// Times `toast verify` on zones, as a whole process and within one.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type * as Oracle from '../oracle/index.js';
import manifest from '../package.json' with { type: 'json' };
import type * as Library from '../src/index.js';
import { Failure } from './failure.js';
import {
  BARE_NODE,
  LINEAR_GROWTH,
  measure,
  median,
  processTable,
  saved,
  type Job,
} from './measure.js';
import type { Report, Settings } from './report.js';
import { inMilliseconds, namedThrottling, throttlingProcess, withoutUnits } from './workloads.js';

const MAX_STATES = 10_000_000;

/** The median processor time of the search alone. By the wall clock, one time slice would swamp it. */
async function searchTimes(texts: readonly string[], rounds: number): Promise<number[]> {
  const built = (entry: '.' | './oracle'): Promise<unknown> =>
    import(pathToFileURL(manifest.exports[entry].default).href);
  const { initialSystem, parseProtocol } = (await built('.')) as typeof Library;
  const { verifyByZones } = (await built('./oracle')) as typeof Oracle;

  const time = (text: string): number => {
    // Parsed anew each time, so that nothing remembered about a type carries over.
    const [first] = parseProtocol(text);
    if (first.kind !== 'type') throw new Error('the first declaration is not a type');
    const started = process.cpuUsage();
    const { progress, compatibility } = verifyByZones(initialSystem(first.type));
    const { user, system } = process.cpuUsage(started);
    const milliseconds = (user + system) / 1000;
    if (progress.verdict === 'holds' && compatibility.verdict === 'holds') return milliseconds;
    throw new Failure(`${first.name} was not verified`);
  };
  // The first half warms up.
  const times = Array.from({ length: 2 * rounds }, () => texts.map(time)).slice(rounds);
  return texts.map((_, k) => median(times.map((round) => round[k])));
}

export async function verifySuite(settings: Settings): Promise<Report> {
  const verifying = (name: string, text: string): Job => ({
    name,
    args: [
      manifest.bin.toast,
      'verify',
      '--engine=zones',
      `--max-states=${MAX_STATES}`,
      saved(settings, name, text),
    ],
    expected: /^\w+( against its dual)?: progress holds, compatibility holds, \d+ states\n/,
  });
  const smtp = readFileSync('spec/examples/smtp.toast', 'utf8');
  const versions = [withoutUnits(smtp), inMilliseconds(smtp)];
  const jobs = [
    BARE_NODE,
    verifying('SMTP in minutes', versions[0]),
    verifying('SMTP in milliseconds', versions[1]),
    verifying('10,000 states', namedThrottling(10_000)),
    verifying('40,000 states', namedThrottling(40_000)),
    {
      ...verifying('the throttling process, m = 100', throttlingProcess(100)),
      expected: /^Throttler: conformance holds/,
    },
  ];
  const results = measure(jobs, settings.quick ? 1 : 3, settings);
  const [, coarse, fine, named, larger, throttler] = results;
  const searches = await searchTimes(versions, settings.quick ? 21 : 101);
  const alone = [coarse, fine].map(({ name }, k) => ({
    name: `${name}, the search alone`,
    milliseconds: searches[k],
  }));

  const targets: [string, number, number][] = [
    ['10,000 states, s', named.milliseconds / 1000, 5],
    ['10,000 states, MB', named.megabytes, 1000],
    ['4 times the states, × the time', larger.milliseconds / named.milliseconds, LINEAR_GROWTH],
    ['4 times the states, × the memory', larger.megabytes / named.megabytes, LINEAR_GROWTH],
    ['SMTP in milliseconds, × in minutes', fine.milliseconds / coarse.milliseconds, 2],
    ['SMTP in milliseconds, the search alone, × in minutes', searches[1] / searches[0], 2],
    ['the throttling process, s', throttler.milliseconds / 1000, 2],
  ];
  return {
    results: [...results, ...alone],
    tables: [
      processTable('`toast verify`', results),
      {
        title: '`verifyByZones` in a running process',
        header: ['Workload', 'Time, ms'],
        rows: alone.map(({ name, milliseconds }) => [name, milliseconds.toFixed(2)]),
      },
    ],
    targets: targets.map(([name, value, limit]) => ({ name: `verify ${name}`, value, limit })),
    notes: [],
  };
}
