// A process as it runs, with the partners that its type gives it. A closed process has none.
import type { ProcessState } from '../../../src/rules/processes/process-derivation.js';
import { READINGS, type Reading, type ReadingName } from '../../../src/rules/processes/repaired.js';
import type { Configuration } from '../../../src/rules/types/configurations.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import { assemble, normalForm, type NormalForm } from '../../../src/terms/normal-form.js';
import type { Process } from '../../../src/terms/process.js';
import type { Type } from '../../../src/terms/type.js';
import { ALWAYS, complement, intersection, until, type Delays } from '../../../src/time/delays.js';
import type { Guard } from '../../../src/time/guard.js';
import { onClocks } from '../../../src/time/valuation.js';
import { handoverGuards, sessionClocks, tidy, withPartner, type Monitor } from './partners.js';

/** A process, and the type that it claims to follow on an endpoint, if it does. */
export interface Subject {
  readonly process: Process;
  readonly claim: { readonly type: Type; readonly endpoint: string } | null;
}

export interface TimedMonitor extends Monitor, Configuration {
  /** Where the type stood before the partner's last send. */
  readonly before?: Configuration;
}

export interface MonitoredProcess extends ProcessState {
  readonly reading: Reading;
  readonly isTyped: boolean;
  readonly monitors: readonly TimedMonitor[];
  readonly handovers: readonly Guard[];
}

export function startingState(
  { process, claim }: Subject,
  rules: ReadingName = 'repaired',
): MonitoredProcess {
  const handovers = claim ? handoverGuards(claim.type) : [];
  const reading = READINGS[rules];
  const state = { timers: new Map(), process, reading, isTyped: !!claim, monitors: [], handovers };
  if (!claim) return arranged(state, normalForm(process), []);
  const valuation = onClocks(sessionClocks(claim.type, handovers));
  return arranged(state, startingForm({ process, claim }), [{ ...claim, valuation }]);
}

/** The buffers are added first, so that no session of the process takes the endpoint's name. */
export function startingForm({ process, claim }: Subject): NormalForm {
  const alone = { sessions: [], definitions: [], threads: [process], buffers: [] };
  return normalForm(assemble(claim ? withPartner(alone, claim.endpoint) : alone));
}

export function arranged(
  state: MonitoredProcess,
  form: NormalForm,
  monitors: readonly TimedMonitor[],
): MonitoredProcess {
  const tidied = tidy(form, monitors);
  return { ...state, process: assemble(tidied.form), monitors: tidied.monitors };
}

/** Where the type's last chance is the partner's to take, the partner does not let it pass. */
export function partnerDelays(monitor: Configuration): Delays {
  const [ours, theirs] = (['!', '?'] as const).map((direction) => {
    const last = delaysToAct(monitor, (option) => option.direction === direction).at(-1);
    return last ? until(last.upper) : [];
  });
  const isOutlasted = intersection([ours, complement(theirs)]).length > 0;
  return theirs.length === 0 || isOutlasted ? ALWAYS : theirs;
}
