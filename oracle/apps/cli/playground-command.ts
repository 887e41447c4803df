import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, extname, join } from 'node:path';
import { say } from '../../../src/support/diagnostic.js';
import { usage } from '../../service/load/sources.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { kindOf } from './io/file-kinds.js';
import { statOf } from './io/paths.js';
import { attempt } from './io/read-files.js';
import { replaceFiles } from './io/replace-files.js';
import { print, type Terminal } from './io/terminal.js';
import { refuseSource } from './io/write-files.js';

type Files = ReadonlyMap<string, Buffer>;

const LOOPBACK = '127.0.0.1';
const INDEX = 'index.html';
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
    throw usage(say('cannot-listen', { port, code, text: message }));
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

/** It replaces an earlier playground, whole or cut short, and nobody else's files. */
async function writeAll(files: Files, folder: string): Promise<void> {
  const flag = '--out';
  const kind = 'playground';
  refuseSource(flag, folder, kind);
  const changes = attempt(folder, 'write', () => {
    mkdirSync(folder, { recursive: true });
    const index = join(folder, INDEX);
    const isOurs = statOf(index)?.isFile() && kindOf(index) === kind;
    return [...files].flatMap(([name, after]) => {
      const path = join(folder, name);
      refuseSource(flag, path, kind);
      const stats = statOf(path);
      if (!stats) return { path, after };
      const old = stats.isFile() && readFileSync(path);
      if (!old || !(isOurs || old.equals(after.subarray(0, old.length))))
        throw usage(say('output-of-other-kind', { flag, path, kind }));
      return old.equals(after) ? [] : { path, after };
    });
  });
  await replaceFiles(changes);
}
