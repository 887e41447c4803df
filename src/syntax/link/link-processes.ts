// From what was written to what runs: each name is found to be a call or a declared process.
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { freeIn } from '../../terms/free-names.js';
import {
  mapParts,
  named,
  STOP,
  type Definition,
  type Lists,
  type Process,
} from '../../terms/process.js';
import type { Faults } from '../expand/faults.js';
import { unguardedCalls } from './guarded-recursion.js';
import { validateProcess } from './validate-process.js';

export interface LinkedProcesses {
  readonly bodies: ReadonlyMap<string, Process>;
  /** The declared processes that each one mentions. */
  readonly uses: ReadonlyMap<string, string[]>;
}

interface Unlinked {
  readonly name: string;
  readonly process: Process;
  readonly at?: Position;
}

/** `unknown` throws the error for a name that is no process. A faulty one gets the body `0`. */
export function linkProcesses(
  declarations: readonly Unlinked[],
  unknown: (name: string, known: readonly string[], at?: Position) => never,
  faults: Faults,
): LinkedProcesses {
  const trees = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const none = { values: [], timers: [], endpoints: [] };
  const declared = new Map<string, Definition>();
  const users = new Map<string, Set<string>>();
  for (const [name, tree] of trees) {
    const body = tree.process;
    faults.attempt(tree, () => {
      validateProcess(body);
    });
    declared.set(name, { name, parameters: none, body });
    users.set(name, new Set());
  }

  function link(P: Process, scope: ReadonlyMap<string, Definition>, user: string): Process {
    if (P.kind !== 'call') {
      const inner = P.kind === 'def' ? new Map(scope).set(P.definition.name, P.definition) : scope;
      return mapParts(P, (part) => link(part, inner, user));
    }
    const { name, actual, at } = P;
    const local = scope.get(name);
    const { values, timers } = (
      local ??
      declared.get(name) ??
      unknown(name, [...scope.keys(), ...trees.keys(), 'error'], at)
    ).parameters;
    checkArity(name, local?.parameters ?? none, actual, at);
    if (local) return P;
    users.get(name)?.add(user);
    const passed = { values: values.map(named), timers, endpoints: [] };
    return {
      kind: 'name',
      name,
      actual: passed,
      meaning: () => declared.get(name) as Definition,
      at,
    };
  }

  // What is free in a declaration is free in those that use it, so they are linked again as it grows.
  const stale = new Set([...trees.keys()].reverse());
  for (const name of stale) {
    stale.delete(name);
    const before = (declared.get(name) as Definition).parameters;
    const tree = trees.get(name) as Unlinked;
    const body = faults.attempt(tree, () => link(tree.process, new Map(), name)) ?? STOP;
    const values = [...freeIn(body).names].sort();
    const timers = [...freeIn(body).timers].sort();
    declared.set(name, { name, parameters: { ...none, values, timers }, body });
    if (values.length + timers.length === before.values.length + before.timers.length) continue;
    for (const user of users.get(name) ?? []) stale.add(user);
  }
  for (const [name, error] of unguardedCalls([...declared.values()]))
    faults.add(trees.get(name) as Unlinked, error);

  const uses = new Map(Array.from(trees.keys(), (name) => [name, new Array<string>()]));
  for (const [name, all] of users) for (const user of all) uses.get(user)?.push(name);
  return { bodies: new Map(Array.from(declared, ([name, { body }]) => [name, body])), uses };
}

function checkArity(
  name: string,
  formal: Lists<unknown>,
  actual: Lists<unknown>,
  at?: Position,
): void {
  for (const list of ['values', 'timers', 'endpoints'] as const) {
    const expected = formal[list].length;
    const given = actual[list].length;
    if (expected === given) continue;
    throw new InputError('arity', say('argument-count', { name, expected, given, list }), at);
  }
}
