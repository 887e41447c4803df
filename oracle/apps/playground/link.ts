// A text as the fragment of a URL. It is deflated, and so has a checksum that shows a broken link.
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { usage } from '../../service/load/sources.js';

export interface Shared {
  readonly text: string;
  /** The declaration that the user chose. */
  readonly name?: string;
}

const VERSION = '1';
export const MOST_BYTES = 500_000;

const MOST = { bytes: MOST_BYTES };

export async function toFragment({ text, name }: Shared): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > MOST_BYTES) throw usage(say('too-large-to-share', MOST));
  const packed = new Response(plain.stream().pipeThrough(new CompressionStream('deflate')));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fields = new URLSearchParams({
    v: VERSION,
    ...(name !== undefined && { name }),
    text: base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''),
  });
  return `#${fields.toString()}`;
}

export async function fromFragment(fragment: string): Promise<Shared> {
  if (fragment.length > 2 * MOST_BYTES) throw usage(say('link-too-large', MOST));
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get('v');
  const name = fields.get('name') ?? undefined;
  if (Number(version) > Number(VERSION)) throw usage(say('link-from-later-version'));
  try {
    const base64 = (fields.get('text') ?? '').replaceAll('-', '+').replaceAll('_', '/');
    const packed = new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]);
    const reader = packed.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
    const chunks = [];
    for (let size = 0, read = await reader.read(); !read.done; read = await reader.read()) {
      if ((size += read.value.length) > MOST_BYTES) throw usage(say('link-too-large', MOST));
      chunks.push(read.value);
    }
    if (packed.size > 0) return { text: await new Blob(chunks).text(), name };
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw usage(say('link-broken'));
}

/** A file in UTF-8, or in UTF-16 with its mark. */
export async function fromFile(file: File): Promise<Shared> {
  if (file.size > MOST_BYTES) throw usage(say('too-large-to-open', { ...MOST, name: file.name }));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()];
  return { text: new TextDecoder(encoding).decode(bytes) };
}
