// Whole steps of a process: an axiom on one thread, or a delay, with the rules that lead down to it.
import {
  irreducible,
  type Attempt,
  type Axiom,
  type ProcessState,
  type Reducer,
} from '../rules/processes/process-derivation.js';
import {
  det,
  ifFalse,
  ifTrue,
  parLeft,
  parRight,
  recv,
  scope,
  send,
  setTimer,
  str,
  underDef,
  unfoldCall,
} from '../rules/processes/reduction.js';
import type { Reading } from '../rules/processes/repaired.js';
import { assemble, bufferOf, normalForm, type NormalForm } from '../terms/normal-form.js';
import { parallel, STOP, type Process } from '../terms/process.js';
import type { Rational } from '../time/rational.js';

export interface Instant {
  /** The thread's place in the normal form, from 1. */
  readonly thread: number;
  readonly rule: Axiom;
  /** The t of [Det]. */
  readonly duration?: Rational;
}

export function takeDelay(from: ProcessState, t: Rational, reading: Reading): Attempt {
  return str(from, assemble, (state) => reading.delay(state, t));
}

export function takeInstant(from: ProcessState, step: Instant, reading: Reading): Attempt {
  const { thread, rule, duration } = step;
  const form = normalForm(from.process);
  if (thread < 1 || thread > form.threads.length) return irreducible(rule, 'shape');
  const axioms: Record<Axiom, Reducer> = {
    Set: setTimer,
    IfT: ifTrue,
    IfF: ifFalse,
    Send: send,
    Recv: recv,
    Det: (state) => (duration ? det(state, duration) : irreducible('Det', 'condition')),
    Rec: unfoldCall,
    Timeout: reading.timeout,
  };

  // The thread keeps its place, so that the threads of the result keep their order.
  const [redex, ...spare] = redexOf(form, form.threads[thread - 1]);
  const before = form.threads.slice(0, thread - 1);
  const after = [...form.threads.slice(thread), ...spare];
  let core = redex;
  let reducer = axioms[rule];
  const inside = (context: typeof scope): void => {
    const premise = reducer;
    reducer = (state) => context(state, premise);
  };
  if (after.length > 0) {
    core = { kind: 'par', left: core, right: parallel(after) };
    inside(parLeft);
  }
  if (before.length > 0) {
    core = { kind: 'par', left: parallel(before), right: core };
    inside(parRight);
  }
  for (const context of [
    ...form.definitions.map(() => underDef),
    ...form.sessions.map(() => scope),
  ]) {
    inside(context);
  }
  return str(from, () => assemble(form, core), reducer);
}

/** The thread beside what its axiom needs, and then the buffers that it does not need. */
function redexOf(form: NormalForm, P: Process): Process[] {
  const definition = P.kind === 'call' && form.definitions.find(({ name }) => name === P.name);
  if (definition) {
    return [
      { kind: 'def', definition, next: { kind: 'par', left: P, right: STOP } },
      ...form.buffers,
    ];
  }
  const buffer =
    'endpoint' in P && bufferOf(form, P.kind === 'send' ? 'writer' : 'reader', P.endpoint);
  if (!buffer) return [P, ...form.buffers];
  return [{ kind: 'par', left: P, right: buffer }, ...form.buffers.filter((b) => b !== buffer)];
}
