// A trace that `run --save` wrote, as the log of one side. Its schema is too slow to load here.
import { isObject } from '../../../src/support/checked.js';
import { say } from '../../../src/support/diagnostic.js';

import { printLiteral, rational } from '../../../src/time/literal.js';
import { add, ZERO } from '../../../src/time/rational.js';
import { badLine, type Emit, type LineReader, type LogOptions } from './log-fields.js';

const TRACE_LENGTH = 64 * 1024 * 1024;
const DIRECTIONS = new Map([
  ['send', '!'],
  ['receive', '?'],
]);
const DELAY = /^\d+(?:\.\d+|\/[1-9]\d*)?$/;

/** By its first line, which is a lone brace or the whole of it. */
export function mayBeTrace(opening: string): boolean {
  return (
    opening === '{' ||
    /^\{\s*"format"\s*:\s*\d+\s*,\s*"name"(?!.*"action").*"steps"\s*:\s*\[/.test(opening)
  );
}

function documentIn(text: string, line: number): Readonly<Record<string, unknown>> {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    throw badLine(line, say('log-trace-damaged'));
  }
}

export function traceLines(options: LogOptions, emit: Emit): LineReader {
  let text = '';
  let start: number | undefined;
  const linesOfSteps: number[] = [];

  return {
    read(lines, first) {
      start ??= first + lines.findIndex((line) => line.trim() !== '');
      text += `${lines.join('\n')}\n`;
      lines.forEach((line, k) => {
        if (/"kind"\s*:/.test(line)) linesOfSteps.push(first + k);
      });
      if (linesOfSteps.length === 0 && !/^\s*\{\s*(?:"(?:format|name|steps)"|$)/.test(text)) {
        throw badLine(start, say('log-json-layout'));
      }
      if (text.length > TRACE_LENGTH) {
        throw badLine(start, say('trace-too-large', { bytes: TRACE_LENGTH }));
      }
    },
    end() {
      const top = start ?? 1;
      const { format, name, set, rules, steps } = documentIn(text, top);
      if (!Array.isArray(steps)) throw badLine(top, say('log-json-layout'));
      if (format !== 1 || typeof name !== 'string') throw badLine(top, say('log-trace-damaged'));
      if (rules !== undefined) throw badLine(top, say('log-trace-of-process'));
      const ours = options.sideIn?.(name, isObject(set) ? set : {}) ?? 'left';
      let now = ZERO;
      emit(top, '0', 'start', '');
      steps.forEach((step: unknown, k) => {
        const line = linesOfSteps.length === steps.length ? linesOfSteps[k] : top;
        const { kind, delay, side, label } = isObject(step) ? step : {};
        const direction = DIRECTIONS.get(String(kind));
        if (kind === 'delay' && typeof delay === 'string' && DELAY.test(delay)) {
          now = add(now, rational(delay));
        } else if (
          direction &&
          typeof label === 'string' &&
          (side === 'left' || side === 'right')
        ) {
          if (side === ours) emit(line, printLiteral(now), direction + label, '');
        } else if (kind !== 'arrive') {
          throw badLine(line, say('log-trace-damaged'));
        }
      });
    },
  };
}
