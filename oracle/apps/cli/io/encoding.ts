// From the bytes of a file to its text, and back.
import { isUtf8 } from 'node:buffer';

const STRAY_BYTES = 0xdc00;
const UTF8_SEQUENCE =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** A byte-order mark, or a zero near the start, shows UTF-16. */
export function utf16Order(bytes: Buffer): 'big' | 'little' | null {
  const mark = bytes.toString('hex', 0, 2);
  const zero = bytes.subarray(0, 16).indexOf(0);
  if (bytes.length % 2 !== 0 || (mark !== 'fffe' && mark !== 'feff' && zero < 0)) return null;
  return mark === 'feff' || (mark !== 'fffe' && zero % 2 === 0) ? 'big' : 'little';
}

/**
 * UTF-8 or UTF-16. A byte of some other code page becomes a lone surrogate, so that `encode` can
 * put it back as it was.
 */
export function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order)
    return new TextDecoder('utf-16le').decode(
      order === 'big' ? Buffer.from(bytes).swap16() : bytes,
    );
  return isUtf8(bytes) ? new TextDecoder().decode(bytes) : withStrayBytes(bytes);
}

export function withStrayBytes(bytes: Buffer): string {
  return bytes.toString('latin1').replace(UTF8_SEQUENCE, (found) => {
    const sequence = Buffer.from(found, 'latin1');
    if (isUtf8(sequence)) return sequence.toString();
    return String.fromCharCode(...Array.from(sequence, (byte) => STRAY_BYTES + byte));
  });
}

export function isStrayByte(character: string): boolean {
  return /^[\uDC80-\uDCFF]$/.test(character);
}

export function encode(text: string): Buffer {
  const pieces = text.split(/([\uDC80-\uDCFF])/u);
  return Buffer.concat(
    pieces.map((piece, i) =>
      i % 2 ? Buffer.of(piece.charCodeAt(0) - STRAY_BYTES) : Buffer.from(piece),
    ),
  );
}

/** The text in the encoding of the file that it came from, with any byte-order mark. */
export function encodeLike(original: Buffer, text: string): Buffer {
  const hasMark = /^(?:fffe|feff|efbbbf)/.test(original.toString('hex', 0, 3));
  const marked = hasMark && !text.startsWith('\uFEFF') ? `\uFEFF${text}` : text;
  const order = utf16Order(original);
  if (!order) return encode(marked);
  const bytes = Buffer.from(marked, 'utf16le');
  return order === 'big' ? bytes.swap16() : bytes;
}
