// Any value of the library as plain JSON, for people and logs. Stored formats are elsewhere.
import { READINGS } from '../rules/processes/repaired.js';
import { isMap, isObject } from '../support/checked.js';
import { say } from '../support/diagnostic.js';
import { InputError, LimitError } from '../support/errors.js';
import { reachable } from '../support/graph.js';
import { printFile, printType, printTypeSyntax } from '../syntax/print/print-types.js';
import { printProcess } from '../terms/process-spelling.js';
import type { TypeSyntax } from '../terms/syntax-tree.js';
import { FILE_SYNTAX, PROCESS, TYPE_SYNTAX } from '../terms/term-kinds.js';
import { Name, type Type } from '../terms/type.js';
import { printGuard } from '../time/print-guard.js';
import { printRational } from '../time/rational.js';
import { GUARD, RATIONAL } from '../time/time-kinds.js';
import { Constraint } from '../zones/constraint.js';
import { showZones } from '../zones/to-guard.js';
import { isZone } from '../zones/zone-forms.js';
import { CEILINGS, FEDERATION } from '../zones/zone-kinds.js';
import { constraintsOf } from '../zones/zone.js';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** JSON repeats what a derivation shares, which can be exponential. */
const MAX_CHARACTERS = 100_000_000;

const AS_TEXT = [
  [RATIONAL, printRational],
  [GUARD, printGuard],
  [FEDERATION, showZones],
  [PROCESS, printProcess],
  [TYPE_SYNTAX, printTypeOrTree],
  [FILE_SYNTAX, printFile],
] as const;

/** A type has a `Name` wherever a syntax tree has a bare name. */
function printTypeOrTree(root: TypeSyntax): string {
  const nodes = reachable([root], (S): TypeSyntax[] => {
    if (S.kind === 'rec') return [S.body];
    if (S.kind !== 'choice') return [];
    return S.options.flatMap(({ payload, continuation }) =>
      payload.kind === 'session' ? [payload.type, continuation] : [continuation],
    );
  });
  const isTree = [...nodes].some(
    (S) => S.kind === 'dual' || (S.kind === 'name' && !(S instanceof Name)),
  );
  return isTree ? printTypeSyntax(root) : printType(root as Type);
}

/** The text, list or fields that stand for an object. */
function contentsOf(value: object): string | object {
  const [, print] = AS_TEXT.find(([kind]) => kind.fits(value)) ?? [];
  if (print) return print(value as never);
  if (isZone(value)) return { clocks: value.clocks, constraints: constraintsOf(value) };
  if (value instanceof Constraint) return { i: value.i, j: value.j, bound: value.bound };
  if (CEILINGS.fits(value)) return { ...value, scale: undefined, packed: undefined };
  if (isMap(value)) {
    const isByName = [...value.keys()].every((key) => typeof key === 'string');
    return isByName ? Object.fromEntries(value as ReadonlyMap<string, unknown>) : [...value];
  }
  if (Array.isArray(value) || !(Symbol.iterator in value)) return value;
  throw new InputError('usage', say('json-of-iterable'));
}

function isReading(value: unknown): boolean {
  return Object.values<unknown>(READINGS).includes(value);
}

function isData(value: unknown): boolean {
  return value !== undefined && typeof value !== 'function' && !isReading(value);
}

/** The value as plain JSON: numbers of the theory as strings, and types, guards and processes as text. */
export function toJson(value: unknown): Json {
  const done = new Map<object, { json: Json; characters: number } | null>();
  let characters = 0;

  function convert(part: unknown): Json {
    if (characters > MAX_CHARACTERS) {
      throw new LimitError(say('json-length-limit', { limit: MAX_CHARACTERS }));
    }
    if (!isObject(part)) {
      characters += typeof part === 'string' ? part.length : 1;
      if (typeof part === 'bigint') return String(part);
      if (typeof part === 'number') return Number.isFinite(part) ? part : String(part);
      return typeof part === 'string' || typeof part === 'boolean' ? part : null;
    }
    const known = done.get(part);
    if (known === null) throw new InputError('usage', say('json-of-cycle'));
    if (known) {
      characters += known.characters;
      return known.json;
    }
    done.set(part, null);
    const before = characters++;
    const contents = contentsOf(part);
    let json: Json;
    if (typeof contents === 'string') json = convert(contents);
    else if (Array.isArray(contents)) json = contents.map(convert);
    else {
      const fields: [string, Json][] = [];
      for (const [key, field] of Object.entries(contents)) {
        if (!isData(field)) continue;
        characters += key.length;
        fields.push([key, convert(field)]);
      }
      json = Object.fromEntries(fields);
    }
    done.set(part, { json, characters: characters - before });
    return json;
  }

  return convert(value);
}

function toJSON(this: unknown): Json {
  return toJson(this);
}

/** The parts of a result that are made for it alone. The values of the theory are left as they are. */
const OWN_PARTS = [
  'progress',
  'compatibility',
  'reception',
  'never',
  'trace',
  'moves',
  'warnings',
  'claims',
];

function teach(result: unknown): void {
  if (!isObject(result) || !Object.isExtensible(result) || 'toJSON' in result) return;
  // It is not enumerable, so deep equality and copies do not see it.
  Object.defineProperty(result, 'toJSON', { value: toJSON });
  for (const key of OWN_PARTS) teach(result[key]);
  if (isObject(result.claims)) Object.values(result.claims).forEach(teach);
}

/** The function, with results that `JSON.stringify` writes as `toJson` does. */
export function serialisable<F extends (...args: never[]) => unknown>(run: F): F {
  const teaching = (...args: never[]): unknown => {
    const result = run(...args);
    teach(result);
    return result;
  };
  return Object.defineProperty(teaching, 'length', { value: run.length }) as F;
}
