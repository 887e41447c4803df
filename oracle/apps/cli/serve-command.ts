import { createInterface } from 'node:readline';
import manifest from '../../../package.json' with { type: 'json' };
import { replyTo } from '../../compare/levels/answer-request.js';
import { REFERENCE } from '../../compare/levels/reference-answers.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { flushed, type Terminal } from './io/terminal.js';

export async function serve(_: object, terminal: Terminal): Promise<ExitCode> {
  for await (const line of createInterface({ input: terminal.stdin(), crlfDelay: Infinity })) {
    if (line.trim() === '') continue;
    const reply = replyTo(line, `${manifest.name} ${manifest.version}`, REFERENCE);
    if (!(await flushed(terminal.stdout, `${JSON.stringify(reply)}\n`))) break;
  }
  return EXIT.holds;
}
