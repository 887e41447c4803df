import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { usage } from '../../service/load/sources.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { fileError } from './io/read-files.js';
import { print, type Terminal } from './io/terminal.js';
import { replaceFiles } from './io/replace-files.js';

type Files = ReadonlyMap<string, Buffer>;

const LOOPBACK = '127.0.0.1';
const INDEX = 'index.html';
const OUR_MARK = '<meta name="generator" content="toast-types"';
const MEDIA_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

export async function playground(
  { port = 0, out }: { readonly port?: number; readonly out?: string },
  terminal: Terminal,
): Promise<ExitCode> {
  const built = dirname(createRequire(import.meta.url).resolve('#playground'));
  const files = new Map(readdirSync(built).map((name) => [name, readFileSync(join(built, name))]));
  if (out === undefined) {
    print(terminal.stdout, [await serve(files, port)]);
    print(terminal.stderr, ['Open this address in a browser. Ctrl-C stops the playground.']);
  } else {
    await writeAll(files, out);
    print(terminal.stdout, [`wrote the playground to ${out}`]);
  }
  return EXIT.holds;
}

/** Gives the URL. A request only picks from the files, so no path of its own reaches the disk. */
async function serve(files: Files, port: number): Promise<string> {
  const server = createServer(({ url = '/' }, response) => {
    const name = url.slice(1).split('?')[0] || INDEX;
    const file = files.get(name);
    const type = (file && MEDIA_TYPES[extname(name)]) ?? 'text/plain';
    response.writeHead(file ? 200 : 404, { 'content-type': `${type}; charset=utf-8` });
    response.end(file ?? 'There is no such file.\n');
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program has it' : message;
    throw usage(`cannot listen on port ${port}: ${cause}; leave out --port to take a free one`);
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

/** It replaces an earlier playground, and nobody else's files. */
async function writeAll(files: Files, folder: string): Promise<void> {
  const index = join(folder, INDEX);
  let taken: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    if (!existsSync(index) || !readFileSync(index).includes(OUR_MARK))
      taken = [...files.keys()].map((name) => join(folder, name)).find((path) => existsSync(path));
  } catch (error) {
    throw fileError(folder, 'write', error);
  }
  if (taken) throw usage(`--out would overwrite ${taken}, which is no part of a playground`);
  await replaceFiles([...files].map(([name, after]) => ({ path: join(folder, name), after })));
}
