// The text of a file as it arrives, for files that may be huge or never end.
import { createReadStream } from 'node:fs';
import { TextDecoder } from 'node:util';
import { usage } from '../../../service/sources.js';
import { utf16Order } from './encoding.js';
import { fileError } from './read-files.js';
import type { Terminal } from './terminal.js';

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw usage(`"${encoding}" is not an encoding such as utf-8, utf-16le or windows-1252`);
  }
}

/** UTF-16 shows itself in the first two bytes, whatever the encoding that is named. */
export async function* streamText(
  path: string,
  terminal: Terminal,
  encoding = 'utf-8',
): AsyncGenerator<string> {
  let decoder = decoderOf(encoding);
  let opening: Buffer | null = Buffer.alloc(0);
  try {
    for await (const chunk of path === '-' ? terminal.stdin() : createReadStream(path)) {
      let bytes = chunk as Buffer;
      if (opening) {
        bytes = opening = Buffer.concat([opening, bytes]);
        if (bytes.length < 2) continue;
        const order = utf16Order(bytes.subarray(0, 2));
        if (order) decoder = decoderOf(order === 'big' ? 'utf-16be' : 'utf-16le');
        opening = null;
      }
      yield decoder.decode(bytes, { stream: true });
    }
  } catch (error) {
    throw fileError(path, 'read', error);
  }
  yield opening ? decoder.decode(opening) : decoder.decode();
}
