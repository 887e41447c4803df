import { createInterface } from 'node:readline';
import manifest from '../../package.json' with { type: 'json' };
import { replyTo } from '../harness/answer.js';
import { REFERENCE } from '../harness/reference.js';
import { EXIT, type ExitCode } from './exit-codes.js';
import { flushed, type Terminal } from './terminal.js';

export async function serve(terminal: Terminal): Promise<ExitCode> {
  for await (const line of createInterface({ input: terminal.stdin(), crlfDelay: Infinity })) {
    if (line.trim() === '') continue;
    const reply = replyTo(line, `${manifest.name} ${manifest.version}`, REFERENCE);
    if (!(await flushed(terminal.stdout, `${JSON.stringify(reply)}\n`))) break;
  }
  return EXIT.holds;
}
