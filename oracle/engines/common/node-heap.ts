// Watches Node's heap, with no import for a bundler to trip on.
type Host = Pick<NodeJS.Process, 'getBuiltinModule' | 'execArgv' | 'env'>;

const MB = 2 ** 20;

/** Shares of the old generation. The gap between them keeps full collections rare. */
const COLLECT_ABOVE = 0.75;
const SHORT_ABOVE = 0.65;

let capacity: number | undefined;
let collect: NodeJS.GCFunction | undefined;

/** Whether what is still in use nearly fills the heap. Outside Node it gives false. */
export function isHeapShort(): boolean {
  const scope: { process?: Partial<Host> } = globalThis;
  if (!scope.process?.getBuiltinModule) return false;
  const host = scope.process as Host;
  const v8 = host.getBuiltinModule('node:v8');
  const share = (): number =>
    v8.getHeapStatistics().used_heap_size / (capacity ??= oldGeneration(host));
  if (share() < COLLECT_ABOVE) return false;
  collect ??= collector(host);
  collect({ type: 'minor' });
  if (share() > SHORT_ABOVE) collect();
  return share() > SHORT_ABOVE;
}

/**
 * The bytes that lasting objects may take. V8 tells only the sum of this and the young generation,
 * which is three semi-spaces, and under a tenth of the sum unless one of the two was set.
 */
export function oldGeneration(host: Host): number {
  const flags = [host.env.NODE_OPTIONS, ...host.execArgv].join(' ').replaceAll('_', '-');
  const set = (space: string): number =>
    Number([...flags.matchAll(RegExp(`-max-${space}-space-size=(\\d+)`, 'g'))].at(-1)?.[1] ?? 0);
  const sum = host.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
  const ofThread = host.getBuiltinModule('node:worker_threads').resourceLimits;
  const old = set('old') || ofThread.maxOldGenerationSizeMb;
  return Math.min(old ? old * MB : 0.9 * sum, sum - 3 * set('semi') * MB);
}

/** V8 gives its collector only to a context that is made while the flag is on. */
function collector(host: Host): NodeJS.GCFunction {
  if (globalThis.gc) return globalThis.gc;
  const v8 = host.getBuiltinModule('node:v8');
  v8.setFlagsFromString('--expose-gc');
  // The flag stays on, since another thread may be between these two lines.
  return host.getBuiltinModule('node:vm').runInNewContext('gc') as NodeJS.GCFunction;
}
