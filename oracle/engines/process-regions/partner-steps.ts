// What passes between a process and its partners, and how delegation moves the monitors.
import { transition, type Configuration } from '../../../src/rules/types/configurations.js';
import { action } from '../../../src/rules/types/derivation.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { fresh } from '../../../src/terms/free-names.js';
import {
  assemble,
  bufferOf,
  carried,
  namesIn,
  normalForm,
  type NormalForm,
} from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import {
  emptyBuffers,
  named,
  NOTHING,
  type Letter,
  type Of,
  type Value,
} from '../../../src/terms/process.js';
import { optionsOf, type Option, type Payload } from '../../../src/terms/type.js';
import { satisfies } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import {
  heldNames,
  isOver,
  lettersOf,
  type Beginnings,
  type Monitor,
  type MonitoredProcess,
  type Outcome,
  type PartnerStep,
  type ProcessStep,
} from './monitored-process.js';

type Delegated = Payload & { readonly kind: 'session' };

const SENT_ON_ITSELF = say('sent-on-itself');

/** The two buffers of an endpoint that faces a partner, whose name no text can spell. */
export function partnerBuffers(endpoint: string): Of<'buffer'>[] {
  return emptyBuffers([endpoint, `~${endpoint}`]);
}

/** Fig. 2 */
function after(from: Configuration, option: Option): Configuration | null {
  const outcome = transition(from, action(option.direction, option));
  return outcome.kind === 'derivation' ? outcome.to : null;
}

function holding(
  form: NormalForm,
  role: 'reader' | 'writer',
  endpoint: string,
  letters: readonly Letter[],
): NormalForm {
  const buffers = form.buffers.map((b) => (b[role] === endpoint ? { ...b, letters } : b));
  return { ...form, buffers };
}

function changed(state: MonitoredProcess, form: NormalForm, monitor: Monitor): MonitoredProcess {
  const monitors = state.monitors.map((other) =>
    other.endpoint === monitor.endpoint ? monitor : other,
  );
  return { ...state, process: assemble(form), monitors };
}

function without(state: MonitoredProcess, endpoints: readonly string[]): MonitoredProcess {
  if (endpoints.length === 0) return state;
  const form = normalForm(state.process);
  const buffers = form.buffers.filter(
    ({ reader, writer }) => !endpoints.includes(reader) && !endpoints.includes(writer),
  );
  const monitors = state.monitors.filter(({ endpoint }) => !endpoints.includes(endpoint));
  return { ...state, process: assemble({ ...form, buffers }), monitors };
}

/** Forgets what can no longer matter, so that a loop comes back to the same state. */
export function tidy(state: MonitoredProcess): MonitoredProcess {
  const form = normalForm(state.process);
  const held = heldNames(form);
  const monitors = state.monitors.map((monitor) =>
    monitor.before && lettersOf(form, 'reader', monitor.endpoint).length === 0
      ? { ...monitor, before: undefined }
      : monitor,
  );
  const done = monitors.filter((m) => isOver(m) && !m.before && !held.has(m.endpoint));
  const given = state.given.filter((name) => held.has(name));
  return without(
    { ...state, monitors, given },
    done.map(({ endpoint }) => endpoint),
  );
}

/** Each message that the partner of this monitor may send now. */
export function* partnerSends(
  state: MonitoredProcess,
  monitor: Monitor,
  beginnings: Beginnings,
): Generator<Outcome> {
  const { endpoint, type, valuation } = monitor;
  const form = normalForm(state.process);
  for (const option of optionsOf(type)) {
    const next = option.direction === '?' && after(monitor, option);
    if (!next) continue;
    const { label, payload } = option;
    const step: PartnerStep = { kind: 'partner-send', endpoint, label };
    const posted = (value: Value, into: NormalForm): MonitoredProcess =>
      changed(state, holding(into, 'reader', endpoint, [{ label, value }]), {
        ...next,
        endpoint,
        before: { type, valuation },
      });
    if (payload.kind === 'sort') {
      const value: Value = { kind: 'datum', sort: payload.name, text: `${payload.name}()` };
      yield { steps: [step], to: posted(payload.name === 'None' ? NOTHING : value, form) };
      continue;
    }
    const taken = namesIn(form);
    const e = fresh('e', (name) => taken.has(name));
    const sent = posted(named(e), { ...form, buffers: [...form.buffers, ...partnerBuffers(e)] });
    for (const ν of beginnings(sent, payload.type, payload.guard)) {
      const begins = { endpoint: e, type: payload.type, valuation: ν };
      yield { steps: [{ ...step, begins }], to: { ...sent, monitors: [...sent.monitors, begins] } };
    }
  }
}

/** The partners take every message sent to them. Those on an endpoint go before the endpoint does. */
export function partnerReceives(
  state: MonitoredProcess,
  steps: readonly ProcessStep[],
  beginnings: Beginnings,
): Outcome[] {
  const form = normalForm(state.process);
  const sending = state.monitors.filter((m) => lettersOf(form, 'writer', m.endpoint).length > 0);
  const isHeldUp = ({ endpoint }: Monitor): boolean => {
    const { value } = lettersOf(form, 'writer', endpoint)[0];
    return value.kind === 'name' && sending.some((other) => other.endpoint === value.name);
  };
  const monitor = sending.find((m) => !isHeldUp(m)) ?? sending.at(0);
  if (!monitor) return [{ steps, to: tidy(state) }];

  const { endpoint } = monitor;
  const [letter, ...rest] = lettersOf(form, 'writer', endpoint);
  const { label, value, at } = letter;
  const refusal = (why: Statement): Outcome => ({
    steps,
    refused: { reason: say('sent-on-but', { letter: printLetter(letter), endpoint, why }), at },
  });
  if (monitor.before) return [{ steps, undecided: say('crossing') }];
  const option = optionsOf(monitor.type).find(
    ({ direction, payload, ...i }) =>
      direction === '!' &&
      i.label === label &&
      (payload.kind === 'sort'
        ? value.kind === 'datum' && value.sort === payload.name
        : value.kind === 'name'),
  );
  if (!option) return [refusal(say('no-such-message'))];
  const next = after(monitor, option);
  if (!next) return [refusal(say('guard-false', { guard: printGuard(option.guard) }))];

  const step: PartnerStep = { kind: 'partner-receive', endpoint, label };
  const emptied = holding(form, 'writer', endpoint, rest);
  const taken = changed(state, emptied, { ...next, endpoint });
  if (option.payload.kind === 'sort' || value.kind === 'datum') {
    return partnerReceives(taken, [...steps, step], beginnings);
  }
  if (value.name === endpoint) return [{ steps, undecided: SENT_ON_ITSELF }];
  const results = handOver(taken, emptied, value.name, option.payload, beginnings);
  if ('wrong' in results) return [refusal(results.wrong)];
  if ('undecided' in results) return [{ steps, ...results }];
  return results.flatMap(({ to, begins }) => {
    const given = [...to.given, value.name];
    return partnerReceives({ ...to, given }, [...steps, { ...step, begins }], beginnings);
  });
}

/** `form` still has the session of the name, which the normal form drops if nothing else uses it. */
function handOver(
  state: MonitoredProcess,
  form: NormalForm,
  name: string,
  { guard: δ, type: S }: Delegated,
  beginnings: Beginnings,
): { to: MonitoredProcess; begins?: Monitor }[] | { wrong: Statement } | { undecided: Statement } {
  const monitor = state.monitors.find(({ endpoint }) => endpoint === name);
  if (monitor) {
    if (lettersOf(form, 'writer', name).length > 0) return { undecided: SENT_ON_ITSELF };
    const { type, valuation } = monitor.before ?? monitor;
    if (!equalTypes(type, S)) return { wrong: say('at-another-type', { name }) };
    if (!satisfies(valuation, δ))
      return { wrong: say('guard-false-on', { guard: printGuard(δ), name }) };
    // The partner of an endpoint that was never received has sent nothing, so this is all it holds.
    return [{ to: without(state, [name, ...carried(bufferOf(form, 'reader', name))]) }];
  }

  const ends = form.sessions.find((session) => session.includes(name));
  if (!ends) return { wrong: say('handed-over-already', { name }) };
  const kept = ends[0] === name ? ends[1] : ends[0];
  if (lettersOf(form, 'reader', kept).length > 0) {
    return { undecided: say('end-handed-over-unread') };
  }
  const others = form.buffers.filter(({ writer }) => !ends.includes(writer));
  const opened = holding(
    {
      ...form,
      sessions: form.sessions.filter((session) => session !== ends),
      buffers: [...others, ...partnerBuffers(kept)],
    },
    'writer',
    kept,
    lettersOf(form, 'writer', kept),
  );
  const rest = { ...state, process: assemble(opened) };
  const starts = beginnings(rest, dual(S), δ);
  if (starts.length === 0) return { wrong: say('no-clocks-satisfy', { guard: printGuard(δ) }) };
  return starts.map((valuation) => {
    const begins = { endpoint: kept, type: dual(S), valuation };
    return { to: { ...rest, monitors: [...rest.monitors, begins] }, begins };
  });
}
