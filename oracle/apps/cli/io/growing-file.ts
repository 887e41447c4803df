// A log file that is still being written, and may be truncated or rotated.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';

const PIECE = 64 * 1024;
const REMEMBERED = 256;

export class GrowingFile {
  #descriptor: number;
  #position = 0;
  /** The last bytes read. If they are gone the file was truncated, even if it has grown again. */
  #tail = Buffer.alloc(0);
  readonly #buffer = Buffer.alloc(REMEMBERED + PIECE);

  constructor(readonly path: string) {
    this.#descriptor = openSync(path, 'r');
  }

  /** The next bytes, which are none if there is nothing new, or why it begins again. */
  read(): Buffer | 'truncated' | 'rotated' {
    // Asked first, so that the old file is read to its end after the writer has left it.
    const isReplaced = this.#isReplaced();
    const known = this.#tail.length;
    const size = readSync(this.#descriptor, this.#buffer, 0, known + PIECE, this.#position - known);
    const bytes = Buffer.from(this.#buffer.subarray(0, size));
    if (!bytes.subarray(0, known).equals(this.#tail)) {
      this.#rewind();
      return 'truncated';
    }
    if (size === known && isReplaced) {
      const next = openSync(this.path, 'r');
      this.close();
      this.#descriptor = next;
      this.#rewind();
      return 'rotated';
    }
    this.#position += size - known;
    this.#tail = bytes.subarray(-REMEMBERED);
    return bytes.subarray(known);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #rewind(): void {
    this.#position = 0;
    this.#tail = Buffer.alloc(0);
  }

  /** While the new file is missing or empty, the writer may still have the old one. */
  #isReplaced(): boolean {
    const named = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    const held = fstatSync(this.#descriptor, { bigint: true });
    return !!named && named.size > 0n && (named.ino !== held.ino || named.dev !== held.dev);
  }
}
