// Times `toast monitor` on long logs, as whole processes.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../package.json' with { type: 'json' };
import { isEarlierBuild } from './families.js';
import {
  BARE_NODE,
  measure,
  median,
  peakMegabytes,
  processorTime,
  processTable,
  saved,
  type Job,
} from './measure.js';
import type { Report, Settings, Target } from './report.js';

const CLIENT = `type Client = rec loop . !request(true, {x}) . {
  ?reply(x < 30 and y < 86400) . loop, ?bye(x < 30), !timeout(x >= 30)
}`;
const OPEN_SESSIONS = 10_000;
const EPOCH = 1_700_000_000_000;
const EVENTS_PER_WRITE = 10_000;

interface Format {
  readonly header: string;
  readonly line: (session: string, milliseconds: number, action: string) => string;
}

const FORMATS: Record<string, Format> = {
  'JSON lines': {
    header: '',
    line: (session, ms, action) =>
      `{"time":${String(EPOCH + ms).replace(/\d{3}$/, '.$&')},"session":"${session}","action":"${action}","level":"info"}\n`,
  },
  CSV: {
    header: 'time,session,action,level\n',
    line: (session, ms, action) =>
      `${new Date(EPOCH + ms).toISOString()},${session},${action},info\n`,
  },
};

/** An event each millisecond. Sessions of `length` events take turns, 10,000 at a time. */
function logOf(settings: Settings, format: string, events: number, length: number): Job {
  const sessions = events / length;
  const name = `${format}, ${events.toLocaleString('en')} events, ${sessions.toLocaleString('en')} sessions`;
  const path = join(settings.folder, `${name}.log`);
  const { header, line } = FORMATS[format];
  const eventAt = (k: number): string => {
    const round = Math.floor(k / OPEN_SESSIONS);
    const batch = Math.floor(round / length);
    const step = round % length;
    const inLoop = step % 2 === 1 ? '!request' : '?reply';
    const action = step === 0 ? 'start' : step === length - 1 && step % 2 === 0 ? '?bye' : inLoop;
    return line(`s${batch * OPEN_SESSIONS + (k % OPEN_SESSIONS)}`, k, action);
  };
  writeFileSync(path, header);
  for (let first = 0; first < events; first += EVENTS_PER_WRITE) {
    appendFileSync(
      path,
      Array.from({ length: EVENTS_PER_WRITE }, (_, k) => eventAt(first + k)).join(''),
    );
  }
  const verdict = length % 2 === 1 ? 'ok' : 'open';
  return {
    name,
    args: [manifest.bin.toast, 'monitor', saved(settings, 'client', CLIENT), path],
    expected: new RegExp(`Client: ${sessions} sessions: ${sessions} ${verdict}\\n$`),
  };
}

/** The two builds take turns, to share any drift. */
function againstEarlier(job: Job, bin: string, rounds: number): Target[] {
  const earlier = { ...job, args: [bin, ...job.args.slice(1)] };
  const ratios = Array.from(
    { length: rounds },
    () => processorTime(job).milliseconds / processorTime(earlier).milliseconds,
  );
  const memory = peakMegabytes(job) / peakMegabytes(earlier);
  return [
    { name: `monitor ${job.name}, × the earlier build`, value: median(ratios), limit: 0.333 },
    { name: `monitor ${job.name}, × the earlier build's memory`, value: memory, limit: 1 },
  ];
}

export function monitorSuite(
  settings: Settings & { readonly peer?: readonly (readonly string[])[] },
): Report {
  const earlierBin = settings.peer?.find(isEarlierBuild)?.[0];
  const formats = Object.keys(FORMATS);
  const lengths = settings.quick ? [25, 100] : [100, 400];
  const long = formats.map((format) =>
    lengths.map((n) => logOf(settings, format, n * OPEN_SESSIONS, n)),
  );
  const counts = [250_000, 1_000_000].map((n) => (settings.quick ? n / 5 : n));
  const short = counts.map((n) => logOf(settings, 'JSON lines', 3 * n, 3));
  const asJson = short.map(({ name, args }, k) => ({
    name: `${name}, \`--json\``,
    args: [...args, '--json'],
    expected: new RegExp(`"number":${counts[k]},"verdict":"ok"[^}]*}\\s*]\\s*}\\n$`),
  }));
  const jobs = [BARE_NODE, ...long.flat(), ...short, ...asJson];
  const results = measure(jobs, 1, settings);
  const of = (job: Job): (typeof results)[number] => results[jobs.indexOf(job)];
  const growth = ([small, large]: Job[]): number => of(large).megabytes / of(small).megabytes;
  return {
    results,
    tables: [processTable('`toast monitor`', results)],
    targets: [
      ...formats.flatMap((format, k) => [
        {
          name: `monitor ${format}, a million events, seconds`,
          value: of(long[k][lengths.indexOf(100)]).milliseconds / 1000,
          limit: 10,
        },
        {
          name: `monitor ${format}, 4 times the events, × the memory`,
          value: growth(long[k]),
          limit: 1.25,
        },
        ...(earlierBin
          ? againstEarlier(long[k][lengths.indexOf(100)], earlierBin, settings.quick ? 1 : 3)
          : []),
      ]),
      { name: 'monitor, 4 times the short sessions, × the memory', value: growth(short), limit: 2 },
      {
        name: 'monitor --json, 4 times the short sessions, × the memory',
        value: growth(asJson),
        limit: 2,
      },
    ],
    notes: earlierBin ? [] : ['No earlier build was timed: that needs a --peer named toast.cjs.'],
  };
}
