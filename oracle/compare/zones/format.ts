// The workload format and the results of a peer, as in spec/reference/bench.md.

export const VERSION = 1;

/** `< c` is 2c and `≤ c` is 2c + 1, so the smaller number is the tighter bound. */
export const AT_MOST_ZERO = 1;
export const NO_BOUND = 2 ** 31 - 1;

/** A difference-bound matrix, row by row. */
export type Matrix = readonly number[];

/** What a search does most. The first release had neither, so a peer need not know their names. */
export const SEARCH_STEPS = ['successor', 'cover'] as const;

export const OPERATIONS = [
  'close',
  'constrain',
  'intersect',
  'subset',
  'up',
  'down',
  'reset',
  'free',
  'extrapolate',
  'subtract',
  'union',
  'witness',
  ...SEARCH_STEPS,
] as const;
export type Operation = (typeof OPERATIONS)[number];

export function isSearchStep(operation: Operation): boolean {
  return SEARCH_STEPS.some((step) => step === operation);
}

/** Cases at each dimension. A small case has few branches, so it takes more to beat the predictor. */
export const CASES: Record<number, number> = { 3: 4096, 5: 2048, 9: 1024, 17: 256, 33: 128 };
export const DIMENSIONS = Object.keys(CASES).map(Number);

export const SOURCES = ['random', 'recorded'] as const;
export type Source = (typeof SOURCES)[number];

/** The operands of one call. All the cases of a workload have the same shape. */
export interface Case {
  readonly matrices: readonly Matrix[];
  readonly numbers: readonly number[];
}

export interface Workload {
  readonly operation: Operation;
  readonly dimension: number;
  readonly cases: readonly Case[];
}

export function dimensionOf(matrix: Matrix): number {
  return Math.sqrt(matrix.length);
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: items.length / size }, (_, k) =>
    items.slice(k * size, (k + 1) * size),
  );
}

/** The whole numbers on a line, or `null` if it holds anything else. */
export function integers(line: string): number[] | null {
  const numbers = line.trim().split(/\s+/).map(Number);
  return /^[-\d\s]*\d\s*$/.test(line) && numbers.every(Number.isSafeInteger) ? numbers : null;
}

export function writeWorkload({ operation, dimension, cases }: Workload): string {
  const [{ matrices, numbers }] = cases;
  const shape = [dimension, cases.length, matrices.length, numbers.length];
  const lines = cases.map((each) => [...each.matrices, each.numbers].flat().join(' '));
  return `toast-zones ${VERSION} ${operation} ${shape.join(' ')}\n${lines.join('\n')}\n`;
}

/** Takes as many lines as the workload has. */
export async function readWorkload(nextLine: () => Promise<string>): Promise<Workload> {
  const header = /^toast-zones (\d+) (\w+) (\d+) (\d+) (\d+) (\d+)$/.exec(await nextLine());
  const operation = OPERATIONS.find((name) => name === header?.[2]);
  if (!header || !operation || Number(header[1]) !== VERSION) {
    throw new Error(`line 1 is not the header of a workload of version ${VERSION}`);
  }
  const [dimension, count, matrices, numbers] = header.slice(3).map(Number);
  const bounds = matrices * dimension ** 2;
  const cases: Case[] = [];
  while (cases.length < count) {
    const values = integers(await nextLine());
    if (values?.length !== bounds + numbers) {
      throw new Error(`line ${cases.length + 2} is not ${bounds + numbers} whole numbers`);
    }
    cases.push({
      matrices: chunks(values.slice(0, bounds), dimension ** 2),
      numbers: values.slice(bounds),
    });
  }
  return { operation, dimension, cases };
}
