// `--json` lists sessions in the order they began, and the log's last line may still change the
// first result. So results wait until the end, compressed to a few bytes each.
import { deflateRawSync, inflateRawSync } from 'node:zlib';

const BLOCK = 1024;
const WAITING_CHARACTERS = 2 ** 19;

export class PackedResults {
  /** For each block of numbers, its compressed pieces in the order they were added. */
  readonly #blocks: string[][] = [];
  readonly #waiting = new Map<number, string[]>();
  #characters = 0;

  /** The text is one line. It replaces any earlier one of its number, and numbers count from 1. */
  set(number: number, text: string): void {
    const block = Math.floor((number - 1) / BLOCK);
    const lines = this.#waiting.get(block) ?? [];
    lines.push(`${(number - 1) % BLOCK} ${text}`);
    this.#waiting.set(block, lines);
    this.#characters += text.length;
    if (this.#characters > WAITING_CHARACTERS) this.#pack();
  }

  #pack(): void {
    for (const [block, lines] of this.#waiting) {
      // As a string, since the buffer is a view of a much larger one.
      (this.#blocks[block] ??= []).push(deflateRawSync(lines.join('\n')).toString('latin1'));
    }
    this.#waiting.clear();
    this.#characters = 0;
  }

  /** The texts in order, a block at a time. Each number up to the last must have one. */
  *blocks(): Generator<string[]> {
    this.#pack();
    for (const pieces of this.#blocks) {
      const texts: string[] = [];
      for (const piece of pieces) {
        for (const line of inflateRawSync(Buffer.from(piece, 'latin1')).toString().split('\n')) {
          texts[Number.parseInt(line)] = line.slice(line.indexOf(' ') + 1);
        }
      }
      yield texts;
    }
  }
}
