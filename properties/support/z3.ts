// The npm build of Z3. It is slow to load, so it starts at the first question.
import { setFlagsFromString } from 'node:v8';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { init, killThreads } from 'z3-solver';

// Optimising so much WebAssembly takes longer than all the questions do without it.
setFlagsFromString('--no-wasm-dynamic-tiering');
setFlagsFromString('--no-wasm-tier-up');

let z3;
let context;
test.after(() => z3 && killThreads(z3.em));

/** `sat`, `unsat` or `unknown`, for declarations and assertions over the reals. */
export async function solve(query) {
  const { Z3 } = (z3 ??= await init());
  context ??= Z3.mk_context(Z3.mk_config());
  const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, 'LRA'));
  Z3.solver_inc_ref(context, solver);
  Z3.solver_from_string(context, solver, query);
  assert.is(Z3.get_error_code(context), 0, query);
  const answer = await Z3.solver_check(context, solver);
  Z3.solver_dec_ref(context, solver);
  return ['unsat', 'unknown', 'sat'][answer + 1];
}
