import type { SessionResult } from '../../../src/monitor/session-monitor.js';
import { printable, printableJson } from '../../../src/render/excerpt.js';
import { say, voiceFor } from '../../../src/support/diagnostic.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import type { LogMap } from '../../formats/logs/log-map.js';
import {
  monitorLogs,
  sessionLines,
  skippedFields,
  skippedLine,
  tallyLine,
  toleranceFields,
  toleranceLines,
  type MonitorSettings,
} from '../../service/commands/monitor.js';
import { reading, usage } from '../../service/load/sources.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { followText } from './io/follow-text.js';
import { load, readSource } from './io/read-files.js';
import { shownPath } from './io/stream-bytes.js';
import { streamText } from './io/stream-text.js';
import { tell } from './io/tell.js';
import { flushed, interruption, print, type Terminal } from './io/terminal.js';
import { PackedResults } from './packed-results.js';

interface Following {
  readonly follow?: boolean;
  readonly lag?: string;
}

export async function monitor(
  path: string,
  logs: string[],
  options: Omit<MonitorSettings, 'map'> &
    Choices &
    Following & { readonly map?: string; readonly json?: boolean; readonly encoding?: string },
  terminal: Terminal,
): Promise<ExitCode> {
  if ([path, options.map, ...logs].filter((name) => name === '-').length > 1) {
    throw usage(say('stdin-for-two-inputs'));
  }
  if (options.lag !== undefined && !options.follow) throw usage(say('lag-without-follow'));
  const { parse } = await import('csv-parse/sync');
  const results = new PackedResults();
  const lines: string[] = [];
  const report = (result: SessionResult): void => {
    if (options.json && options.follow) lines.push(JSON.stringify({ format: 1, ...result }));
    else if (options.json) results.set(result.number, JSON.stringify(result));
    else for (const line of sessionLines(result, unit)) lines.push(line);
  };
  const readerGone = new AbortController();
  // Waiting for a slow reader keeps the output from piling up.
  const flush = async (): Promise<void> => {
    if (lines.length === 0) return;
    const text = `${(options.json ? printableJson : printable)(lines.splice(0).join('\n'))}\n`;
    if (!(await flushed(terminal.stdout, text))) readerGone.abort();
  };

  const note: MonitorSettings['note'] = (statement, severity = 'note') => {
    print(terminal.stderr, [`${severity}: ${voiceFor('terminal').say(statement)}`]);
  };

  const { name, open, startClock, finish, skipped, remarks, mistimed, unit } = monitorLogs(
    await load([path], terminal, options),
    {
      ...options,
      note,
      map: options.map === undefined ? undefined : await loadMap(options.map, terminal),
    },
    parse,
    report,
  );
  const interrupt = interruption();
  const stop = AbortSignal.any([interrupt.signal, readerGone.signal]);
  try {
    for (const [index, log] of logs.entries()) {
      const isLive = options.follow && index === logs.length - 1;
      if (isLive && index > 0) note(say('follows-last-log', { path: shownPath(log) }));
      const caughtUp = isLive ? startClock(options.lag) : undefined;
      const reader = open(shownPath(log));
      for await (const piece of (isLive ? followText : streamText)(
        log,
        terminal,
        stop,
        options.encoding,
      )) {
        if (stop.aborted) break;
        if (typeof piece === 'string') reader.write(piece);
        else caughtUp?.(piece);
        await flush();
      }
      // A line that was cut off is not an event.
      if (stop.aborted) break;
      reader.end();
    }
  } finally {
    interrupt.release();
    await flush();
  }
  // A log that is followed has no other end.
  const isCutShort = stop.aborted && !options.follow;
  if (isCutShort && interrupt.signal.aborted) tell(terminal, say('log-left-unread'), 'note');
  const tally = finish(isCutShort);
  await flush();
  const summary = [
    ...(skipped ? [skippedLine(skipped)] : []),
    ...toleranceLines(mistimed(), unit),
    tallyLine(name, tally),
  ];
  if (options.json && !options.follow)
    await printResults(terminal, results, {
      ...skippedFields(skipped),
      ...toleranceFields(mistimed()),
      ...remarks,
    });
  else print(options.json ? terminal.stderr : terminal.stdout, summary);
  if (tally.violation > 0) return EXIT.refuted;
  return isCutShort ? EXIT.unknown : EXIT.holds;
}

async function loadMap(path: string, terminal: Terminal): Promise<LogMap> {
  const { readMap } = await import('../../formats/logs/read-map.js');
  const source = await readSource(path, terminal);
  return reading(source, () => readMap(source.text));
}

/** In pieces, since the document may be longer than the longest string. */
async function printResults(
  { stdout }: Terminal,
  results: PackedResults,
  summary: object,
): Promise<void> {
  stdout.write('{\n  "format": 1,\n  "results": [');
  let lead = '';
  for (const block of results.blocks()) {
    await flushed(stdout, printableJson(`${lead}\n    ${block.join(',\n    ')}`));
    lead = ',';
  }
  const fields = Object.entries(summary).map(
    ([key, value]) => `,\n  "${key}": ${JSON.stringify(value)}`,
  );
  stdout.write(`\n  ]${fields.join('')}\n}\n`);
}
