// The text of a file as it arrives, for files that may be huge or never end.
import { isUtf8 } from 'node:buffer';

import { TextDecoder } from 'node:util';
import { say } from '../../../../src/support/diagnostic.js';
import { usage } from '../../../service/load/sources.js';
import { utf16Order, withStrayBytes } from './encoding.js';
import { streamBytes } from './stream-bytes.js';
import type { Terminal } from './terminal.js';

interface Decoder {
  decode(bytes?: Buffer, options?: { stream: boolean }): string;
}

/** UTF-8, in which a byte of some other code page becomes a lone surrogate. */
function tolerantDecoder(): Decoder {
  let held = Buffer.alloc(0);
  return {
    decode(more = Buffer.alloc(0), options) {
      const all = Buffer.concat([held, more]);
      // The last character may go on in the next piece.
      const tail = /[\xC2-\xF4][\x80-\xBF]{0,2}$/.exec(all.subarray(-3).toString('latin1'));
      const bytes = all.subarray(0, all.length - (options?.stream && tail ? tail[0].length : 0));
      held = all.subarray(bytes.length);
      return isUtf8(bytes) ? bytes.toString() : withStrayBytes(bytes);
    },
  };
}

function decoderOf(encoding?: string): Decoder {
  if (encoding === undefined) return tolerantDecoder();
  try {
    return new TextDecoder(encoding);
  } catch {
    throw usage(say('unknown-encoding', { encoding }));
  }
}

/** UTF-16 shows itself in the first two bytes, whatever the encoding that is named. */
export function textDecoder(encoding?: string): { write(bytes: Buffer): string; end(): string } {
  let decoder = decoderOf(encoding);
  let opening: Buffer | null = Buffer.alloc(0);
  return {
    write(bytes) {
      if (opening) {
        bytes = opening = Buffer.concat([opening, bytes]);
        if (bytes.length < 2) return '';
        const order = utf16Order(bytes.subarray(0, 2));
        if (order) decoder = decoderOf(order === 'big' ? 'utf-16be' : 'utf-16le');
        opening = null;
      }
      return decoder.decode(bytes, { stream: true });
    },
    end: () => (opening ? decoder.decode(opening) : decoder.decode()),
  };
}

/** It ends early once `stop` aborts, perhaps within a line. */
export async function* streamText(
  path: string,
  terminal: Terminal,
  stop: AbortSignal,
  encoding?: string,
): AsyncGenerator<string> {
  const decoder = textDecoder(encoding);
  for await (const bytes of streamBytes(path, terminal, stop)) yield decoder.write(bytes);
  yield decoder.end();
}
