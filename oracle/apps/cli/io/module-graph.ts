// Follows the imports of a user's module.
import { createRequire, register } from 'node:module';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';

/** A zone lives in the memory of the copy that made it, so `toast-types` must mean this copy. */
const RESOLVER = `let port;
export const initialize = (data) => { port = data; };
export async function resolve(name, context, next) {
  if (name.split('/')[0] === 'toast-types')
    return next(name, { ...context, parentURL: ${JSON.stringify(import.meta.url)} });
  const found = await next(name, context);
  port.postMessage([context.parentURL, found.url]);
  return found;
}`;

let resolutions: MessagePort | undefined;
const imports: [from: string, to: string][] = [];

export function watchImports(): void {
  if (resolutions) return;
  const { port1, port2 } = new MessageChannel();
  resolutions = port1;
  register(`data:text/javascript,${encodeURIComponent(RESOLVER)}`, {
    data: port2,
    transferList: [port2],
  });
}

/** The module's real path, then each file that it has reached so far, other than through us. */
export function filesReachedFrom(entry: string): string[] {
  for (let next; resolutions && (next = receiveMessageOnPort(resolutions));) {
    const [from, to] = next.message as [string | undefined, string];
    if (from?.startsWith('file:') && to.startsWith('file:'))
      imports.push([fileURLToPath(from), fileURLToPath(to)]);
  }
  const required = Object.values(createRequire(import.meta.url).cache).map(
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else shows who called `createRequire`.
    (module) => [module?.parent?.filename, module?.filename],
  );
  const edges = [...imports, ...required];
  const reached = new Set([entry]);
  for (const file of reached)
    for (const [from, to] of edges) if (from === file && to) reached.add(to);
  return [...reached];
}
